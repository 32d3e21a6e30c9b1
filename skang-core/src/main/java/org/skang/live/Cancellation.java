package org.skang.live;

import java.util.concurrent.CancellationException;
import org.jspecify.annotations.Nullable;
import org.skang.internal.Internal;

/** Lets the owning thread stop work that runs on another one. Thread-safe. */
@Internal
public final class Cancellation implements Subscription {
    private boolean cancelled;
    private @Nullable Runnable interrupt;

    /** Names what stops the step now starting. Throws {@link CancellationException} if it should not start. */
    public synchronized void onCancel(@Nullable Runnable action) {
        if (cancelled && action != null) {
            throw new CancellationException("Cancelled");
        }
        interrupt = action;
    }

    /** Whether the work is no longer wanted. */
    public synchronized boolean isCancelled() {
        return cancelled;
    }

    @Override
    public synchronized void cancel() {
        if (!cancelled && interrupt != null) {
            // Stopping a query can itself wait on the network.
            Background.detach(interrupt);
        }
        cancelled = true;
    }
}
