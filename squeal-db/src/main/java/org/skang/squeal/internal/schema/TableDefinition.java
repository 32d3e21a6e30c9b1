package org.skang.squeal.internal.schema;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A table as DDL describes it, whether it exists or is only wanted. Its parts refer to columns by name. Immutable.
 *
 * @param primaryKey empty if it has none
 * @param comment '' if it has none
 */
public record TableDefinition(
        TableName name,
        List<Column> columns,
        List<String> primaryKey,
        List<Index> indexes,
        List<ForeignKey> foreignKeys,
        List<Check> checks,
        TableExtras extras,
        String comment) {
    /** Copies the lists. */
    public TableDefinition {
        columns = List.copyOf(columns);
        primaryKey = List.copyOf(primaryKey);
        indexes = List.copyOf(indexes);
        foreignKeys = List.copyOf(foreignKeys);
        checks = List.copyOf(checks);
    }

    /** A table with no comment. */
    public TableDefinition(
            TableName name,
            List<Column> columns,
            List<String> primaryKey,
            List<Index> indexes,
            List<ForeignKey> foreignKeys,
            List<Check> checks,
            TableExtras extras) {
        this(name, columns, primaryKey, indexes, foreignKeys, checks, extras, "");
    }

    /** The column with exactly this name, or null. */
    public @Nullable Column find(String column) {
        return columns.stream()
                .filter(each -> each.name.equals(column))
                .findFirst()
                .orElse(null);
    }

    /** This table with other indexes. */
    public TableDefinition withIndexes(List<Index> others) {
        return new TableDefinition(name, columns, primaryKey, others, foreignKeys, checks, extras, comment);
    }

    /** This table with other checks. */
    public TableDefinition withChecks(List<Check> others) {
        return new TableDefinition(name, columns, primaryKey, indexes, foreignKeys, others, extras, comment);
    }

    /** This table with other columns. */
    public TableDefinition withColumns(List<Column> others) {
        return new TableDefinition(name, others, primaryKey, indexes, foreignKeys, checks, extras, comment);
    }

    /** This table with other foreign keys. */
    public TableDefinition withForeignKeys(List<ForeignKey> others) {
        return new TableDefinition(name, columns, primaryKey, indexes, others, checks, extras, comment);
    }

    /** Whether a column is part of a key, an index or a foreign key. */
    public boolean isIndexed(String column) {
        return primaryKey.contains(column)
                || indexes.stream().anyMatch(index -> index.columns().contains(column))
                || foreignKeys.stream().anyMatch(key -> key.columns().contains(column));
    }
}
