package org.skang.squeal.internal.rows;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.skang.squeal.internal.query.Shape;
import org.skang.thing.StoredRow;

/** Finds unsaved new rows by the keys that they have been given. Until the first search it keeps nothing. */
final class NewKeys {
    private @Nullable Map<Object, DbRow> byKey;

    @Nullable
    DbRow find(@Nullable Object identity, List<StoredRow> added) {
        if (added.isEmpty()) {
            return null;
        }
        if (byKey == null) {
            byKey = new HashMap<>();
            added.forEach(row -> note((DbRow) row));
        }
        DbRow row = byKey.get(identity);
        return row != null && row.isNew() && !row.isDeleted() && Objects.equals(identity, Shape.identity(row.address()))
                ? row
                : null;
    }

    /** A new row's key may have changed. */
    void note(DbRow row) {
        Object identity = byKey == null ? null : Shape.identity(row.address());
        if (byKey != null && identity != null) {
            byKey.put(identity, row);
        }
    }

    void forget() {
        byKey = null;
    }
}
