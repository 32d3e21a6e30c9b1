package org.skang.squeal.internal.ddl;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.skang.squeal.internal.schema.ForeignKey;
import org.skang.squeal.internal.schema.TableDefinition;

/**
 * Orders the statements for an engine whose ALTER TABLE can make every change. Foreign keys are dropped first and added
 * last, so the order of the tables does not matter and they may refer to each other in a circle.
 */
final class AlterPlan {
    private AlterPlan() {}

    static List<String> statements(Ddl ddl, SchemaChange change) {
        List<String> statements = new ArrayList<>();
        List<String> links = new ArrayList<>();
        // Engines refuse to change a column or drop an index that a foreign key uses.
        Predicate<ForeignKey> mustBeRecreated = key -> change.affects(key, index -> true);
        for (TableDefinition table : change.dropped()) {
            table.foreignKeys().forEach(key -> statements.add(ddl.dropForeignKey(table.name(), key)));
        }
        for (TableChange table : change.kept()) {
            List<ForeignKey> before = table.current().foreignKeys();
            List<ForeignKey> after = table.target().foreignKeys();
            before.stream()
                    .filter(key -> !after.contains(key) || mustBeRecreated.test(key))
                    .forEach(key -> statements.add(ddl.dropForeignKey(table.name(), key)));
            after.stream()
                    .filter(key -> !before.contains(key) || mustBeRecreated.test(key))
                    .forEach(key -> links.add(ddl.addForeignKey(table.name(), key)));
        }
        change.dropped().forEach(table -> statements.add(ddl.dropTable(table.name())));
        // Index names are shared by all tables of a schema, so all old ones go before any new one comes.
        for (TableChange table : change.kept()) {
            table.dropped(TableDefinition::checks)
                    .forEach(check -> statements.add(ddl.dropCheck(table.current(), check)));
            table.dropped(TableDefinition::indexes)
                    .forEach(index -> statements.add(ddl.dropIndex(table.name(), index)));
        }
        change.kept().forEach(table -> alter(ddl, table, statements));
        for (TableDefinition table : change.created()) {
            statements.add(ddl.createTable(table, false));
            statements.addAll(ddl.createIndexes(table));
            table.foreignKeys().forEach(key -> links.add(ddl.addForeignKey(table.name(), key)));
        }
        statements.addAll(links);
        return statements;
    }

    private static void alter(Ddl ddl, TableChange table, List<String> statements) {
        TableDefinition target = table.target();
        table.altered().forEach(column -> statements.addAll(ddl.alterColumn(target, column)));
        table.addedColumns().forEach(column -> statements.addAll(ddl.addColumn(target, column)));
        table.droppedColumns().forEach(column -> statements.add(ddl.dropColumn(table.name(), column)));
        table.added(TableDefinition::checks)
                .forEach(check -> statements.add(ddl.alter(table.name()) + "ADD " + ddl.check(check)));
        table.added(TableDefinition::indexes).forEach(index -> statements.add(ddl.addIndex(table.name(), index)));
    }
}
