package org.skang.squeal.internal.connect;

import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;

/**
 * Has this process's writers to one database go one at a time. H2 needs that: a rollback that races with another
 * transaction for a row can undo what a third has committed. Thread-safe.
 */
final class WriterQueue {
    /** Nobody waits on a turn that has lasted longer, since its holder may be waiting for them. */
    private static final long PATIENCE_NANOS = TimeUnit.SECONDS.toNanos(2);

    private static final Map<String, WriterQueue> BY_DATABASE = new ConcurrentHashMap<>();

    private final Semaphore turn = new Semaphore(1, true);
    private volatile long takenAt = System.nanoTime();

    static WriterQueue of(String database) {
        return BY_DATABASE.computeIfAbsent(database, any -> new WriterQueue());
    }

    /** Waits for a turn, and returns what ends it. */
    Runnable take() {
        try {
            while (!turn.tryAcquire(Math.max(0, takenAt + PATIENCE_NANOS - System.nanoTime()), TimeUnit.NANOSECONDS)) {
                if (System.nanoTime() - takenAt >= PATIENCE_NANOS && turn.availablePermits() == 0) {
                    return () -> {};
                }
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CancellationException("Cancelled");
        }
        takenAt = System.nanoTime();
        return () -> {
            takenAt = System.nanoTime();
            turn.release();
        };
    }
}
