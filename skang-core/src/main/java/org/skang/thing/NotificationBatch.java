package org.skang.thing;

import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Defers watchers and reports until several changes are all made, so that none of them sees half a row. */
final class NotificationBatch {
    private static final ThreadLocal<@Nullable Map<Object, Runnable>> WAITING = new ThreadLocal<>();

    private NotificationBatch() {}

    /** Makes the changes, then runs what was deferred. A batch inside another joins it. */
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

    /** Runs every task even if one throws, so that a failing rule does not cost later watchers their notification. */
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
