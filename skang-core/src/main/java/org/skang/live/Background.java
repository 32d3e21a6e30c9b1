package org.skang.live;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.List;
import java.util.ServiceLoader;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.skang.internal.Internal;

/**
 * Runs slow work away from the event thread. On any other thread there is nothing to keep responsive, and the work
 * runs in place. Work must not touch Things: it gets plain values in and hands plain values back.
 *
 * <p>{@link #start} loads on a pool of three threads and calls back on the event thread. {@link #await} runs work on a
 * thread of its own and blocks. After 8 ms it runs a nested event loop, so that windows repaint, and postpones the
 * callbacks of other loads until it returns.
 */
@Internal
public final class Background {
    private static final List<EventLoop> LOOPS =
            ServiceLoader.load(EventLoop.class, EventLoop.class.getClassLoader()).stream()
                    .map(ServiceLoader.Provider::get)
                    .toList();
    private static final ExecutorService AWAITED = Executors.newCachedThreadPool(Background::daemon);
    private static final ExecutorService LOADERS = Executors.newFixedThreadPool(3, Background::daemon);
    private static final AtomicInteger UNFINISHED = new AtomicInteger();

    /** Most calls end sooner than this, and then need no nested event loop. */
    private static final long BRIEF_WAIT_MILLIS = 8;

    private Background() {}

    /** False inside {@link Reaction#peek}: {@link #start} the load and throw {@link #notLoaded} instead. */
    public static boolean mayWait() {
        return !ThreadState.current().peeking || loop() == null;
    }

    /** The exception that abandons a peek. Track the signal that the load will fire before throwing it. */
    public static RuntimeException notLoaded() {
        ThreadState.current().missed = true;
        return new NotLoaded();
    }

    /** Does the work and returns its result. The window repaints meanwhile, but nothing else touches the Things. */
    public static <T extends @Nullable Object> T await(Function<Cancellation, T> work) {
        Cancellation cancellation = new Cancellation();
        EventLoop loop = loop();
        if (loop == null) {
            return work.apply(cancellation);
        }
        CompletableFuture<T> done = CompletableFuture.supplyAsync(() -> work.apply(cancellation), AWAITED);
        ThreadState state = ThreadState.current();
        state.peeking = false;
        boolean isLong = false;
        do {
            CompletableFuture<?> turn = state.ownerTasks.orDone(done);
            // A reaction may be in the middle of painting, where a nested loop would paint again.
            if (state.reaction == null && (isLong || !endsSoon(turn))) {
                keepPainting(loop, state, turn, cancellation);
            }
            turn.handle((result, failure) -> true).join();
            // Work that keeps sending tasks to this thread counts as long, however short each turn is.
            isLong = true;
        } while (state.ownerTasks.runNext());
        return join(done);
    }

    /**
     * Lets work that this thread is about to {@link #await} touch Things. The executor runs a task on this
     * thread, and returns when it is done.
     */
    public static Executor ownerExecutor() {
        OwnerTaskQueue ownerTasks = ThreadState.current().ownerTasks;
        return loop() == null ? Runnable::run : task -> join(ownerTasks.send(task));
    }

    /** Starts the work and returns. One of the two callbacks runs on this thread later, unless it was cancelled. */
    public static <T extends @Nullable Object> Subscription start(
            Function<Cancellation, T> work, Consumer<T> done, Consumer<RuntimeException> failed) {
        EventLoop loop = requireNonNull(loop(), "Only the event thread loads in the background");
        Cancellation cancellation = new Cancellation();
        UNFINISHED.incrementAndGet();
        Runnable load = () -> {
            Runnable answer = cancellation.isCancelled() ? () -> {} : attempt(work, cancellation, done, failed);
            loop.post(() -> deliver(() -> {
                if (!cancellation.isCancelled()) {
                    answer.run();
                }
            }));
        };
        ThreadState state = ThreadState.current();
        if (state.isLowPriority && state.deferrals > 0) {
            state.deferredLoads.add(load);
        } else {
            LOADERS.execute(load);
        }
        return cancellation;
    }

    /** Starts work whose result may never be asked for, with no callback. */
    public static <T> CompletableFuture<T> startDetached(Function<Cancellation, T> work, Cancellation cancellation) {
        return CompletableFuture.supplyAsync(() -> work.apply(cancellation), AWAITED);
    }

    /** Marks what the action {@link #start starts} as low priority: loads that a window can open without, such as a count. */
    public static void asLowPriority(Runnable action) {
        ThreadState state = ThreadState.current();
        boolean before = state.isLowPriority;
        state.isLowPriority = true;
        try {
            action.run();
        } finally {
            state.isLowPriority = before;
        }
    }

    /** Keeps this thread's low-priority loads from starting until the result is cancelled, once and on this thread. */
    public static Subscription deferLowPriority() {
        ThreadState state = ThreadState.current();
        state.deferrals++;
        return () -> {
            if (--state.deferrals == 0) {
                state.deferredLoads.forEach(LOADERS::execute);
                state.deferredLoads.clear();
            }
        };
    }

    /** As {@link #isBusy}, leaving out the loads that this thread is deferring. */
    public static boolean isBusyExceptDeferred() {
        return UNFINISHED.get() > ThreadState.current().deferredLoads.size();
    }

    /** Runs a task once the event thread has finished what it is doing, a wait included; elsewhere, at once. */
    public static void later(Runnable task) {
        EventLoop loop = loop();
        if (loop == null) {
            task.run();
        } else {
            UNFINISHED.incrementAndGet();
            loop.post(() -> deliver(task));
        }
    }

    /** On the event thread, runs a task there after a delay, during which nothing counts as {@link #isBusy busy}. */
    public static void after(Duration delay, Runnable task) {
        EventLoop loop = requireNonNull(loop(), "Only the event thread has timers");
        CompletableFuture.delayedExecutor(delay.toMillis(), TimeUnit.MILLISECONDS, loop::post)
                .execute(() -> later(task));
    }

    /** Whether anything begun with {@link #start} or {@link #later} has yet to finish. */
    public static boolean isBusy() {
        return UNFINISHED.get() > 0;
    }

    static void detach(Runnable task) {
        AWAITED.execute(task);
    }

    private static <T extends @Nullable Object> Runnable attempt(
            Function<Cancellation, T> work,
            Cancellation cancellation,
            Consumer<T> done,
            Consumer<RuntimeException> failed) {
        try {
            T result = work.apply(cancellation);
            return () -> done.accept(result);
        } catch (RuntimeException e) {
            return () -> failed.accept(e);
        } catch (OutOfMemoryError e) {
            return () -> failed.accept(new IllegalStateException("There is not enough memory for this data", e));
        }
    }

    private static void deliver(Runnable task) {
        ThreadState state = ThreadState.current();
        if (state.waits > 0) {
            state.postponed.add(task);
            return;
        }
        // Counted first, so that a dialog or a test that the task opens does not wait for the task itself.
        UNFINISHED.decrementAndGet();
        Reaction.untracked(() -> Reports.guard(task));
    }

    private static void keepPainting(
            EventLoop loop, ThreadState state, CompletableFuture<?> done, Cancellation cancellation) {
        state.waits++;
        try {
            loop.await(done, cancellation::cancel);
        } finally {
            if (--state.waits == 0) {
                state.postponed.forEach(task -> loop.post(() -> deliver(task)));
                state.postponed.clear();
            }
        }
    }

    private static boolean endsSoon(CompletableFuture<?> done) {
        try {
            done.get(BRIEF_WAIT_MILLIS, TimeUnit.MILLISECONDS);
            return true;
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            return false;
        } catch (ExecutionException | TimeoutException e) {
            return done.isDone();
        }
    }

    private static <T extends @Nullable Object> T join(CompletableFuture<T> work) {
        try {
            return work.join();
        } catch (CompletionException e) {
            throw unwrap(e);
        }
    }

    private static RuntimeException unwrap(CompletionException wrapper) {
        if (wrapper.getCause() instanceof Error error) {
            throw error;
        }
        return wrapper.getCause() instanceof RuntimeException cause ? cause : wrapper;
    }

    private static @Nullable EventLoop loop() {
        for (EventLoop loop : LOOPS) {
            if (loop.isCurrent()) {
                return loop;
            }
        }
        return null;
    }

    private static Thread daemon(Runnable task) {
        Thread thread = new Thread(task, "skang-background");
        thread.setDaemon(true);
        return thread;
    }

    private static final class NotLoaded extends RuntimeException {
        NotLoaded() {
            super("The data is still loading", null, false, false);
        }
    }
}
