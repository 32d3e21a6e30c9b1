package org.skang.thing;

import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Holds watchers and reports back until several changes are all made, so that none of them sees half a row. */
final class NotificationBatch {
    private static final ThreadLocal<@Nullable Map<Object, Runnable>> WAITING = new ThreadLocal<>();

    private NotificationBatch() {}

    /** Makes the changes, then runs what was held back. A batch inside another joins it. */
    static void run(Runnable changes) {
        if (WAITING.get() != null) {
            changes.run();
            return;
        }
        Map<Object, Runnable> waiting = new LinkedHashMap<>();
        WAITING.set(waiting);
        try {
            changes.run();
        } finally {
            WAITING.set(null);
            release(waiting);
        }
    }

    /** Runs a task when the open batch ends, or now if there is none. */
    static void afterwards(Runnable task) {
        once(new Object(), task);
    }

    /** As {@link #afterwards}, unless a task with an equal key is waiting already. */
    static void once(Object key, Runnable task) {
        Map<Object, Runnable> waiting = WAITING.get();
        if (waiting == null) {
            task.run();
        } else {
            waiting.putIfAbsent(key, task);
        }
    }

    /** A rule that raises must not keep the news from the watchers behind it. */
    private static void release(Map<Object, Runnable> waiting) {
        RuntimeException first = null;
        for (Runnable task : waiting.values()) {
            try {
                task.run();
            } catch (RuntimeException e) {
                first = first == null ? e : first;
            }
        }
        if (first != null) {
            throw first;
        }
    }
}
