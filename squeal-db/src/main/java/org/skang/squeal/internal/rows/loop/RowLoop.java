package org.skang.squeal.internal.rows.loop;

import static java.util.Objects.requireNonNull;

import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;
import org.jspecify.annotations.Nullable;
import org.skang.internal.PositionedIterator;
import org.skang.squeal.internal.rows.identity.DbRow;
import org.skang.squeal.internal.rows.page.Listing;
import org.skang.thing.Row;
import org.skang.thing.Rows;
import org.skang.thing.StoredRow;

/** One loop: the stored rows and then the added ones, less those that have been deleted by the time it gets to them. */
public final class RowLoop implements PositionedIterator<Row> {
    private final Rows rows;
    private final Listing listing;
    private final @Nullable LoopPages stored;
    private final Iterator<StoredRow> added;
    private DbRow[] page = {};
    private int inPage;
    private @Nullable StoredRow coming;
    private @Nullable StoredRow last;
    private int position = -1;

    /** What {@link Listing#deletions} would be if {@link #position} is still right. */
    private int expectedDeletions;

    /** {@code stored} is null if the list has only added rows. */
    public RowLoop(Rows rows, Listing listing, @Nullable LoopPages stored, List<StoredRow> added) {
        this.rows = rows;
        this.listing = listing;
        this.stored = stored;
        this.added = List.copyOf(added).iterator();
        expectedDeletions = listing.deletions();
        if (stored != null) {
            page = stored.next();
        }
    }

    @Override
    public boolean hasNext() {
        while (coming == null || coming.isDeleted()) {
            if (inPage < page.length) {
                coming = page[inPage++];
            } else if (stored != null && stored.hasNext()) {
                page = stored.next();
                inPage = 0;
            } else if (added.hasNext()) {
                coming = added.next();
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
            expectedDeletions++;
        } else {
            position++;
        }
        last = requireNonNull(coming);
        coming = null;
        return last;
    }

    @Override
    public int position() {
        if (last != null && (expectedDeletions != listing.deletions() || last.isNew())) {
            // Some other row has left the list or come back, and it may be before this one.
            expectedDeletions = listing.deletions();
            int found = rows.indexOf(last);
            position = found < 0 ? position : found;
        }
        return position;
    }
}
