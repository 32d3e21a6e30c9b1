package org.skang.squeal.internal.ddl;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.skang.squeal.internal.schema.ForeignKey;
import org.skang.squeal.internal.schema.Index;
import org.skang.squeal.internal.schema.TableDefinition;
import org.skang.squeal.internal.schema.TableName;

/**
 * The difference between two sets of tables.
 *
 * @param kept the tables that are in both, changed or not
 */
record SchemaChange(List<TableDefinition> created, List<TableDefinition> dropped, List<TableChange> kept) {
    static SchemaChange between(Ddl ddl, List<TableDefinition> current, List<TableDefinition> wanted) {
        Map<TableName, TableDefinition> before = byName(current);
        Map<TableName, TableDefinition> after = byName(wanted);
        List<TableDefinition> created = new ArrayList<>();
        List<TableChange> kept = new ArrayList<>();
        for (TableDefinition table : wanted) {
            validate(table, before, after);
            TableDefinition present = before.get(table.name());
            if (present == null) {
                created.add(table);
            } else {
                kept.add(TableChange.between(ddl, present, table));
            }
        }
        return new SchemaChange(
                created,
                current.stream()
                        .filter(table -> !after.containsKey(table.name()))
                        .toList(),
                kept);
    }

    /** Whether either end of a foreign key changes its type, or loses an index that the predicate accepts. */
    boolean affects(ForeignKey key, Predicate<Index> matters) {
        return kept.stream()
                .anyMatch(table -> (table.name().equals(key.table()) && table.affects(key.columns(), matters))
                        || (table.name().equals(key.target()) && table.affects(key.targetColumns(), matters)));
    }

    private static Map<TableName, TableDefinition> byName(List<TableDefinition> tables) {
        return tables.stream().collect(Collectors.toMap(TableDefinition::name, table -> table, (one, other) -> {
            throw new IllegalArgumentException("table '" + one.name().name() + "' is listed twice");
        }));
    }

    /** Finds mistakes before any statement runs, since two of the engines cannot take DDL back. */
    private static void validate(
            TableDefinition table, Map<TableName, TableDefinition> before, Map<TableName, TableDefinition> after) {
        requireColumns(table, table.primaryKey(), "its primary key");
        table.indexes().forEach(index -> requireColumns(table, index.columns(), "an index"));
        for (ForeignKey key : table.foreignKeys()) {
            requireColumns(table, key.columns(), "a foreign key");
            TableDefinition target = after.get(key.target());
            if (target != null) {
                requireColumns(
                        target,
                        key.targetColumns(),
                        "a foreign key of '" + table.name().name() + "'");
            } else if (before.containsKey(key.target())) {
                throw new IllegalArgumentException("cannot drop table '"
                        + key.target().name() + "', because '" + table.name().name() + "' still refers to it");
            }
        }
    }

    private static void requireColumns(TableDefinition table, List<String> columns, String user) {
        for (String column : columns) {
            if (table.find(column) == null) {
                throw new IllegalArgumentException(
                        "table '" + table.name().name() + "' would have no column '" + column + "' for " + user);
            }
        }
    }
}
