package org.skang.lua.runtime;

import java.lang.ref.WeakReference;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.luaj.vm2.LuaError;
import org.luaj.vm2.LuaValue;
import org.luaj.vm2.Varargs;

/** Switches between the coroutines of one Lua state, keeping the tracker on the running one's stack. */
final class Coroutines {
    private static final int MAX_NESTING = 190;
    private static final int MIN_THREADS_BEFORE_SWEEP = 500;

    private final FrameTracker tracker;
    private final ErrorConverter failures;
    private final Map<Fiber, WeakReference<Coroutine>> unfinished = new HashMap<>();
    private int threadsBeforeSweep = MIN_THREADS_BEFORE_SWEEP;
    private Coroutine current = new Coroutine(null);
    private int nesting;

    Coroutines(FrameTracker tracker, ErrorConverter failures) {
        this.tracker = tracker;
        this.failures = failures;
    }

    Coroutine current() {
        return current;
    }

    @Nullable
    Frame topOf(Coroutine coroutine) {
        return coroutine.equals(current) ? tracker.top() : coroutine.top;
    }

    /** Why the coroutine cannot be resumed now, or null if it can. */
    @Nullable
    String obstacle(Coroutine coroutine) {
        return switch (coroutine.status) {
            case SUSPENDED -> nesting < MAX_NESTING ? null : "stack overflow (too many nested coroutines)";
            case DEAD -> "cannot resume dead coroutine";
            case RUNNING, NORMAL -> "cannot resume non-suspended coroutine";
        };
    }

    /** Returns what it yields or returns. If it fails, throws a {@link ScriptError} that knows its failure. */
    Varargs resume(Coroutine coroutine, Varargs values) {
        Fiber fiber = coroutine.fiber;
        String obstacle = obstacle(coroutine);
        if (obstacle != null || fiber == null) {
            throw new LuaError(obstacle);
        }
        if (!fiber.isStarted()) {
            sweep();
            unfinished.put(fiber, new WeakReference<>(coroutine));
        }
        Coroutine resumer = current;
        coroutine.resumer = resumer;
        switchTo(coroutine, Coroutine.Status.NORMAL);
        nesting++;
        try {
            return fiber.resume(Arguments.copy(values));
        } catch (RuntimeException | StackOverflowError | OutOfMemoryError e) {
            RaisedError failure = failures.resolve(e, null);
            tracker.setTop(failure.frame());
            throw new ScriptError(failure.passedTo(resumer.top));
        } finally {
            nesting--;
            coroutine.resumer = null;
            switchTo(resumer, fiber.isFinished() ? Coroutine.Status.DEAD : Coroutine.Status.SUSPENDED);
            if (fiber.isFinished()) {
                unfinished.remove(fiber);
            }
        }
    }

    Varargs suspend(Varargs values) {
        Fiber fiber = current.fiber;
        if (fiber == null) {
            throw new LuaError("attempt to yield from outside a coroutine");
        }
        if (!fiber.isCurrentThread()) {
            throw new LuaError("attempt to yield across a Java call boundary");
        }
        return fiber.suspend(Arguments.copy(values));
    }

    /** Passes the work up from resumer to resumer until it reaches a thread that is no coroutine's. */
    Varargs onOwnerThread(Supplier<Varargs> work) {
        Fiber fiber = fiberOfThisThread();
        return fiber == null ? work.get() : fiber.delegate(() -> onOwnerThread(work));
    }

    boolean isOnOwnerThread() {
        return fiberOfThisThread() == null;
    }

    void runOnOwnerThread(Runnable work) {
        onOwnerThread(() -> {
            work.run();
            return LuaValue.NONE;
        });
    }

    private @Nullable Fiber fiberOfThisThread() {
        for (Coroutine active = current; active != null; active = active.resumer) {
            if (active.fiber != null && active.fiber.isCurrentThread()) {
                return active.fiber;
            }
        }
        return null;
    }

    private void switchTo(Coroutine next, Coroutine.Status statusOfCurrent) {
        current.top = tracker.top();
        current.status = statusOfCurrent;
        current = next;
        next.status = Coroutine.Status.RUNNING;
        tracker.setTop(next.top);
    }

    /**
     * Ends the threads of coroutines that were dropped while suspended, as a generator is by a {@code break}. Threads
     * run out long before memory does, so the collector has to be asked.
     */
    private void sweep() {
        if (unfinished.size() < threadsBeforeSweep) {
            return;
        }
        System.gc();
        List<Fiber> dropped = unfinished.entrySet().stream()
                .filter(entry -> entry.getValue().get() == null)
                .map(Map.Entry::getKey)
                .toList();
        Frame top = tracker.top();
        for (Fiber fiber : dropped) {
            unfinished.remove(fiber);
            tracker.setTop(null);
            fiber.abandon();
        }
        tracker.setTop(top);
        threadsBeforeSweep = Math.max(MIN_THREADS_BEFORE_SWEEP, 2 * unfinished.size());
    }
}
