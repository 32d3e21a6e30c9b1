package org.skang.widget;

import java.util.List;
import java.util.stream.Stream;
import javax.swing.KeyStroke;
import org.jspecify.annotations.Nullable;
import org.skang.internal.Internal;
import org.skang.thing.Parent;
import org.skang.thing.Row;
import org.skang.thing.Rows;
import org.skang.thing.Stuff;
import org.skang.widget.internal.edit.EditSession;

/** All that widgets and commands may ask of the window that they are in. */
@Internal
public interface WindowContext {
    /** The widget at the top of the tree. */
    Container root();

    /** The edit in progress, the problems on show and the status message. */
    EditSession session();

    /** The outermost rows that Save writes. */
    List<Rows> edited();

    /** The input or grid that the user is in or was in last, or null. */
    @Nullable
    Widget focused();

    /** Notes that the user is now in an input or grid. */
    void entered(Widget widget);

    /** The command with this name, or null. */
    @Nullable
    WindowCommand command(String name);

    /** The key that runs a command, or null. */
    @Nullable
    KeyStroke keyOf(String command);

    /** The rows that a command means when this widget asks for it, or null. */
    @Nullable
    Rows rowsFor(Widget asker);

    /** The window's own rows, as against details; or null. */
    @Nullable
    Rows mainRows();

    /** Runs an action for the user, after ending the edit in progress. A failure is reported. Null does nothing. */
    void act(@Nullable Object action, Widget from);

    /** Runs an action from within another, or at the end of an edit. */
    void perform(@Nullable Object action, Widget from);

    /** Makes a row current and focuses one of its fields. Returns whether the window shows it. */
    boolean reveal(Parent row, @Nullable Stuff field);

    /** Makes a new row current, and focuses the field where entry starts. */
    void beginEntry(Row row);

    /** Gives the window's author a warning. */
    void warn(String text);

    /** The visible inputs. */
    default Stream<FieldWidget> inputs() {
        return root().visible(FieldWidget.class);
    }

    /** The visible widgets that list the rows which this Stuff describes. */
    default Stream<RowsWidget> listing(Stuff own) {
        return root().visible(RowsWidget.class).filter(widget -> widget.lists(own));
    }
}
