package org.skang.squeal.internal.rows.save;

import java.sql.SQLException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.skang.squeal.internal.connect.Schema;
import org.skang.squeal.internal.rows.identity.DbRow;
import org.skang.squeal.internal.rows.mapping.TableMapping;
import org.skang.squeal.internal.schema.Column;
import org.skang.squeal.internal.schema.Table;
import org.skang.squeal.internal.schema.TableName;
import org.skang.squeal.internal.sql.Session;
import org.skang.squeal.internal.sql.SquealMessages;
import org.skang.squeal.internal.write.Change;
import org.skang.thing.StoredRow;
import org.skang.thing.WriteException;

/** Notices that a save has met other columns than those that its rows know. One that goes as expected costs nothing. */
final class ChangedColumns {
    private ChangedColumns() {}

    /** Runs a step of a save, and adds the advice to refresh if it fails on a table that has changed. */
    static <T> T explaining(List<StoredRow> rows, Supplier<T> step) {
        try {
            return step.get();
        } catch (WriteException refused) {
            List<TableMapping> mappings =
                    rows.stream().map(row -> ((DbRow) row).mapping()).distinct().toList();
            throw mappings.stream()
                    .map(mapping -> mapping.loader().explain(refused))
                    .filter(explained -> !explained.equals(refused))
                    .findFirst()
                    .orElse(refused);
        }
    }

    /** Throws if a value was stored differently by a column that has changed, as when that has lost decimal places. */
    static void checkStored(Session session, Schema schema, List<Change> written) throws SQLException {
        Map<TableName, Table> tables = new HashMap<>();
        for (Change change : written) {
            for (Column column : change.storedDifferently()) {
                TableName name = change.table().name();
                Table now = tables.containsKey(name) ? tables.get(name) : schema.current(session, name);
                tables.put(name, now);
                if (now != null && !column.storesLike(now.find(column.name))) {
                    throw new SQLException(SquealMessages.get("columns.rounds", column.shown));
                }
            }
        }
    }
}
