package org.skang.squeal.internal.rows.page;

import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;
import org.skang.live.Background;
import org.skang.live.Cancellation;
import org.skang.squeal.internal.query.ListQuery;
import org.skang.squeal.internal.rows.load.LoadContext;
import org.skang.squeal.internal.sql.Session;
import org.skang.squeal.internal.sql.SqlFunction;

/** The pages that a loop will want next, being fetched on another connection while it goes through those that it has. */
final class ReadAhead {
    private final LoadContext context;
    private final int firstPage;
    private final int generation;
    private final Cancellation cancellation = new Cancellation();
    private final CompletableFuture<ListQuery.Run> run;

    ReadAhead(LoadContext context, int firstPage, SqlFunction<Session, ListQuery.Run> fetch) {
        this.context = context;
        this.firstPage = firstPage;
        generation = context.generation();
        run = Background.startDetached(context.connections().pooled(fetch), cancellation);
    }

    /**
     * Waits for the pages. Null if they are not those wanted, may be out of date, or could not be read: the caller then
     * runs the query itself, and gets any error where it can be reported.
     */
    ListQuery.@Nullable Run take(int page) {
        if (page != firstPage
                || generation != context.generation()
                || context.connections().isInTransaction()) {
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
