package org.skang.widget;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.ServiceLoader;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Function;
import javax.swing.JComponent;
import org.jspecify.annotations.Nullable;
import org.skang.internal.Internal;
import org.skang.live.Background;
import org.skang.thing.Parent;
import org.skang.thing.Rows;
import org.skang.thing.Stuff;
import org.skang.value.Command;
import org.skang.value.Type;

/**
 * A window of widgets.
 *
 * <pre>{@code
 * Window window = new Window("People", Widgets.toolbar(), Widgets.grid(), Widgets.form());
 * window.bind(people).show();
 * }</pre>
 *
 * <p>It has the property {@code title} and the events {@code open}, {@code save}, {@code close}, and {@code submit} for
 * Enter in its last field. Close it, or {@link #dispose} of it, or the Things that it shows keep it alive.
 */
public final class Window extends Container {
    private static final WindowDelegateFactory FACTORY = ServiceLoader.load(
                    WindowDelegateFactory.class, Window.class.getClassLoader())
            .findFirst()
            .orElseThrow(() -> new IllegalStateException("the widgets' META-INF/services files are missing"));

    private final WindowDelegate delegate;
    private final List<BooleanSupplier> guards = new ArrayList<>();

    /** A window that is not yet shown. Each child is a widget or a label's text. */
    public Window(String title, Object... children) {
        this(title, "");
        Arrays.stream(children).forEach(this::add);
    }

    private Window(String title, String name) {
        super("window", name, "title");
        set("title", title);
        delegate = FACTORY.create(this);
    }

    /** An empty window with a name, under which the user's column settings are kept. */
    public static Window named(String name, String title) {
        return new Window(title, name);
    }

    /** Binds the widgets to a {@link Parent}, or to {@link Rows} and their current row. Returns this. */
    public Window bind(Object stuff) {
        set("stuff", stuff);
        return this;
    }

    /** Shows it in a frame once the running handler has returned, or brings it to the front. Returns this. */
    public Window show() {
        set("visible", true);
        Background.later(delegate::appear);
        return this;
    }

    /** Its content, for a Swing program to put in a frame of its own in place of {@link #show}. */
    public JComponent embed() {
        return delegate.embed();
    }

    /** Asks about unsaved rows, and closes unless the user cancels or saving fails. Returns whether it is closed. */
    public boolean close() {
        if (!isClosed() && mayClose()) {
            dispose();
        }
        return isClosed();
    }

    /** Asks about unsaved rows as {@link #close} does, but stays open. Returns whether it could close now. */
    public boolean mayClose() {
        return List.copyOf(guards).stream().allMatch(BooleanSupplier::getAsBoolean) && delegate.mayClose();
    }

    /** Has closing ask a guard first, for unfinished work that is not rows. Returns what takes the guard away. */
    @Internal
    public Runnable guardClosing(BooleanSupplier guard) {
        guards.add(guard);
        return () -> guards.remove(guard);
    }

    /** Closes without asking, and lets go of the Things. Unsaved changes stay in their rows. */
    public void dispose() {
        delegate.dispose();
    }

    /** Whether it has been closed. */
    public boolean isClosed() {
        return delegate.isClosed();
    }

    /** Saves as the {@code save} command does. Returns whether everything was saved. */
    public boolean save() {
        return delegate.save();
    }

    /** Adds a command, or replaces the one of that name. Toolbars and menus show {@code import} and {@code export}. */
    public void addCommand(WindowCommand command) {
        delegate.addCommand(command);
    }

    /** Whether it has a command of this name. */
    public boolean hasCommand(String name) {
        return delegate.command(name) != null;
    }

    /** The rows that a command means when this widget asks for it: those the user is working in. Null if none. */
    public @Nullable Rows rowsFor(Widget asker) {
        return delegate.rowsFor(asker);
    }

    /** Runs a command by name, or any other action, as one undo step. What it raises is passed on. */
    public void run(Object action) {
        delegate.run(action);
    }

    /**
     * Gives a key such as {@code ctrl I} an action, or with null frees it.
     *
     * @throws IllegalArgumentException if the key is taken
     */
    public void key(String key, @Nullable Object action) {
        delegate.key(key, action);
    }

    /** Sets where an action's name is looked up when it is neither a command of the window nor a bound Thing. */
    @Internal
    public void lookUpActionsIn(Function<String, @Nullable Command> scope) {
        delegate.lookUpActionsIn(scope);
    }

    /** Sets where warnings for the window's author go, such as of an input that matches nothing. */
    @Internal
    public void sendWarningsTo(Consumer<String> handler) {
        delegate.sendWarningsTo(handler);
    }

    /** Makes a row current and focuses one of its fields. Returns whether the window shows it. */
    public boolean reveal(Parent row, @Nullable Stuff field) {
        component();
        return delegate.reveal(row, field);
    }

    /** Says something in the status line, until the user's next action. */
    public void inform(String text) {
        delegate.session().inform(text);
    }

    /** The input or grid that the user is in or was in last, or null. */
    public @Nullable Widget focused() {
        return delegate.focused();
    }

    /** The rows that Save writes: those bound now, and those bound earlier that are still unsaved. */
    public List<Rows> edited() {
        return delegate.edited();
    }

    /** Writes a PNG of its content, once its data has loaded. */
    public void screenshot(Path file) {
        delegate.screenshot(file);
    }

    @Override
    public @Nullable Object get(Stuff property) {
        return property.type() == Type.WIDGET ? delegate.declared(property) : super.get(property);
    }

    @Override
    public Stuff declare(List<String> thing, Map<String, ? extends @Nullable Object> attributes) {
        Stuff added = super.declare(thing, attributes);
        // A mistake in the widget string should raise at its line.
        try {
            get(added);
        } catch (IllegalArgumentException e) {
            stuff().remove(added.name());
            throw e;
        }
        return added;
    }

    @Override
    public Window window() {
        return this;
    }

    /** Rows get a status line, unless the window has one of its own. */
    @Override
    public List<Widget> children() {
        return delegate.children(super.children());
    }

    @Override
    public String toString() {
        return "the window '" + text("title") + "'";
    }

    /** Has this window appear in another's frame, which then neither moves nor takes the focus from other programs. */
    @Internal
    public void takeFrameOf(Window other) {
        delegate.inheritFrame(other.delegate.giveUpFrame());
    }

    @Override
    protected String shownText() {
        return delegate.title();
    }

    @Override
    protected JComponent build() {
        return delegate.build();
    }

    WindowDelegate delegate() {
        return delegate;
    }
}
