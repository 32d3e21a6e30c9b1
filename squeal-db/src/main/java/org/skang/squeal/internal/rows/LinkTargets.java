package org.skang.squeal.internal.rows;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.skang.squeal.internal.query.ColumnSlot;
import org.skang.squeal.internal.schema.TableName;
import org.skang.thing.PendingRows;

/**
 * The rows that foreign keys link to. They are the first that a script opened for the whole table, so that links use its
 * names and captions. Failing that, they are opened implicitly.
 */
final class LinkTargets {
    private final Map<TableName, DbRows> opened = new HashMap<>();
    private final Map<TableName, DbRows> implicit = new HashMap<>();

    /** Offers rows that a script has opened. They replace earlier ones only if the table's columns have changed. */
    void offer(TableName table, DbRows rows) {
        DbRows earlier = opened.containsKey(table) ? null : implicit.get(table);
        if (earlier != null) {
            PendingRows.handOver(earlier, rows);
        }
        opened.merge(table, rows, (first, later) -> columns(first).equals(columns(later)) ? first : later);
    }

    /** The rows that links to a table lead to, or null if none have been opened. */
    @Nullable
    DbRows known(TableName table) {
        return opened.getOrDefault(table, implicit.get(table));
    }

    DbRows get(TableName table, Supplier<DbRows> open) {
        DbRows rows = known(table);
        if (rows == null) {
            // Not computeIfAbsent: widgets repaint while this waits for the schema, and may come here again.
            rows = open.get();
            implicit.put(table, rows);
        }
        return rows;
    }

    void rename(TableName table, TableName now) {
        DbRows rows = opened.remove(table);
        if (rows != null) {
            opened.put(now, rows);
        }
    }

    void forgetImplicit() {
        implicit.clear();
    }

    private static List<String> columns(DbRows rows) {
        return rows.mapping.layout().slots().stream().map(ColumnSlot::name).toList();
    }
}
