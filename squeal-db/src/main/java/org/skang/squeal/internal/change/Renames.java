package org.skang.squeal.internal.change;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.skang.squeal.internal.schema.TableName;

/**
 * The names that a change of one table ends, as the engine spells them.
 *
 * @param to the table's name afterwards, or null if it is dropped
 * @param columns the new names of columns by their old ones
 */
public record Renames(
        TableName table, @Nullable TableName to, Map<String, String> columns, List<String> droppedColumns) {
    static Renames none(TableName table) {
        return new Renames(table, table, Map.of(), List.of());
    }

    /** Whether every name is still there. */
    public boolean isEmpty() {
        return equals(none(table));
    }
}
