package org.skang.widget.internal.window;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import javax.swing.JComponent;
import javax.swing.JFrame;
import javax.swing.JRootPane;
import javax.swing.KeyStroke;
import org.jspecify.annotations.Nullable;
import org.skang.live.Reports;
import org.skang.live.Signal;
import org.skang.thing.History;
import org.skang.thing.Parent;
import org.skang.thing.Row;
import org.skang.thing.Rows;
import org.skang.thing.Stuff;
import org.skang.value.Command;
import org.skang.value.LocaleText;
import org.skang.widget.Container;
import org.skang.widget.Widget;
import org.skang.widget.Widgets;
import org.skang.widget.Window;
import org.skang.widget.WindowCommand;
import org.skang.widget.WindowContext;
import org.skang.widget.WindowDelegate;
import org.skang.widget.internal.binding.ActionCall;
import org.skang.widget.internal.command.ActionRunner;
import org.skang.widget.internal.command.CommandRegistry;
import org.skang.widget.internal.command.StandardCommands;
import org.skang.widget.internal.command.WindowKeys;
import org.skang.widget.internal.edit.EditSession;
import org.skang.widget.internal.layout.Layouts;
import org.skang.widget.internal.loop.SwingLoop;
import org.skang.widget.internal.loop.Updater;
import org.skang.widget.internal.role.LayoutHint;
import org.skang.widget.internal.save.EditedData;
import org.skang.widget.internal.save.WindowSaver;
import org.skang.widget.internal.screen.Screen;
import org.skang.widget.internal.swing.Focus;
import org.skang.widget.internal.swing.Texts;
import org.skang.widget.internal.swing.Theme;

/**
 * Joins the parts of one window: its commands, keys, edit session, saving and frame. They see it only as a
 * {@link WindowContext}. It makes no component until the window is built, and belongs to the event thread.
 */
final class WindowController implements WindowDelegate {
    private final Window window;
    private final EditSession session = new EditSession();
    private final CommandRegistry commands = new CommandRegistry(this);
    private final ActionRunner actions = new ActionRunner(commands);
    private final WindowKeys keys = new WindowKeys(this);
    private final EditedData data = new EditedData(this);

    private final WindowSaver saver = new WindowSaver(this, data);
    private final Navigator navigator = new Navigator(this);
    private final DeclaredWidgets declared;
    private final WindowOpener opener;
    private final Widget status = Widgets.of("status", "");
    private final Signal focusing = new Signal();
    private Consumer<String> warnings = Reports::warn;
    private @Nullable Widget active;
    private boolean isClosed;

    WindowController(Window window) {
        this.window = window;
        declared = new DeclaredWidgets(window);
        opener = new WindowOpener(window, keys, this::title);
        status.placeIn(window);
        new StandardCommands(this, commands, data, saver).install(keys, window::close);
    }

    @Override
    public Container root() {
        return window;
    }

    @Override
    public EditSession session() {
        return session;
    }

    @Override
    public List<Rows> edited() {
        return data.rows();
    }

    @Override
    public @Nullable Widget focused() {
        focusing.track();
        return active != null && active.isBuilt() ? active : null;
    }

    @Override
    public void entered(Widget widget) {
        if (!widget.equals(active)) {
            active = widget;
            focusing.fire();
        }
    }

    @Override
    public @Nullable WindowCommand command(String name) {
        return commands.find(name);
    }

    @Override
    public @Nullable KeyStroke keyOf(String command) {
        return keys.of(command);
    }

    @Override
    public @Nullable Rows rowsFor(Widget asker) {
        return commands.rows(asker);
    }

    @Override
    public @Nullable Rows mainRows() {
        return commands.main(window).rows();
    }

    @Override
    public void act(@Nullable Object action, Widget from) {
        session.act(() -> perform(action, from));
    }

    @Override
    public void perform(@Nullable Object action, Widget from) {
        if (action != null) {
            Reports.guard(() -> saver.perform(action, from, () -> History.step(() -> actions.run(action, from))));
        }
    }

    @Override
    public boolean reveal(Parent row, @Nullable Stuff field) {
        return navigator.reveal(row, field);
    }

    @Override
    public void beginEntry(Row row) {
        navigator.begin(row);
    }

    @Override
    public void warn(String text) {
        warnings.accept(text);
    }

    @Override
    public JComponent build() {
        if (isClosed) {
            throw new IllegalStateException(window + " is closed");
        }
        Theme.ensure();
        Screen.windowOpened();
        window.hold(Screen::windowClosed);
        JRootPane root = new JRootPane() {
            @Override
            public boolean isValidateRoot() {
                // In a dialog or another program's frame, that decides how much room there is.
                return false;
            }
        };
        Focus.order(root);
        Layouts.arrange(window, () -> "", children -> Layouts.window(root, children));
        window.follow(updater -> keys.read(root));
        window.follow(updater -> {
            String title = title();
            boolean visible = window.holds("visible");
            return () -> opener.update(title, visible);
        });
        return root;
    }

    @Override
    public void appear() {
        opener.appear();
    }

    @Override
    public JComponent embed() {
        return opener.embed();
    }

    @Override
    public boolean mayClose() {
        return saver.mayClose();
    }

    @Override
    public void dispose() {
        if (isClosed) {
            return;
        }
        session.commit();
        isClosed = true;
        opener.close();
        active = null;
        data.forget();
        session.problemTracker().clear();
        window.events().trigger("close");
    }

    @Override
    public boolean isClosed() {
        return isClosed;
    }

    @Override
    public boolean save() {
        return saver.save();
    }

    @Override
    public void addCommand(WindowCommand command) {
        commands.add(command.name().equals("save") ? saver.adopt(command) : command);
    }

    @Override
    public void run(Object action) {
        ActionCall.check(action);
        window.component();
        session.commit();
        History.step(() -> actions.run(action, window));
        Updater.flush();
    }

    @Override
    public void key(String key, @Nullable Object action) {
        keys.set(key, action);
    }

    @Override
    public void press(KeyStroke key) {
        keys.press((JRootPane) window.component(), key);
    }

    @Override
    public void lookUpActionsIn(Function<String, @Nullable Command> scope) {
        actions.lookUpIn(scope);
    }

    @Override
    public void sendWarningsTo(Consumer<String> handler) {
        warnings = handler;
    }

    @Override
    public void screenshot(Path file) {
        settle();
        PngFile.write(opener.picture(), file);
    }

    @Override
    public void settle() {
        SwingLoop.settle();
        opener.layOut();
    }

    @Override
    public String title() {
        int unsaved = data.unsaved().size();
        String title = LocaleText.current().show(window.evaluate("title"));
        return unsaved == 0 ? title : Texts.get("unsaved.title", unsaved, title);
    }

    @Override
    public List<Widget> children(List<Widget> added) {
        List<Widget> children = new ArrayList<>(added);
        children.addAll(declared.all());
        List<Widget> all = children.stream().flatMap(Widget::withDescendants).toList();
        boolean hasRows = Stream.concat(Stream.of(window), all.stream())
                .map(Widget::subject)
                .anyMatch(source -> source != null && source.listsRows());
        if (hasRows && all.stream().noneMatch(widget -> LayoutHint.of(widget) == LayoutHint.BOTTOM_EDGE)) {
            children.add(status);
        }
        return children;
    }

    @Override
    public Widget declared(Stuff thing) {
        return declared.of(thing);
    }

    @Override
    public @Nullable JFrame giveUpFrame() {
        return opener.giveUpFrame();
    }

    @Override
    public void inheritFrame(@Nullable JFrame frame) {
        opener.inheritFrame(frame);
    }
}
