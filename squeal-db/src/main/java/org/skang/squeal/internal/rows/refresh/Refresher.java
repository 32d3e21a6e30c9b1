package org.skang.squeal.internal.rows.refresh;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.skang.live.Signal;
import org.skang.squeal.internal.rows.identity.DbRow;
import org.skang.squeal.internal.rows.identity.IdentityMap;
import org.skang.squeal.internal.rows.identity.RowSelector;
import org.skang.squeal.internal.rows.load.LoadContext;
import org.skang.squeal.internal.rows.load.Loader;
import org.skang.squeal.internal.rows.page.Listing;
import org.skang.thing.Row;
import org.skang.thing.WriteException;

/** Reads one list again. Rows that are in no page are not touched by that, so the important ones are fetched by key. */
public final class Refresher {
    /** More rows than this are left to be read when they are next used. */
    private static final int MOST_RELOADED = 500;

    private final LoadContext context;
    private final IdentityMap identities;
    private final RowSelector selector;
    private final Listing listing;
    private final Runnable relist;

    /** {@code relist} closes the listing and tells those who show it. */
    public Refresher(
            LoadContext context, IdentityMap identities, RowSelector selector, Listing listing, Runnable relist) {
        this.context = context;
        this.identities = identities;
        this.selector = selector;
        this.listing = listing;
        this.relist = relist;
    }

    /**
     * Marks what has been cached as out of date, details included. A formula that reads a list does not, since widgets
     * would then reload, and that would run the formula again.
     */
    public void invalidate() {
        if (!Signal.isTracking()) {
            context.invalidate();
            identities.noteRefresh();
        }
    }

    /** Reloads some rows at once, and the list when it is next used. */
    public void refresh(Stream<? extends Row> important) {
        Loader.allowWaiting();
        invalidate();
        selector.reload(important.map(DbRow.class::cast).distinct().toList());
        relist.run();
    }

    /** Reloads the list and its details when they are next used. */
    public void refreshLazily() {
        identities.noteRefresh();
        relist.run();
    }

    /** Reloads the rows in memory and their details, which a trigger may have changed during a write. */
    public void afterSideEffects() {
        List<DbRow> held = identities.held();
        if (held.size() > MOST_RELOADED) {
            refreshLazily();
            return;
        }
        try {
            identities.noteRefresh();
            selector.reload(held);
        } catch (WriteException unreadable) {
            // The write has gone through, and must not seem to have failed. The next read reports the trouble.
            refreshLazily();
        }
    }

    /** Reloads what is on screen in the background and only then replaces it, so that nothing flickers and typing goes on. */
    public void refreshInBackground(@Nullable DbRow current) {
        if (current != null) {
            selector.reloadLater(current);
        }
        listing.reloadLater();
    }

    /** Any row in memory may have values that were never committed. */
    void afterRollback() {
        refreshLazily();
        selector.reload(identities.held());
    }
}
