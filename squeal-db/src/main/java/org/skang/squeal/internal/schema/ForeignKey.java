package org.skang.squeal.internal.schema;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Columns of one table that refer to columns of another, or of the same one.
 *
 * @param onDelete the action as SQL spells it, such as CASCADE; '' if a referenced row cannot be deleted
 * @param onUpdate likewise, for a change of the referenced key
 * @param name the constraint's name, or null if it has none or it does not matter
 */
public record ForeignKey(
        TableName table,
        List<String> columns,
        TableName target,
        List<String> targetColumns,
        String onDelete,
        String onUpdate,
        @Nullable String name) {
    /** Copies the lists. */
    public ForeignKey {
        columns = List.copyOf(columns);
        targetColumns = List.copyOf(targetColumns);
    }

    /** A key with no name, whose referenced values cannot be changed. */
    public ForeignKey(
            TableName table, List<String> columns, TableName target, List<String> targetColumns, String onDelete) {
        this(table, columns, target, targetColumns, onDelete, "", null);
    }

    /** This key with another name, or with none. */
    public ForeignKey named(@Nullable String other) {
        return new ForeignKey(table, columns, target, targetColumns, onDelete, onUpdate, other);
    }

    /** This key with another action. */
    public ForeignKey withOnDelete(String action) {
        return new ForeignKey(table, columns, target, targetColumns, action, onUpdate, name);
    }

    /** Whether it keeps a row that is referred to from being deleted. */
    public boolean restricts() {
        return onDelete.isEmpty();
    }

    /** Whether its rows are deleted with the row that they refer to. */
    public boolean cascades() {
        return onDelete.equals("CASCADE");
    }

    /** What makes it a link. A key that is declared twice under two names is still one. */
    public ForeignKey essentials() {
        return new ForeignKey(table, columns, target, targetColumns, onDelete);
    }
}
