package org.skang.squeal.internal.rows.identity;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.skang.squeal.internal.query.RowLayout;
import org.skang.thing.StoredRow;

/** Finds unsaved new rows by the keys that they have been given. The index is built by the first search. */
public final class NewRowIndex {
    private @Nullable Map<Object, DbRow> byKey;

    /** The one of the added rows that has this key, or null. */
    public @Nullable DbRow find(@Nullable Object identity, List<StoredRow> added) {
        if (added.isEmpty()) {
            return null;
        }
        if (byKey == null) {
            byKey = new HashMap<>();
            added.forEach(row -> update((DbRow) row));
        }
        DbRow row = byKey.get(identity);
        return row != null
                        && row.isNew()
                        && !row.isDeleted()
                        && Objects.equals(identity, RowLayout.identity(row.address()))
                ? row
                : null;
    }

    /** Indexes a new row whose key may have changed. */
    public void update(DbRow row) {
        Object identity = byKey == null ? null : RowLayout.identity(row.address());
        if (byKey != null && identity != null) {
            byKey.put(identity, row);
        }
    }

    /** Drops the index. */
    public void clear() {
        byKey = null;
    }
}
