package org.skang.squeal.internal.rows;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.skang.internal.Walker;
import org.skang.squeal.internal.query.ListQuery;
import org.skang.thing.Row;
import org.skang.thing.StoredRow;

/**
 * One loop over rows, which meets each of them once although the loop deletes, adds and writes rows. Going by position
 * would pass over the row after a deleted one, and meet a row again that a write had moved further down.
 */
final class Walk implements Walker<Row> {
    private static final DbRow[] NONE = {};

    private final DbRows list;
    private final @Nullable Listing listing;
    private final int writes;
    private final Iterator<StoredRow> addedLeft;

    /** Rows of earlier pages that a write may yet move. */
    private final Set<DbRow> unsaved = new HashSet<>();

    /** The identities of rows that writes have put where later pages may have them. */
    private final Set<Object> passed = new HashSet<>();

    private DbRow[] before = NONE;
    private DbRow[] page = NONE;
    private int pages;
    private int inPage;
    private @Nullable List<@Nullable Object> pageEnd;
    private boolean hasMorePages;
    private @Nullable StoredRow coming;
    private @Nullable StoredRow last;
    private int position = -1;

    /** With no listing there are only the added rows, which come last. */
    Walk(DbRows list, @Nullable Listing listing, List<StoredRow> added) {
        this.list = list;
        this.listing = listing;
        writes = list.source.writes;
        addedLeft = added.iterator();
        hasMorePages = listing != null;
    }

    @Override
    public boolean hasNext() {
        while (coming == null || coming.isDeleted()) {
            if (inPage < page.length) {
                coming = page[inPage++];
            } else if (hasMorePages) {
                turnPage(requireNonNull(listing));
            } else if (addedLeft.hasNext()) {
                coming = addedLeft.next();
            } else {
                return false;
            }
        }
        return true;
    }

    @Override
    public Row next() {
        if (!hasNext()) {
            throw new NoSuchElementException();
        }
        position += last != null && last.isDeleted() ? 0 : 1;
        last = requireNonNull(coming);
        coming = null;
        return last;
    }

    @Override
    public int position() {
        boolean mayHaveShifted = last != null && listing != null && listing.hidesRows() && isUndisturbed();
        position = mayHaveShifted ? list.indexOf(requireNonNull(last)) : position;
        return position;
    }

    /** Hears of a write that may have changed a row's place. */
    void moved(DbRow row, boolean wasAdded) {
        boolean isBehind = unsaved.remove(row)
                || wasAdded
                || Arrays.asList(page).contains(row)
                || Arrays.asList(before).contains(row);
        if (hasMorePages && isBehind && row.identity != null) {
            passed.add(row.identity);
        }
    }

    private boolean isUndisturbed() {
        return list.source.writes == writes && list.isListedBy(listing);
    }

    private void turnPage(Listing from) {
        if (list.isDirty()) {
            Arrays.stream(before).filter(list::isUnsaved).forEach(unsaved::add);
        }
        DbRow[] left = page;
        if (pages == 0 || pageEnd == null || isUndisturbed()) {
            page = from.page(pages);
            pageEnd = from.placeBefore(pages + 1);
            hasMorePages = page.length == ListQuery.PAGE;
        } else {
            page = fetchAfter(from.query(), pageEnd);
        }
        if (pages++ == 0 && hasMorePages) {
            list.tellOfMoves(this);
        }
        before = left;
        inPage = 0;
    }

    private DbRow[] fetchAfter(ListQuery query, List<@Nullable Object> place) {
        ListQuery.Run run = list.source.store.connections().await(session -> query.fetch(session, place, 0, 1));
        hasMorePages = !run.isLast();
        pageEnd = hasMorePages ? run.places().get(0) : null;
        return run.pages().get(0).stream()
                .map(fetched -> list.identities.adopt(fetched, known -> false))
                .filter(row -> !passed.remove(row.identity))
                .toArray(DbRow[]::new);
    }
}
