package org.skang.widget;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import javax.swing.JComponent;
import javax.swing.JFrame;
import javax.swing.JRootPane;
import org.jspecify.annotations.Nullable;
import org.skang.internal.Internal;
import org.skang.live.Background;
import org.skang.live.Reports;
import org.skang.live.Signal;
import org.skang.live.Subscription;
import org.skang.thing.History;
import org.skang.thing.Parent;
import org.skang.thing.Rows;
import org.skang.thing.Stuff;
import org.skang.value.Command;
import org.skang.value.LocaleText;
import org.skang.value.Type;
import org.skang.widget.internal.Desk;
import org.skang.widget.internal.Focus;
import org.skang.widget.internal.InputGate;
import org.skang.widget.internal.Live;
import org.skang.widget.internal.Look;
import org.skang.widget.internal.Presenter;
import org.skang.widget.internal.Screen;
import org.skang.widget.internal.SwingLoop;
import org.skang.widget.internal.Texts;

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
    private static final Duration FIRST_PAINTING = Duration.ofMillis(250);

    private final Desk desk = new Desk();
    private final Commands commands = new Commands(this);
    private final WindowKeys keys = new WindowKeys(this);
    private final Work work = new Work(this);
    private final Saving saving = new Saving(this);
    private final Navigator navigator = new Navigator(this);
    private final DeclaredWidgets declared = new DeclaredWidgets(this);
    private final Status status = new Status("status");
    private final Signal focusing = new Signal();
    private Function<String, @Nullable Command> names = name -> null;
    private Consumer<String> warnings = Reports::warn;
    private @Nullable Widget active;
    private @Nullable Stage stage;
    private @Nullable JFrame inherited;
    private boolean isClosed;

    /** A window that is not yet shown. Each child is a widget or a label's text. */
    public Window(String title, Object... children) {
        this(title, "");
        Arrays.stream(children).forEach(this::add);
    }

    private Window(String title, String name) {
        super("window", name, "title");
        set("title", title);
        status.placeIn(this);
        StandardCommands.install(this);
    }

    /** An empty window with a name, under which the user's column settings are kept. */
    public static Window named(String name, String title) {
        return new Window(title, name);
    }

    /** Whether this is the name of a command that all windows have, or may be given for toolbars to show. */
    @Internal
    public static boolean isStandardCommand(String name) {
        return CommandList.USUAL.contains(name);
    }

    /** Binds the widgets to a {@link Parent}, or to {@link Rows} and their current row. Returns this. */
    public Window bind(Object stuff) {
        set("stuff", stuff);
        return this;
    }

    /** Shows it in a frame once the running handler has returned, or brings it to the front. Returns this. */
    public Window show() {
        set("visible", true);
        Background.later(this::appear);
        return this;
    }

    /** Its content, for a Swing program to put in a frame of its own in place of {@link #show}. */
    public JComponent embed() {
        JRootPane root = (JRootPane) component();
        if (stage == null) {
            stage = new Stage(this, root);
            takeRealInput(root);
            keepDrafts();
        }
        return root;
    }

    /** Asks about unsaved rows, and closes unless the user cancels or saving fails. Returns whether it is closed. */
    public boolean close() {
        if (!isClosed && mayClose()) {
            dispose();
        }
        return isClosed;
    }

    /** Asks about unsaved rows as {@link #close} does, but stays open. Returns whether it could close now. */
    public boolean mayClose() {
        return saving.mayClose();
    }

    /** Closes without asking, and lets go of the Things. Unsaved changes stay in their rows. */
    public void dispose() {
        if (isClosed) {
            return;
        }
        desk.commit();
        isClosed = true;
        if (stage != null) {
            stage.close();
        }
        release();
        stage = null;
        active = null;
        work.forget();
        desk.remarks().clear();
        events().trigger("close");
    }

    /** Whether it has been closed. */
    public boolean isClosed() {
        return isClosed;
    }

    /** Saves as the {@code save} command does. Returns whether everything was saved. */
    public boolean save() {
        return saving.save();
    }

    /** Adds a command, or replaces the one of that name. Toolbars and menus show {@code import} and {@code export}. */
    public void addCommand(WindowCommand command) {
        commands.add(command);
    }

    /** Whether it has a command of this name. */
    public boolean hasCommand(String name) {
        return commands.find(name) != null;
    }

    /** The rows that a command means when this widget asks for it: those the user is working in. Null if none. */
    public @Nullable Rows rowsFor(Widget asker) {
        return commands.rows(asker);
    }

    /** Runs a command by name, or any other action, as one undo step. What it raises is passed on. */
    public void run(Object action) {
        Actions.check(action);
        component();
        desk.commit();
        History.step(() -> Actions.run(action, this));
        Live.flush();
    }

    /**
     * Gives a key such as {@code ctrl I} an action, or with null frees it.
     *
     * @throws IllegalArgumentException if the key is taken
     */
    public void key(String key, @Nullable Object action) {
        keys.set(key, action);
    }

    /** Sets where an action's name is looked up when it is neither a command of the window nor a bound Thing. */
    @Internal
    public void lookUpActionsIn(Function<String, @Nullable Command> scope) {
        names = scope;
    }

    /** Sets where warnings for the window's author go, such as of an input that matches nothing. */
    @Internal
    public void sendWarningsTo(Consumer<String> handler) {
        warnings = handler;
    }

    /** Makes a row current and focuses one of its fields. Returns whether the window shows it. */
    public boolean reveal(Parent row, @Nullable Stuff field) {
        component();
        return navigator.reveal(row, field);
    }

    /** Says something in the status line, until the user's next action. */
    public void inform(String text) {
        desk.inform(text);
    }

    /** The input or grid that the user is in or was in last, or null. */
    public @Nullable Widget focused() {
        focusing.track();
        return active != null && active.isBuilt() ? active : null;
    }

    /** The rows that Save writes: those bound now, and those bound earlier that are still unsaved. */
    public List<Rows> edited() {
        return work.rows();
    }

    /** Writes a PNG of its content, once its data has loaded. */
    public void screenshot(Path file) {
        settle();
        PngFile.write(requireNonNull(stage, () -> this + " is not open").picture(), file);
    }

    @Override
    public @Nullable Object get(Stuff property) {
        return property.type() == Type.WIDGET ? declared.of(property) : super.get(property);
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
        List<Widget> children = new ArrayList<>(super.children());
        children.addAll(declared.all());
        List<Widget> all = children.stream().flatMap(Widget::withDescendants).toList();
        boolean hasRows = Stream.concat(Stream.of(this), all.stream())
                .map(Widget::subject)
                .anyMatch(source -> source != null && source.listsRows());
        if (hasRows && all.stream().noneMatch(Status.class::isInstance)) {
            children.add(status);
        }
        return children;
    }

    @Override
    public String toString() {
        return "the window '" + text("title") + "'";
    }

    @Override
    String shownText() {
        int unsaved = work.unsaved().size();
        String title = LocaleText.current().show(evaluate("title"));
        return unsaved == 0 ? title : Texts.get("unsaved.title", unsaved, title);
    }

    @Override
    JComponent build() {
        if (isClosed) {
            throw new IllegalStateException(this + " is closed");
        }
        Look.ensure();
        Screen.windowOpened();
        hold(Screen::windowClosed);
        JRootPane root = new JRootPane() {
            @Override
            public boolean isValidateRoot() {
                // In a dialog or another program's frame, that decides how much room there is.
                return false;
            }
        };
        Focus.order(root);
        arrange(() -> "", children -> Layouts.window(root, children));
        follow(live -> keys.read(root));
        follow(live -> {
            String title = shownText();
            boolean visible = holds("visible");
            return () -> Optional.ofNullable(stage).ifPresent(open -> open.update(title, visible));
        });
        return root;
    }

    Desk desk() {
        return desk;
    }

    Commands commands() {
        return commands;
    }

    WindowKeys keys() {
        return keys;
    }

    Work work() {
        return work;
    }

    Saving saving() {
        return saving;
    }

    Navigator navigator() {
        return navigator;
    }

    /** The visible widgets of one class. */
    <T extends Widget> Stream<T> all(Class<T> kind) {
        return descendants()
                .filter(widget -> kind.isInstance(widget) && widget.isVisible())
                .map(kind::cast);
    }

    void warnAuthor(String text) {
        warnings.accept(text);
    }

    void entered(Widget widget) {
        if (!widget.equals(active)) {
            active = widget;
            focusing.fire();
        }
    }

    /** Runs an action for the user. */
    void act(@Nullable Object action, Widget from) {
        desk.act(() -> perform(action, from));
    }

    /** Runs an action from within another. */
    void perform(@Nullable Object action, Widget from) {
        if (action != null) {
            Reports.guard(() -> History.step(() -> Actions.run(action, from)));
        }
    }

    @Nullable
    Command lookUp(String name) {
        return names.apply(name);
    }

    /** Waits for background work, and lays out what it changed. */
    void settle() {
        SwingLoop.settle();
        if (stage != null) {
            stage.layOut();
        }
    }

    private void keepDrafts() {
        if (Screen.presenter().keepsDrafts()) {
            hold(Recovery.start(this));
        }
    }

    /** Has this window appear in another's frame, which then neither moves nor takes the focus from other programs. */
    void takeFrameOf(Window other) {
        inherited = other.stage == null ? null : other.stage.giveUpFrame();
    }

    private void takeRealInput(JRootPane root) {
        hold(InputGate.guard(root));
        hold(keys.listen(root));
    }

    private void appear() {
        Presenter.Staging staging = Screen.presenter().staging();
        if (isClosed || stage != null) {
            Optional.ofNullable(stage).ifPresent(Stage::toFront);
            return;
        }
        if (staging == Presenter.Staging.NOWHERE) {
            dispose();
            throw new IllegalStateException(Texts.get("noDisplay", this));
        }
        Subscription chores = staging == Presenter.Staging.FRAME ? Background.deferLowPriority() : null;
        try {
            open(staging);
        } finally {
            if (chores != null) {
                // Counting a large table would otherwise compete with the first painting.
                Background.after(FIRST_PAINTING, chores::cancel);
            }
        }
    }

    private void open(Presenter.Staging staging) {
        JRootPane root = (JRootPane) component();
        Stage opened = new Stage(this, root);
        stage = opened;
        // Columns are sized from the first rows, and the window from the columns.
        if (staging == Presenter.Staging.FRAME) {
            SwingLoop.settleBriefly();
        } else {
            SwingLoop.settle();
        }
        if (isClosed) {
            return;
        }
        if (staging == Presenter.Staging.FRAME) {
            takeRealInput(root);
            opened.openFrame(inherited);
        } else {
            opened.openOffScreen();
        }
        keepDrafts();
        events().trigger("open");
        warnIfUnbound();
    }

    private void warnIfUnbound() {
        descendants()
                .filter(widget -> widget instanceof Grid || (widget instanceof Form form && form.namesFields()))
                .filter(widget -> widget.scope() == null && !Boolean.FALSE.equals(widget.get("stuff")))
                .findFirst()
                .ifPresent(widget ->
                        warnAuthor(widget + " is bound to nothing; give the window its rows with win.stuff = rows"));
    }
}
