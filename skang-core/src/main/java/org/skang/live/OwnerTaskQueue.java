package org.skang.live;

import java.util.concurrent.CompletableFuture;

/** Tasks that awaited work hands back to the thread that waits for it, one at a time. */
final class OwnerTaskQueue {
    private final Thread owner = Thread.currentThread();
    private volatile CompletableFuture<Runnable> next = new CompletableFuture<>();

    /** Has the owner run a task. The result is complete when it has. */
    CompletableFuture<?> send(Runnable task) {
        return CompletableFuture.runAsync(task, Thread.currentThread().equals(owner) ? Runnable::run : next::complete);
    }

    /** Complete when the work is done, or has a task for the owner. */
    CompletableFuture<?> orDone(CompletableFuture<?> work) {
        return CompletableFuture.anyOf(work, next);
    }

    /** On the owner's thread, runs the task that is waiting. Returns whether there was one. */
    boolean runNext() {
        CompletableFuture<Runnable> task = next;
        if (!task.isDone()) {
            return false;
        }
        next = new CompletableFuture<>();
        task.join().run();
        return true;
    }
}
