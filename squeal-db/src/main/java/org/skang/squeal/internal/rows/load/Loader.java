package org.skang.squeal.internal.rows.load;

import java.sql.SQLException;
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
import org.skang.squeal.engine.ErrorKind;
import org.skang.squeal.internal.sql.Session;
import org.skang.squeal.internal.sql.SqlFunction;
import org.skang.thing.WriteException;

/**
 * Runs queries: at once for a caller that may wait, and in the background for one in a peek. Each query has an id, so
 * that a widget which repaints does not start it twice. After a failure nothing starts until the data is invalidated,
 * or for a lost connection until a few seconds have passed.
 */
public final class Loader {
    private static final long RETRY_NANOS = TimeUnit.SECONDS.toNanos(3);

    private final LoadContext context;
    private final IntSupplier writes;
    private final @Nullable FailureCheck check;
    private final Map<Object, Subscription> running = new HashMap<>();
    private final Signal arrived = new Signal();
    private @Nullable FailedLoad failure;
    private Runnable onRefusal = () -> {};

    private record FailedLoad(int generation, long time, boolean isTemporary) {}

    /** A background result is dropped if {@code writes} has changed since it was asked for, as it may predate the write. */
    public Loader(LoadContext context, IntSupplier writes, @Nullable FailureCheck check) {
        this.context = context;
        this.check = check;
        this.writes = writes;
    }

    /**
     * Lets the rest of a peek wait for the database. A formula that starts a list again each time it runs needs this: a
     * background load would make it run again, and it would drop what had loaded.
     */
    public static void allowWaiting() {
        if (!Background.mayWait()) {
            Background.await(cancellation -> true);
        }
    }

    /** Sets what to do when the database refuses a background query, as against not answering. */
    public void onRefusal(Runnable action) {
        onRefusal = action;
    }

    /** The database that it loads from. */
    public LoadContext context() {
        return context;
    }

    /** Runs the query and hands over its result; or, in a peek, starts it and abandons the peek. */
    public <T> void need(Object id, SqlFunction<Session, T> query, Consumer<T> keep) {
        if (!Background.mayWait()) {
            start(id, query, keep);
            throw Background.notLoaded();
        }
        T result;
        try {
            result = context.connections().await(query);
        } catch (WriteException refused) {
            throw explain(refused);
        }
        Reaction.untracked(() -> {
            context.setTrouble(null);
            keep.accept(result);
        });
    }

    /** Starts the query in the background unless it is running. The running reaction goes stale when it ends. */
    public <T> void start(Object id, SqlFunction<Session, T> query, Consumer<T> keep) {
        if (!track() || running.containsKey(id)) {
            return;
        }
        int writesBefore = writes.getAsInt();
        running.put(
                id,
                Background.start(
                        context.connections().pooled(query),
                        result -> {
                            running.remove(id);
                            context.setTrouble(null);
                            if (writes.getAsInt() == writesBefore) {
                                keep.accept(result);
                            }
                            arrived.fire();
                        },
                        error -> {
                            if (writes.getAsInt() == writesBefore) {
                                fail(id, error);
                            } else {
                                // It may have asked for columns that the rows no longer have.
                                running.remove(id);
                                arrived.fire();
                            }
                        }));
    }

    /** The failure, with advice to refresh if columns have changed. It waits. */
    public WriteException explain(WriteException refused) {
        try {
            return check != null && isSuspect(refused) ? context.connections().await(check.of(refused)) : refused;
        } catch (WriteException cannotTell) {
            return refused;
        }
    }

    /** Makes the running reaction go stale when a result arrives, and returns whether a load can start now. */
    public boolean track() {
        arrived.track();
        if (failure != null
                && failure.generation == context.generation()
                && (!failure.isTemporary || System.nanoTime() - failure.time < RETRY_NANOS)) {
            context.trackRetry();
            return false;
        }
        return !context.connections().isInTransaction();
    }

    /** Whether the query with this id is running in the background. */
    public boolean isRunning(Object id) {
        return running.containsKey(id);
    }

    /** Stops one background query. */
    public void cancel(Object id) {
        Subscription load = running.remove(id);
        if (load != null) {
            load.cancel();
        }
    }

    /** Stops all background queries. */
    public void cancelAll() {
        running.values().forEach(Subscription::cancel);
        running.clear();
    }

    private void fail(Object id, RuntimeException error) {
        running.remove(id);
        boolean isFirst = failure == null || failure.generation != context.generation();
        boolean isUnreachable =
                error instanceof WriteException refusal && refusal.kind() == WriteException.Kind.CONNECTION;
        failure = new FailedLoad(context.generation(), System.nanoTime(), isUnreachable);
        arrived.fire();
        if (isUnreachable) {
            context.setTrouble(error.getMessage());
        } else if (isFirst && check != null && error instanceof WriteException refused && isSuspect(refused)) {
            Background.start(
                    context.connections().pooled(check.of(refused)),
                    Reports::failure,
                    cannotTell -> Reports.failure(error));
        } else if (isFirst) {
            Reports.failure(error);
        }
        if (!isUnreachable) {
            onRefusal.run();
        }
    }

    /** A lock or a full disk has nothing to do with columns, and would hold up the check too. */
    private boolean isSuspect(WriteException refused) {
        return refused.kind() == WriteException.Kind.CONSTRAINT
                || (refused.kind() == WriteException.Kind.SQL
                        && refused.getCause() instanceof SQLException error
                        && context.connections().failures().fault(error) == ErrorKind.OTHER);
    }
}
