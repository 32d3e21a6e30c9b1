package org.skang.squeal.internal.rows;

import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;
import org.skang.live.Background;
import org.skang.live.Cancellation;
import org.skang.squeal.internal.query.ListQuery;
import org.skang.squeal.internal.sql.Session;
import org.skang.squeal.internal.sql.SqlFunction;

/** The pages that a walk will want next, being fetched while it goes through those that it has. */
final class ReadAhead {
    private final Store store;
    private final int firstPage;
    private final int generation;
    private final Cancellation cancellation = new Cancellation();
    private final CompletableFuture<ListQuery.Run> run;

    ReadAhead(Store store, int firstPage, SqlFunction<Session, ListQuery.Run> fetch) {
        this.store = store;
        this.firstPage = firstPage;
        generation = store.generation();
        run = Background.startDetached(store.connections().pooled(fetch), cancellation);
    }

    /**
     * Waits for the pages. Null if they are not those wanted, may be out of date, or could not be read: the caller then
     * reads for itself, and meets any error where it can be reported.
     */
    ListQuery.@Nullable Run take(int page) {
        if (page != firstPage
                || generation != store.generation()
                || store.connections().isInTransaction()) {
            cancel();
            return null;
        }
        return Background.<ListQuery.@Nullable Run>await(waiting -> {
            waiting.onCancel(this::cancel);
            ListQuery.Run fetched = run.exceptionally(failure -> null).join();
            if (waiting.isCancelled()) {
                throw new CancellationException("Cancelled");
            }
            return fetched;
        });
    }

    void cancel() {
        cancellation.cancel();
    }
}
