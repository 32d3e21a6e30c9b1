package org.skang.live;

/** A listener or task that stays active until it is cancelled. Cancelling twice is harmless. */
@FunctionalInterface
public interface Subscription {
    /** Stops it and releases what it holds. */
    void cancel();
}
