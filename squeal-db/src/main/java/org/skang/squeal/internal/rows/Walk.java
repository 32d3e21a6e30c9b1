package org.skang.squeal.internal.rows;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.skang.internal.PositionedIterator;
import org.skang.live.Background;
import org.skang.squeal.internal.query.Fetched;
import org.skang.squeal.internal.query.ListQuery;
import org.skang.squeal.internal.query.Shape;
import org.skang.squeal.internal.schema.Limits;
import org.skang.thing.Row;
import org.skang.thing.StoredRow;

/**
 * One loop over rows, which meets each of them once although the loop deletes, adds and writes rows. Going by position
 * would pass over the row after a deleted one, and meet a row again that a write had moved further down.
 */
final class Walk implements PositionedIterator<Row> {
    private static final DbRow[] NONE = {};

    /** Where pages have no place to start from, it remembers the rows that it has met, up to this many. */
    private static final int MOST_REMEMBERED = 200_000;

    private final DbRows list;
    private final @Nullable Listing listing;
    private final int writes;
    private final boolean isSorted;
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
    private int hidings;

    /** With no listing there are only the added rows, which come last. */
    Walk(DbRows list, @Nullable Listing listing, List<StoredRow> added) {
        this.list = list;
        this.listing = listing;
        writes = list.source.writes;
        hidings = list.hidings;
        isSorted = !list.view().order().isEmpty() || list.options().orderBy() != null;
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
        if (last != null && last.isDeleted()) {
            hidings++;
        } else {
            position++;
        }
        last = requireNonNull(coming);
        coming = null;
        return last;
    }

    @Override
    public int position() {
        if (last != null && (hidings != list.hidings || last.isNew())) {
            // Some other row has left the list or come back, before this one or after it.
            hidings = list.hidings;
            int found = list.indexOf(last);
            position = found < 0 ? position : found;
        }
        return position;
    }

    /** Hears that a row has been written, which may have changed its place. */
    void written(DbRow row, boolean wasAdded, boolean hasNewKey) {
        if (!hasNewKey && !isSorted) {
            return;
        }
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
        if (pages * ListQuery.PAGE > Listing.MOST_HELD && !Background.mayWait()) {
            throw new IllegalStateException(Limits.MESSAGES.get("walk.tooMany", Listing.MOST_HELD));
        }
        if (pages == 0 || isUndisturbed() || !list.source.shape.keyIsUnique()) {
            page = from.page(pages);
            pageEnd = from.placeBefore(pages + 1);
            hasMorePages = page.length == ListQuery.PAGE;
            if (hasMorePages && pageEnd == null && passed.size() < MOST_REMEMBERED) {
                Arrays.stream(page)
                        .map(row -> row.identity)
                        .filter(Objects::nonNull)
                        .forEach(passed::add);
            }
        } else {
            page = pageEnd != null ? fetchAfter(from.query(), pageEnd) : fetchTheRest(from.query());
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

    /** A query with an order of its own goes by offset, which writes upset. So all that is left is read at once. */
    private DbRow[] fetchTheRest(ListQuery query) {
        if (pages * ListQuery.PAGE > MOST_REMEMBERED) {
            throw new IllegalStateException(Limits.MESSAGES.get("walk.lost", MOST_REMEMBERED));
        }
        Shape shape = list.source.shape;
        List<Fetched> rest = new ArrayList<>();
        list.source
                .store
                .connections()
                .await(session -> query.walk(
                        session, false, row -> passed.contains(shape.identityOf(row.values)) || rest.add(row)));
        hasMorePages = false;
        return rest.stream()
                .map(row -> list.identities.adopt(row, known -> false))
                .toArray(DbRow[]::new);
    }
}
