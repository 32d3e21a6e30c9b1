package org.skang.squeal.rows;

import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.LinkedBlockingQueue;
import org.skang.live.EventLoop;

/** Makes a test's thread the event thread while a {@link FakeScreen} is open, so that peeks load in the background. */
public final class TestEventLoop implements EventLoop {
    static final BlockingQueue<Runnable> TASKS = new LinkedBlockingQueue<>();
    private static volatile Thread owner;

    static void runOn(Thread thread) {
        owner = thread;
    }

    @Override
    public boolean isCurrent() {
        return Thread.currentThread().equals(owner);
    }

    @Override
    public void post(Runnable task) {
        TASKS.add(task);
    }

    @Override
    public void await(CompletableFuture<?> done, Runnable cancel) {
        done.handle((result, failure) -> true).join();
    }
}
