package org.skang.squeal.internal.rows;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.skang.squeal.internal.query.ColumnSlot;
import org.skang.squeal.internal.query.RowLayout;
import org.skang.squeal.internal.schema.TableName;
import org.skang.thing.Rows;

/**
 * The rows that foreign keys link to. They are the first that a script opened for the whole table, so that links use its
 * names and captions. Failing that, they are opened implicitly.
 */
final class LinkTargets {
    private final Map<TableName, Opened> opened = new HashMap<>();
    private final Map<TableName, Rows> implicit = new HashMap<>();

    private record Opened(Rows rows, List<String> columns) {}

    /** Offers rows that a script has opened. They replace earlier ones only if the table's columns have changed. */
    void offer(TableName table, RowLayout layout, Rows rows) {
        opened.merge(
                table,
                new Opened(rows, layout.slots().stream().map(ColumnSlot::name).toList()),
                (first, later) -> first.columns.equals(later.columns) ? first : later);
    }

    Rows get(TableName table, Supplier<Rows> open) {
        Opened own = opened.get(table);
        Rows rows = own != null ? own.rows : implicit.get(table);
        if (rows == null) {
            // Not computeIfAbsent: widgets repaint while this waits for the schema, and may come here again.
            rows = open.get();
            implicit.put(table, rows);
        }
        return rows;
    }

    void forgetImplicit() {
        implicit.clear();
    }
}
