package org.skang.widget.internal.loop;

import java.awt.AWTEvent;
import java.awt.EventQueue;
import java.awt.SecondaryLoop;
import java.awt.Toolkit;
import java.awt.event.FocusEvent;
import java.awt.event.InputEvent;
import java.awt.event.InputMethodEvent;
import java.awt.event.InvocationEvent;
import java.awt.event.KeyEvent;
import java.awt.event.MouseEvent;
import java.awt.event.WindowEvent;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import javax.swing.JRootPane;
import javax.swing.Timer;
import org.jspecify.annotations.Nullable;
import org.skang.live.Signal;
import org.skang.live.Subscription;
import org.skang.widget.internal.swing.Texts;

/**
 * Lets windows repaint while a handler waits or runs long. Input that arrives meanwhile is held and delivered
 * afterwards, in order, so that someone who types ahead of a save loses nothing. After a moment the windows show
 * progress, and Cancel or Esc stops the handler.
 */
public final class InputGate extends EventQueue {
    private static final long PROGRESS_DELAY = TimeUnit.MILLISECONDS.toNanos(600);
    private static final int PUMP_EVERY_MILLIS = 50;
    private static final int LONGEST_FORMULA_SECONDS = 5;
    private static final Map<JRootPane, BusyPane> PANES = new LinkedHashMap<>();
    private static @Nullable InputGate installed;
    private static volatile @Nullable String description;

    private final Deque<AWTEvent> held = new ArrayDeque<>();
    private final Deque<AWTEvent> heldFocus = new ArrayDeque<>();
    private @Nullable Runnable cancel;
    private long handlerStart = System.nanoTime();
    private long lastPump;
    private boolean showsProgress;
    private boolean wasCancelled;

    private InputGate() {}

    /** Guards a root pane that is on the screen, until cancelled. */
    public static Subscription guard(JRootPane root) {
        if (installed == null) {
            installed = new InputGate();
            Toolkit.getDefaultToolkit().getSystemEventQueue().push(installed);
        }
        BusyPane pane = new BusyPane();
        root.setGlassPane(pane);
        pane.setVisible(false);
        PANES.put(root, pane);
        return () -> PANES.remove(root);
    }

    /** For a running script to call often. Once it has run long, windows repaint and offer to {@code stop} it. */
    public static void tick(Runnable stop) {
        InputGate gate = installed;
        if (gate != null && !PANES.isEmpty() && gate.cancel == null) {
            gate.keepAlive(stop);
        }
    }

    /** Says what the progress is about, or with null nothing in particular. Safe from any thread. */
    public static void describe(@Nullable String text) {
        description = text;
    }

    static void post(Runnable task) {
        Toolkit.getDefaultToolkit().getSystemEventQueue().postEvent(new Task(task));
    }

    static void await(CompletableFuture<?> done, Runnable cancel) {
        InputGate gate = installed;
        if (gate == null || PANES.isEmpty()) {
            done.handle((result, failure) -> true).join();
            return;
        }
        SecondaryLoop loop = gate.createSecondaryLoop();
        Timer poll = new Timer(PUMP_EVERY_MILLIS, event -> gate.showProgressIfLate());
        CompletableFuture<?> woken = done.whenComplete((result, failure) -> invokeLater(loop::exit));
        poll.start();
        // A run of short waits never lets the timer fire.
        invokeLater(gate::showProgressIfLate);
        gate.whileBusy(cancel, loop::enter);
        poll.stop();
        woken.handle((result, failure) -> true).join();
    }

    @Override
    protected void dispatchEvent(AWTEvent event) {
        if (cancel != null) {
            dispatchWhileBusy(event, cancel);
            return;
        }
        if (event instanceof KeyEvent || (mustWait(event) && !(held.isEmpty() && heldFocus.isEmpty()))) {
            hold(event);
        } else {
            deliver(event);
        }
        while (!heldFocus.isEmpty() || (!held.isEmpty() && !(held.peek() instanceof KeyEvent && isFocusMoving()))) {
            deliver(heldFocus.isEmpty() ? held.remove() : heldFocus.remove());
        }
    }

    private void hold(AWTEvent event) {
        (event instanceof FocusEvent ? heldFocus : held).add(event);
    }

    /**
     * Swing holds keys back for a moving focus only if they are at least a millisecond later than the key that moved it.
     * A barcode scanner is faster than that, and its text would land in the field before.
     */
    private boolean isFocusMoving() {
        if (peekEvent(FocusEvent.FOCUS_GAINED) == null) {
            // The toolkit's own events join the queue only when something is posted or taken.
            invokeLater(() -> {});
        }
        return peekEvent(FocusEvent.FOCUS_GAINED) != null;
    }

    private void deliver(AWTEvent event) {
        handlerStart = System.nanoTime();
        wasCancelled = false;
        showProgress(false);
        super.dispatchEvent(event);
    }

    private void dispatchWhileBusy(AWTEvent event, Runnable stop) {
        if (showsProgress && asksToCancel(event)) {
            wasCancelled = true;
            stop.run();
        } else if (!mustWait(event)) {
            super.dispatchEvent(event);
        } else if (!(showsProgress && event instanceof MouseEvent) || event.getID() == MouseEvent.MOUSE_RELEASED) {
            // Clicks on the progress were not meant for what is under it.
            hold(event);
        }
    }

    private void keepAlive(Runnable stop) {
        long now = System.nanoTime();
        if (Signal.isTracking()) {
            // A formula runs in the middle of painting, where nothing else can be painted or clicked.
            if (!showsProgress && now - handlerStart > TimeUnit.SECONDS.toNanos(LONGEST_FORMULA_SECONDS)) {
                handlerStart = now;
                throw new RunawayException(Texts.get("runaway", LONGEST_FORMULA_SECONDS));
            }
        } else if (wasCancelled) {
            stop.run();
        } else if (now - handlerStart > PROGRESS_DELAY
                && now - lastPump > TimeUnit.MILLISECONDS.toNanos(PUMP_EVERY_MILLIS)) {
            PANES.values().forEach(pane -> pane.showText(description));
            showProgress(true);
            whileBusy(stop, SwingLoop::pump);
            lastPump = System.nanoTime();
        }
    }

    private void whileBusy(Runnable stop, Runnable loop) {
        Runnable outer = cancel;
        cancel = stop;
        try {
            loop.run();
        } finally {
            cancel = outer;
            // The first event after the handler takes the progress away and delivers what was held.
            invokeLater(() -> {});
        }
    }

    private void showProgressIfLate() {
        if (cancel != null && System.nanoTime() - handlerStart > PROGRESS_DELAY) {
            PANES.values().forEach(pane -> pane.showText(description));
            showProgress(true);
        }
    }

    private void showProgress(boolean show) {
        if (show != showsProgress) {
            showsProgress = show;
            PANES.values().forEach(pane -> pane.setVisible(show));
        }
    }

    private static boolean asksToCancel(AWTEvent event) {
        if (event instanceof KeyEvent key) {
            return key.getID() == KeyEvent.KEY_PRESSED && key.getKeyCode() == KeyEvent.VK_ESCAPE;
        }
        return event instanceof MouseEvent mouse
                && mouse.getID() == MouseEvent.MOUSE_PRESSED
                && PANES.values().stream().anyMatch(pane -> pane.isOnCancel(mouse));
    }

    private static boolean mustWait(AWTEvent event) {
        return event instanceof InputEvent
                || event instanceof InputMethodEvent
                || event instanceof FocusEvent
                || event instanceof Task
                || event.getID() == WindowEvent.WINDOW_CLOSING;
    }

    /** Posted work that may touch Things. Unlike Swing's own, it is held while a handler waits. */
    private static final class Task extends InvocationEvent {
        Task(Runnable task) {
            super(Toolkit.getDefaultToolkit(), task);
        }
    }
}
