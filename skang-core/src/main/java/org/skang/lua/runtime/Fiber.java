package org.skang.lua.runtime;

import java.util.concurrent.Executor;
import java.util.concurrent.Executors;
import java.util.concurrent.Semaphore;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.luaj.vm2.LuaValue;
import org.luaj.vm2.Varargs;

/**
 * The thread under a coroutine. It takes strict turns with whichever thread resumed it: one of the two is always
 * blocked, and the semaphores that pass the turn also publish everything the other has written.
 */
final class Fiber {
    private static final long STACK_BYTES = 4L << 20;
    private static final Executor THREADS = Executors.newCachedThreadPool(task -> {
        Thread thread = new Thread(null, task, "lua-coroutine", STACK_BYTES);
        thread.setDaemon(true);
        return thread;
    });

    private final UnaryOperator<Varargs> body;
    private final Semaphore fibersTurn = new Semaphore(0);
    private final Semaphore resumersTurn = new Semaphore(0);
    private Outcome message = Outcome.NOTHING;
    private @Nullable Supplier<Varargs> ownerTask;
    private @Nullable Thread thread;
    private boolean isStarted;
    private boolean isFinished;

    Fiber(UnaryOperator<Varargs> body) {
        this.body = body;
    }

    boolean isStarted() {
        return isStarted;
    }

    boolean isFinished() {
        return isFinished;
    }

    boolean isCurrentThread() {
        return Thread.currentThread().equals(thread);
    }

    /** Runs the body until it suspends or ends, meanwhile running the tasks that it sends. Rethrows what the body throws. */
    Varargs resume(Varargs values) {
        return proceed(new Outcome(values, null));
    }

    /** Ends a suspended body by unwinding its stack. */
    void abandon() {
        try {
            proceed(new Outcome(LuaValue.NONE, new Abandoned()));
        } catch (Abandoned unwound) {
            isFinished = true;
        }
    }

    /** On the fiber's thread: hands values to the resumer, and returns those of the next resume. */
    Varargs suspend(Varargs values) {
        message = new Outcome(values, null);
        return awaitTurn();
    }

    /** On the fiber's thread: has the resumer do some work. */
    Varargs delegate(Supplier<Varargs> work) {
        ownerTask = work;
        return awaitTurn();
    }

    private Varargs awaitTurn() {
        resumersTurn.release();
        fibersTurn.acquireUninterruptibly();
        return take();
    }

    private Varargs proceed(Outcome input) {
        message = input;
        if (isStarted) {
            fibersTurn.release();
        } else {
            THREADS.execute(this::run);
            isStarted = true;
        }
        resumersTurn.acquireUninterruptibly();
        for (Supplier<Varargs> work = ownerTask; work != null; work = ownerTask) {
            ownerTask = null;
            message = Outcome.of(work);
            fibersTurn.release();
            resumersTurn.acquireUninterruptibly();
        }
        return take();
    }

    private void run() {
        thread = Thread.currentThread();
        message = Outcome.of(() -> body.apply(take()));
        thread = null;
        isFinished = true;
        resumersTurn.release();
    }

    private Varargs take() {
        Outcome outcome = message;
        message = Outcome.NOTHING;
        return outcome.get();
    }

    private record Outcome(Varargs values, @Nullable Throwable thrown) {
        static final Outcome NOTHING = new Outcome(LuaValue.NONE, null);

        static Outcome of(Supplier<Varargs> work) {
            try {
                return new Outcome(work.get(), null);
            } catch (RuntimeException | Error e) {
                return new Outcome(LuaValue.NONE, e);
            }
        }

        Varargs get() {
            if (thrown instanceof RuntimeException exception) {
                throw exception;
            }
            if (thrown instanceof Error error) {
                throw error;
            }
            return values;
        }
    }

    /** An Error, so that no {@code pcall} on the way out catches it. */
    private static final class Abandoned extends Error {
        Abandoned() {
            super("coroutine abandoned", null, false, false);
        }
    }
}
