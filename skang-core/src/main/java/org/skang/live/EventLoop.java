package org.skang.live;

import java.util.concurrent.CompletableFuture;
import org.skang.internal.Internal;

/** A thread that must keep painting. The widgets module provides one through {@link java.util.ServiceLoader}. */
@Internal
public interface EventLoop {
    /** Whether the caller is on this loop's thread. It is asked often, and must not start the loop. */
    boolean isCurrent();

    /** Runs a task on the loop's thread, later. Safe from any thread. */
    void post(Runnable task);

    /**
     * Returns once {@code done} is complete. Meanwhile it repaints but takes no input, and after a moment it shows
     * progress with a button that runs {@code cancel}.
     */
    void await(CompletableFuture<?> done, Runnable cancel);
}
