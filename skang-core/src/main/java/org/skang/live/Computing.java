package org.skang.live;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.skang.internal.Internal;

/**
 * Marks the time in which a formula, a rule or a handler runs. Rows then list what the program chose, whatever a person
 * has searched for or filtered. A {@link Reaction} starts outside it, so a widget that is drawn meanwhile is not misled.
 */
@Internal
public final class Computing {
    private Computing() {}

    /** Whether this thread is in a formula, a rule or a handler. */
    public static boolean isActive() {
        return ThreadState.current().isComputing;
    }

    /** The result of work that must not see a person's search. */
    public static <T extends @Nullable Object> T get(Supplier<T> work) {
        return with(true, work);
    }

    /** Runs work that must not see a person's search. */
    public static void run(Runnable work) {
        get(() -> {
            work.run();
            return true;
        });
    }

    /** The result of work that is about what the person sees, even if a formula asked for it. */
    public static <T extends @Nullable Object> T outside(Supplier<T> work) {
        return with(false, work);
    }

    private static <T extends @Nullable Object> T with(boolean isComputing, Supplier<T> work) {
        ThreadState state = ThreadState.current();
        boolean before = state.isComputing;
        state.isComputing = isComputing;
        try {
            return work.get();
        } finally {
            state.isComputing = before;
        }
    }
}
