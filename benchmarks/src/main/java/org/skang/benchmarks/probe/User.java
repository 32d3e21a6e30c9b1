package org.skang.benchmarks.probe;

import java.awt.EventQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;
import javax.swing.JScrollPane;
import javax.swing.JTable;
import javax.swing.SwingUtilities;
import org.skang.live.Background;

/** Works a real window from a thread of its own, as a person's hands would. */
final class User {
    final JTable table;

    User(JTable table) {
        this.table = table;
    }

    /** Starts the work, and ends the process when it is over. */
    static void start(Runnable work) {
        new Thread(() -> {
                    int status = 1;
                    try {
                        work.run();
                        status = 0;
                    } catch (RuntimeException e) {
                        System.err.println(e);
                    } finally {
                        System.exit(status);
                    }
                })
                .start();
    }

    static void pause(long micros) {
        long end = System.nanoTime() + TimeUnit.MICROSECONDS.toNanos(micros);
        while (end - System.nanoTime() > 0) {
            LockSupport.parkNanos(end - System.nanoTime());
        }
    }

    static void act(Runnable action) {
        CompletableFuture.runAsync(action, EventQueue::invokeLater).join();
    }

    static <T> T ask(Supplier<T> question) {
        return CompletableFuture.supplyAsync(question, EventQueue::invokeLater).join();
    }

    /** Waits until nothing has been loading for a moment. */
    static void settle() {
        for (int quiet = 0; quiet < 4; quiet = Background.isBusy() ? 0 : quiet + 1) {
            pause(10_000);
        }
    }

    /** Moves the scroll bar so that a row is at the top. Call it on the event thread. */
    void scrollTo(int row) {
        JScrollPane pane = (JScrollPane) SwingUtilities.getAncestorOfClass(JScrollPane.class, table);
        pane.getVerticalScrollBar().setValue(row * table.getRowHeight());
    }
}
