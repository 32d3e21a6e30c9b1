package org.skang.squeal.internal.rows.load;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.skang.live.Signal;
import org.skang.squeal.internal.connect.Connections;

/**
 * What all the loads from one database share: its connections, whether it is reachable, and a generation number. A
 * cached result is current only while the generation is the one that it was read in.
 */
public final class LoadContext {
    private final Connections connections;
    private final Signal retry = new Signal();
    private final Signal changed = new Signal();
    private final Signal troubleChanged = new Signal();
    private @Nullable String trouble;
    private int generation;

    /** For one database. */
    public LoadContext(Connections connections) {
        this.connections = connections;
    }

    /** Runs SQL. */
    public Connections connections() {
        return connections;
    }

    /** Goes up whenever data may have changed. */
    public int generation() {
        return generation;
    }

    /** Marks cached results as out of date, and has failed loads tried again. */
    public void invalidate() {
        outdate();
        announce();
    }

    /** The first half of {@link #invalidate}, for a write whose rows are not yet marked saved. */
    public void outdate() {
        generation++;
        retry.fire();
    }

    /** The second half: tells those who {@link #trackChanges}, which may run watchers. */
    public void announce() {
        changed.fire();
    }

    /** Makes the running reaction go stale when any data may have changed. */
    public void trackChanges() {
        changed.track();
    }

    /** Why data is not arriving, or null. */
    public @Nullable String trouble() {
        troubleChanged.track();
        return trouble;
    }

    /** Notes that the database is unreachable, or with null that it has answered. */
    public void setTrouble(@Nullable String reason) {
        if (!Objects.equals(trouble, reason)) {
            trouble = reason;
            troubleChanged.fire();
            if (reason == null) {
                invalidate();
            }
        }
    }

    void trackRetry() {
        retry.track();
    }
}
