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
        DbRow row = byKey == null ? null : byKey.get(identity);
        // An outdated entry may have displaced another row with the same key.
        if (byKey == null
                || (row != null && (row.isDeleted() || !Objects.equals(identity, RowLayout.identity(row.address()))))) {
            Map<Object, DbRow> rebuilt = new HashMap<>();
            byKey = rebuilt;
            added.stream().filter(StoredRow::isNew).forEach(each -> update((DbRow) each));
            row = rebuilt.get(identity);
        }
        return row;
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
