package org.skang.widget.internal.loop;

import java.awt.EventQueue;
import java.awt.SecondaryLoop;
import java.awt.Toolkit;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import org.skang.live.Background;
import org.skang.live.EventLoop;

/** Swing's event thread, as the core sees it. */
public final class SwingLoop implements EventLoop {
    private static final int BRIEFLY_MILLIS = 400;

    /** For {@link java.util.ServiceLoader}. */
    public SwingLoop() {}

    /** Handles the events that are queued now, and returns. */
    public static void pump() {
        SecondaryLoop loop = Toolkit.getDefaultToolkit().getSystemEventQueue().createSecondaryLoop();
        EventQueue.invokeLater(loop::exit);
        loop.enter();
    }

    /** Handles events until all background work and the refreshes that follow from it are done. */
    public static void settle() {
        Updater.flush();
        pumpUntil(() -> !Background.isBusy());
    }

    /** As {@link #settle}, but gives up after 400 ms, so that a slow query does not delay a window. */
    public static void settleBriefly() {
        long deadline = System.nanoTime() + TimeUnit.MILLISECONDS.toNanos(BRIEFLY_MILLIS);
        Updater.flush();
        pumpUntil(() -> !Background.isBusyExceptDeferred() || System.nanoTime() - deadline > 0);
    }

    /** Handles events until a condition holds. */
    public static void pumpUntil(BooleanSupplier isDone) {
        while (!isDone.getAsBoolean()) {
            pump();
            if (!isDone.getAsBoolean()) {
                LockSupport.parkNanos(TimeUnit.MICROSECONDS.toNanos(300));
            }
        }
    }

    @Override
    public boolean isCurrent() {
        // Asking the queue would start the toolkit, which a program with no windows never needs.
        return Thread.currentThread().getName().startsWith("AWT-EventQueue") && EventQueue.isDispatchThread();
    }

    @Override
    public void post(Runnable task) {
        InputGate.post(task);
    }

    @Override
    public void await(CompletableFuture<?> done, Runnable cancel) {
        InputGate.await(done, cancel);
    }
}
