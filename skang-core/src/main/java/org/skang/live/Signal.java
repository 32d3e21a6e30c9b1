package org.skang.live;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.skang.internal.Internal;

/** One piece of changeable state, as a {@link Reaction} sees it: readers track it and writers fire it. */
@Internal
public final class Signal {
    private @Nullable Set<Reaction> readers;

    /** Whether a reaction is recording on this thread. Lets a caller put off making a signal. */
    public static boolean isTracking() {
        return ThreadState.runningReaction() != null;
    }

    /** Makes the running reaction, if any, depend on this. */
    public void track() {
        Reaction reaction = ThreadState.runningReaction();
        if (reaction != null && reaction.dependOn(this)) {
            if (readers == null) {
                readers = new LinkedHashSet<>();
            }
            readers.add(reaction);
        }
    }

    /** Marks every reaction that read this as stale. */
    public void fire() {
        Reaction writer = ThreadState.runningReaction();
        if (writer != null) {
            writer.ignore(this);
        }
        if (readers != null && !readers.isEmpty()) {
            List.copyOf(readers).forEach(Reaction::becomeStale);
        }
    }

    void forget(Reaction reaction) {
        if (readers != null) {
            readers.remove(reaction);
        }
    }
}
