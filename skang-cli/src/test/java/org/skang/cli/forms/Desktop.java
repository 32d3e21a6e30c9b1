package org.skang.cli.forms;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.awt.AWTEvent;
import java.awt.AWTException;
import java.awt.Component;
import java.awt.Container;
import java.awt.EventQueue;
import java.awt.KeyboardFocusManager;
import java.awt.Point;
import java.awt.Rectangle;
import java.awt.Robot;
import java.awt.Toolkit;
import java.awt.Window;
import java.awt.event.AWTEventListener;
import java.awt.event.InputEvent;
import java.awt.event.KeyEvent;
import java.awt.event.MouseEvent;
import java.awt.event.WindowEvent;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.swing.JDialog;
import javax.swing.JFrame;
import javax.swing.JRootPane;
import javax.swing.KeyStroke;
import javax.swing.SwingUtilities;
import javax.swing.text.JTextComponent;
import org.junit.jupiter.api.extension.AfterEachCallback;
import org.junit.jupiter.api.extension.BeforeEachCallback;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.skang.widget.lua.Application;

/** Runs a script in a real window, and works it with real key and mouse events. Skips the test with no display. */
final class Desktop implements BeforeEachCallback, AfterEachCallback {
    /** Only a failing test waits this long. */
    private static final Duration PATIENCE = Duration.ofSeconds(60);

    private final ByteArrayOutputStream errors = new ByteArrayOutputStream();
    private Robot robot;
    private CompletableFuture<Integer> status;
    private JFrame frame;

    @Override
    public void beforeEach(ExtensionContext context) throws AWTException {
        assumeTrue(Application.hasDisplay(), "there is no display");
        robot = new Robot();
    }

    @Override
    public void afterEach(ExtensionContext context) throws Exception {
        if (status != null && !status.isDone()) {
            EventQueue.invokeAndWait(() -> {
                showing(JDialog.class).forEach(JDialog::dispose);
                if (frame != null) {
                    ((JRootPane) frame.getContentPane())
                            .getActionMap()
                            .get(KeyStroke.getKeyStroke("F12"))
                            .actionPerformed(null);
                }
            });
            exitStatus();
        }
    }

    /** Runs a script that makes a window called {@code win}, and waits until that has the focus. */
    void open(Path folder, String source) throws IOException {
        Path script =
                Files.writeString(folder.resolve("app.lua"), source + "\nwin:key('F12', function() os.exit(0) end)");
        PrintStream err = new PrintStream(errors, true, UTF_8);
        status = CompletableFuture.supplyAsync(
                () -> Application.run(script, List.of(), null, false, err, err), task -> new Thread(task).start());
        frame = find(JFrame.class, JFrame::isFocused);
        waitFor("a focused component", () -> frame.getFocusOwner() != null);
    }

    int exitStatus() throws Exception {
        return status.get(PATIENCE.toSeconds(), TimeUnit.SECONDS);
    }

    String title() {
        return frame.getTitle();
    }

    /** Presses keys together, and lets them go. */
    void press(int... keys) {
        Arrays.stream(keys).forEach(robot::keyPress);
        IntStream.range(0, keys.length).forEach(i -> robot.keyRelease(keys[keys.length - 1 - i]));
    }

    /** Types as fast as the display takes it. Tabs and line ends are Tab and Enter. */
    void type(String text) {
        for (int i = 0; i < text.length(); i++) {
            char letter = text.charAt(i);
            int key = KeyEvent.getExtendedKeyCodeForChar(letter);
            press(Character.isUpperCase(letter) ? new int[] {KeyEvent.VK_SHIFT, key} : new int[] {key});
        }
    }

    void click(Component component) {
        click(component, () -> new Rectangle(component.getSize()));
    }

    /** Clicks in the middle of a part of a component. */
    void click(Component component, Supplier<Rectangle> part) {
        drag(component, part, 0);
    }

    void drag(Component component, Supplier<Rectangle> part, int across) {
        Point at = read(() -> {
            Point middle =
                    new Point((int) part.get().getCenterX(), (int) part.get().getCenterY());
            SwingUtilities.convertPointToScreen(middle, component);
            return middle;
        });
        AtomicBoolean hasArrived = new AtomicBoolean();
        AWTEventListener witness = event -> hasArrived.compareAndSet(
                false, event.getID() == MouseEvent.MOUSE_PRESSED || event.getID() == MouseEvent.MOUSE_RELEASED);
        Toolkit.getDefaultToolkit().addAWTEventListener(witness, AWTEvent.MOUSE_EVENT_MASK);
        robot.mouseMove(at.x, at.y);
        robot.mousePress(InputEvent.BUTTON1_DOWN_MASK);
        robot.mouseMove(at.x + across, at.y);
        robot.mouseRelease(InputEvent.BUTTON1_DOWN_MASK);
        // A click goes by way of the window manager, and keys pressed now could overtake it.
        waitFor("the click", hasArrived::get);
        Toolkit.getDefaultToolkit().removeAWTEventListener(witness);
    }

    /** Does what the window manager does for a click on the close box. */
    void close() {
        Toolkit.getDefaultToolkit().getSystemEventQueue().postEvent(new WindowEvent(frame, WindowEvent.WINDOW_CLOSING));
    }

    /** Waits for a component that is on the screen. */
    <T extends Component> T find(Class<T> kind, Predicate<T> test) {
        waitFor("a " + kind.getSimpleName(), () -> showing(kind).anyMatch(test));
        return read(() -> showing(kind).filter(test).findFirst().orElseThrow());
    }

    /** The text field with this accessible name. */
    JTextComponent field(String name) {
        return find(
                JTextComponent.class,
                field -> name.equals(field.getAccessibleContext().getAccessibleName()));
    }

    void waitForFocusOn(String name) {
        waitFor("the focus on " + name, () -> {
            Component owner =
                    KeyboardFocusManager.getCurrentKeyboardFocusManager().getFocusOwner();
            return owner != null && name.equals(owner.getAccessibleContext().getAccessibleName());
        });
    }

    /** Waits for a condition, which is checked on the event thread. */
    void waitFor(String what, BooleanSupplier condition) {
        long deadline = System.nanoTime() + PATIENCE.toNanos();
        while (!read(condition::getAsBoolean)) {
            if (System.nanoTime() - deadline > 0) {
                throw new AssertionError(
                        "Gave up waiting for " + what + ". The script printed: " + errors.toString(UTF_8));
            }
            LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(10));
        }
    }

    <T> T read(Supplier<T> reading) {
        return CompletableFuture.supplyAsync(reading, EventQueue::invokeLater).join();
    }

    static <T extends Component> Stream<T> showing(Class<T> kind) {
        return Arrays.stream(Window.getWindows())
                .flatMap(Desktop::tree)
                .filter(Component::isShowing)
                .filter(kind::isInstance)
                .map(kind::cast);
    }

    static Stream<Component> tree(Component root) {
        Stream<Component> children =
                root instanceof Container parent ? Arrays.stream(parent.getComponents()) : Stream.empty();
        return Stream.concat(Stream.of(root), children.flatMap(Desktop::tree));
    }
}
