package org.skang.live;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** The test's own thread plays the event thread, so the order of events is under its control. */
class BackgroundTest {
    private static final BlockingQueue<Runnable> EVENTS = new LinkedBlockingQueue<>();
    private static volatile Thread eventThread;

    private final List<Object> log = new ArrayList<>();

    /** Active only during these tests. */
    public static final class Loop implements EventLoop {
        @Override
        public boolean isCurrent() {
            return Thread.currentThread().equals(eventThread);
        }

        @Override
        public void post(Runnable task) {
            EVENTS.add(task);
        }

        @Override
        public void await(CompletableFuture<?> done, Runnable cancel) {
            var unused = done.whenComplete((result, failure) -> post(() -> {}));
            runUntil(done::isDone);
        }
    }

    @BeforeEach
    void becomeTheEventThread() {
        eventThread = Thread.currentThread();
    }

    @AfterEach
    void finish() {
        try {
            runUntil(() -> !Background.isBusy());
        } finally {
            eventThread = null;
        }
    }

    @Test
    void workRunsElsewhereAndItsResultComesBackHere() {
        Background.start(
                cancellation -> new Loop().isCurrent(),
                inPlace -> log.addAll(List.of(inPlace, new Loop().isCurrent())),
                log::add);
        assertThat(log).isEmpty();
        runUntil(() -> !Background.isBusy());
        assertThat(log).containsExactly(false, true);
    }

    @Test
    void failuresReachTheCaller() {
        RuntimeException failure = new IllegalArgumentException("no");
        Background.start(cancellation -> raise(failure), log::add, log::add);
        runUntil(() -> log.size() == 1);
        Background.start(
                cancellation -> {
                    throw new OutOfMemoryError();
                },
                log::add,
                log::add);
        runUntil(() -> log.size() == 2);
        assertThat(log.get(0)).isSameAs(failure);
        assertThat(log.get(1)).asString().contains("not enough memory");
        assertThatThrownBy(() -> Background.await(cancellation -> raise(failure)))
                .isSameAs(failure);
        assertThatThrownBy(() -> Background.await(cancellation -> {
                    throw new StackOverflowError();
                }))
                .isInstanceOf(StackOverflowError.class);
    }

    @Test
    void cancellingInterruptsTheWorkAndDropsItsResult() {
        CompletableFuture<Cancellation> started = new CompletableFuture<>();
        CompletableFuture<String> interrupted = new CompletableFuture<>();
        Subscription load = Background.start(
                cancellation -> {
                    cancellation.onCancel(() -> interrupted.complete("late"));
                    started.complete(cancellation);
                    return interrupted.join();
                },
                log::add,
                log::add);
        Cancellation cancellation = started.join();
        load.cancel();
        runUntil(() -> !Background.isBusy());
        assertThat(log).isEmpty();
        assertThatThrownBy(() -> cancellation.onCancel(() -> {})).isInstanceOf(CancellationException.class);
    }

    @Test
    void callbacksWaitUntilAnAwaitHasReturned() {
        CompletableFuture<String> release = new CompletableFuture<>();
        Background.later(() -> log.add("later"));
        EVENTS.add(() -> release.complete("awaited"));
        log.add(Background.await(cancellation -> release.join()));
        runUntil(() -> !Background.isBusy());
        assertThat(log).containsExactly("awaited", "later");
    }

    @Test
    void awaitedWorkCanRunTasksOnTheOwner() {
        Executor owner = Background.ownerExecutor();
        int count = Background.await(cancellation -> {
            owner.execute(() -> log.add(new Loop().isCurrent()));
            owner.execute(() -> log.add(new Loop().isCurrent()));
            return log.size();
        });
        assertThat(count).isEqualTo(2);
        assertThat(log).containsExactly(true, true);
    }

    @Test
    void lowPriorityLoadsWaitWhileDeferred() {
        Subscription deferral = Background.deferLowPriority();
        Background.asLowPriority(() -> Background.start(cancellation -> "count", log::add, log::add));
        Background.start(cancellation -> "page", log::add, log::add);
        runUntil(() -> !Background.isBusyExceptDeferred());
        assertThat(log).containsExactly("page");
        assertThat(Background.isBusy()).isTrue();
        deferral.cancel();
        runUntil(() -> !Background.isBusy());
        assertThat(log).containsExactly("page", "count");
    }

    @Test
    void aPeekGivesUpAndGoesStaleWhenTheDataArrives() {
        Signal arrival = new Signal();
        Reaction reaction = new Reaction(() -> log.add("stale"));
        assertThat(reaction.peek(() -> {
                    log.add(Background.mayWait());
                    arrival.track();
                    Background.after(Duration.ZERO, arrival::fire);
                    throw Background.notLoaded();
                }))
                .isFalse();
        runUntil(() -> log.size() == 2);
        assertThat(log).containsExactly(false, "stale");
    }

    private static Object raise(RuntimeException failure) {
        throw failure;
    }

    private static void runUntil(BooleanSupplier isDone) {
        try {
            while (!isDone.getAsBoolean()) {
                Runnable event = EVENTS.poll(1, TimeUnit.MINUTES);
                assertThat(event).as("the next event").isNotNull();
                event.run();
            }
        } catch (InterruptedException e) {
            throw new AssertionError(e);
        }
    }
}
