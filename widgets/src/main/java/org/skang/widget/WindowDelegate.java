package org.skang.widget;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import javax.swing.JComponent;
import javax.swing.JFrame;
import javax.swing.KeyStroke;
import org.jspecify.annotations.Nullable;
import org.skang.internal.Internal;
import org.skang.thing.Stuff;
import org.skang.value.Command;

/** The implementation behind one {@link Window}. Its methods do what those of the same name there say. */
@Internal
public interface WindowDelegate extends WindowContext {
    /** Makes the root pane. */
    JComponent build();

    /** Opens the frame, or brings it to the front. */
    void appear();

    JComponent embed();

    boolean mayClose();

    void dispose();

    boolean isClosed();

    boolean save();

    void addCommand(WindowCommand command);

    void run(Object action);

    void key(String key, @Nullable Object action);

    /** Does what a pressed key does, with no display. */
    void press(KeyStroke key);

    void lookUpActionsIn(Function<String, @Nullable Command> scope);

    void sendWarningsTo(Consumer<String> handler);

    void screenshot(Path file);

    /** Waits for background work, and lays out what it changed. */
    void settle();

    /** The title, with the count of unsaved rows. */
    String title();

    /** The children that were added, then those declared as Things, then a status line if one is needed. */
    List<Widget> children(List<Widget> added);

    /** The widget of a Thing of the type {@code widget}. */
    Widget declared(Stuff thing);

    /** The frame, which stays open when the window closes; or null. */
    @Nullable
    JFrame giveUpFrame();

    /** Has the window appear in an existing frame, or with null in a new one. */
    void inheritFrame(@Nullable JFrame frame);
}
