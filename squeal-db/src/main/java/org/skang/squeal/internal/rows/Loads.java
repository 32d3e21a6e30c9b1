package org.skang.squeal.internal.rows;

import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.IntSupplier;
import org.jspecify.annotations.Nullable;
import org.skang.live.Background;
import org.skang.live.Reaction;
import org.skang.live.Reports;
import org.skang.live.Signal;
import org.skang.live.Subscription;
import org.skang.squeal.internal.sql.Session;
import org.skang.squeal.internal.sql.SqlFunction;
import org.skang.thing.WriteException;

/** Gets data: at once for a script, which may wait, and in the background for a widget, which may not. */
final class Loads {
    private static final long RETRY_NANOS = TimeUnit.SECONDS.toNanos(3);

    final Store store;
    private final IntSupplier writes;
    private final Map<Object, Subscription> running = new HashMap<>();
    private final Signal arrived = new Signal();
    private @Nullable Failure failure;

    private record Failure(int generation, long time, boolean mayPass) {}

    /** An answer is dropped if the count of writes has moved since it was asked for, since it may be older than they are. */
    Loads(Store store, IntSupplier writes) {
        this.store = store;
        this.writes = writes;
    }

    /** Does the work and keeps its result; or, in a peek, starts it and abandons the peek. */
    <T> void need(Object what, SqlFunction<Session, T> work, Consumer<T> keep) {
        if (!Background.mayWait()) {
            start(what, work, keep);
            throw Background.notLoaded();
        }
        T result = store.connections().await(work);
        Reaction.untracked(() -> {
            store.setTrouble(null);
            keep.accept(result);
        });
    }

    /** Starts the work unless it is running. The running reaction goes stale when it ends. */
    <T> void start(Object what, SqlFunction<Session, T> work, Consumer<T> keep) {
        if (!track() || running.containsKey(what)) {
            return;
        }
        int writesBefore = writes.getAsInt();
        running.put(
                what,
                Background.start(
                        store.connections().pooled(work),
                        result -> {
                            running.remove(what);
                            store.setTrouble(null);
                            if (writes.getAsInt() == writesBefore) {
                                keep.accept(result);
                            }
                            arrived.fire();
                        },
                        error -> fail(what, error)));
    }

    /** Makes the running reaction wait for what arrives, and returns whether a load can start now. */
    boolean track() {
        arrived.track();
        if (failure != null
                && failure.generation == store.generation()
                && (!failure.mayPass || System.nanoTime() - failure.time < RETRY_NANOS)) {
            store.retry.track();
            return false;
        }
        return !store.connections().isInTransaction();
    }

    boolean isRunning(Object what) {
        return running.containsKey(what);
    }

    void cancel(Object what) {
        Subscription load = running.remove(what);
        if (load != null) {
            load.cancel();
        }
    }

    void cancelAll() {
        running.values().forEach(Subscription::cancel);
        running.clear();
    }

    private void fail(Object what, RuntimeException error) {
        running.remove(what);
        boolean isNews = failure == null || failure.generation != store.generation();
        boolean isUnreachable =
                error instanceof WriteException refusal && refusal.kind() == WriteException.Kind.CONNECTION;
        failure = new Failure(store.generation(), System.nanoTime(), isUnreachable);
        arrived.fire();
        if (isUnreachable) {
            store.setTrouble(error.getMessage());
        } else if (isNews) {
            Reports.failure(error);
        }
    }
}
