package org.skang.squeal.internal.rows.identity;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.skang.squeal.internal.rows.mapping.DetailKey;
import org.skang.squeal.internal.rows.mapping.Mapped;
import org.skang.thing.Stuff;

/** What a row, and the code that is handed one, needs from the list that it is in. */
public interface RowOwner extends Mapped {
    /** How the list belongs to a master, or null if it is not a detail. */
    @Nullable
    DetailKey detailKey();

    /** Loads the rows that a field links to, for this row and the rest of its page. */
    void prefetchLinks(DbRow row, Stuff field);

    /** A new row has been listed or edited, so it may have a key to be found by. */
    void newRowChanged(DbRow row);

    /** A row has been written and is about to take these values. It still has the stored values from before. */
    void beforeMarkedSaved(DbRow row, @Nullable Object[] values);

    /** The list's master has been read again by a refresh, so the list should be too. */
    void masterRefreshed();

    /** Rows of the list have been read, so a rollback of the open transaction has to read them again. */
    void noteRead();

    /** See {@link DbRow#neighbours}. */
    List<DbRow> neighbours(DbRow row);
}
