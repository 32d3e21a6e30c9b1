package org.skang.live;

/** Something that goes on until it is cancelled. Cancelling twice is harmless. */
@FunctionalInterface
public interface Subscription {
    /** Stops it and releases what it holds. */
    void cancel();
}
