package org.skang.squeal.internal.schema;

import java.util.List;

/**
 * Columns of one table that refer to columns of another, or of the same one.
 *
 * @param onDelete what happens to the rows that refer to a deleted one, as SQL says it; '' if they keep it from going
 */
public record ForeignKey(
        TableName table, List<String> columns, TableName target, List<String> targetColumns, String onDelete) {
    /** Whether it keeps a row that is referred to from being deleted. */
    public boolean restricts() {
        return onDelete.isEmpty();
    }
}
