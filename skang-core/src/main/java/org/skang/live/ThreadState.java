package org.skang.live;

import java.io.PrintStream;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The per-thread state of reactions, waits and error reporting. */
final class ThreadState {
    private static final ThreadLocal<ThreadState> CURRENT = ThreadLocal.withInitial(ThreadState::new);

    /** Counts all threads' reactions. It is usually 0, and reading it is much faster than a thread-local look-up. */
    private static final AtomicInteger RUNNING_REACTIONS = new AtomicInteger();

    @Nullable
    Reaction reaction;

    boolean peeking;
    boolean missed;
    boolean isComputing;
    int waits;
    boolean isLowPriority;
    int deferrals;
    final List<Runnable> deferredLoads = new ArrayList<>();
    final OwnerTaskQueue ownerTasks = new OwnerTaskQueue();
    final List<Runnable> postponed = new ArrayList<>();

    @Nullable
    Supplier<String> location;

    @Nullable
    Consumer<RuntimeException> failures;

    @Nullable
    PrintStream errors;

    static ThreadState current() {
        return CURRENT.get();
    }

    /** The reaction that is running on this thread, or null. */
    static @Nullable Reaction runningReaction() {
        return RUNNING_REACTIONS.get() == 0 ? null : current().reaction;
    }

    /** Runs work with another reaction and mode, and then goes back to the present ones. */
    <T extends @Nullable Object> T with(@Nullable Reaction inner, boolean peek, Supplier<T> work) {
        Reaction outer = reaction;
        boolean outerPeeking = peeking;
        boolean outerMissed = missed;
        boolean outerComputing = isComputing;
        isComputing &= inner == null;
        RUNNING_REACTIONS.incrementAndGet();
        reaction = inner;
        peeking = peek;
        missed = false;
        try {
            return work.get();
        } finally {
            reaction = outer;
            peeking = outerPeeking;
            missed = outerMissed;
            isComputing = outerComputing;
            RUNNING_REACTIONS.decrementAndGet();
        }
    }
}
