package org.skang.squeal.internal.ddl;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.skang.squeal.internal.schema.Column;
import org.skang.squeal.internal.schema.Index;
import org.skang.squeal.internal.schema.TableDefinition;
import org.skang.squeal.internal.schema.TableExtras;
import org.skang.squeal.internal.schema.TableName;

/**
 * Orders the statements for SQLite, whose ALTER TABLE only adds and drops plain columns. For any other change the table
 * is rebuilt: renamed, made again, filled from the old one, and given its indexes and triggers back. That rewrites
 * every row. It happens in one transaction with foreign keys off, since dropping the old table would otherwise delete
 * the rows that refer to it.
 */
final class SqliteRebuildPlan {
    private static final TableName OLD = new TableName("", "skang_rebuilt");

    private final Ddl ddl;
    private final List<String> statements = new ArrayList<>();

    SqliteRebuildPlan(Ddl ddl) {
        this.ddl = ddl;
    }

    List<String> statements(SchemaChange change) {
        change.dropped().forEach(table -> statements.add(ddl.dropTable(table.name())));
        for (TableChange table : change.kept()) {
            plain(table.dropped(TableDefinition::indexes))
                    .forEach(index -> statements.add(ddl.dropIndex(table.name(), index)));
        }
        for (TableDefinition table : change.created()) {
            statements.add(ddl.createTable(table));
            statements.addAll(ddl.createIndexes(table));
        }
        for (TableChange table : change.kept()) {
            if (needsRebuild(table)) {
                rebuild(table);
            } else {
                alter(table);
            }
        }
        // ALTER TABLE, unlike a rebuild, refuses to drop a column that a view or a trigger uses.
        for (TableChange table : change.kept()) {
            table.droppedColumns().forEach(column -> statements.add(ddl.dropColumn(table.name(), column)));
        }
        for (TableChange table : change.kept()) {
            if (!table.added(TableDefinition::foreignKeys).isEmpty()
                    || table.target().foreignKeys().stream().anyMatch(key -> change.affects(key, Index::isUnique))) {
                checkForeignKeys(table.name());
            }
        }

        return statements;
    }

    private static boolean needsRebuild(TableChange table) {
        return !table.altered().isEmpty()
                || differ(table, TableDefinition::checks)
                || differ(table, TableDefinition::foreignKeys)
                || differ(
                        table,
                        definition -> definition.indexes().stream()
                                .filter(Index::isConstraint)
                                .toList())
                || table.addedColumns().stream()
                        .anyMatch(column -> column.isFilledIn()
                                || !column.clauses.isEmpty()
                                || (!column.nullable && column.defaultValue == null));
    }

    private static <T> boolean differ(TableChange table, Function<TableDefinition, List<T>> parts) {
        return !table.added(parts).isEmpty() || !table.dropped(parts).isEmpty();
    }

    private static Stream<Index> plain(List<Index> indexes) {
        return indexes.stream().filter(index -> !index.isConstraint());
    }

    private void alter(TableChange table) {
        table.addedColumns().forEach(column -> statements.addAll(ddl.addColumn(table.target(), column)));
        plain(table.added(TableDefinition::indexes))
                .forEach(index -> statements.add(ddl.addIndex(table.name(), index)));
    }

    private void rebuild(TableChange table) {
        TableExtras extras = table.current().extras();
        if (!extras.unsupported().isEmpty()) {
            throw new IllegalArgumentException(
                    "SQLite must rebuild '" + table.name().name() + "' for this change, and that would lose "
                            + String.join(" and ", extras.unsupported()));
        }
        String name = ddl.syntax.quote(table.name());
        // In legacy mode a rename leaves views, triggers and foreign keys pointing at the old name.
        statements.add("PRAGMA legacy_alter_table = ON");
        statements.add(ddl.alter(table.name()) + "RENAME TO " + ddl.syntax.quote(OLD));
        statements.add("PRAGMA legacy_alter_table = OFF");
        statements.add(ddl.createTable(table.target()
                .withColumns(Stream.concat(table.target().columns().stream(), table.droppedColumns().stream())
                        .toList())));
        if (extras.neverReusesIds()) {
            statements.add("UPDATE sqlite_sequence SET name = "
                    + ddl.literal(table.name().name()) + " WHERE name = " + ddl.literal(OLD.name()));
        }
        List<Column> copied = table.current().columns().stream()
                .filter(column -> !column.isReadOnly)
                .toList();
        String rowId = rowId(table.target());
        // The table's own ON CONFLICT would drop or change a row that does not fit.
        statements.add("INSERT " + (extras.endings().isEmpty() ? "" : "OR ABORT ") + "INTO " + name + " (" + rowId
                + ddl.syntax.quote(copied) + ") SELECT " + rowId
                + copied.stream().map(column -> converted(table, column)).collect(Collectors.joining(", ")) + " FROM "
                + ddl.syntax.quote(OLD));
        statements.add(ddl.dropTable(OLD));
        statements.addAll(ddl.createIndexes(table.target()));
        statements.addAll(extras.triggers());
    }

    /** A rowid that is no column is copied too, since open rows and full-text indexes know rows by it. */
    private String rowId(TableDefinition table) {
        boolean isHidden = !table.extras().options().matches("(?is).*without.*")
                && table.columns().stream()
                        .noneMatch(column -> column.name.equalsIgnoreCase("_rowid_")
                                || (table.primaryKey().equals(List.of(column.name))
                                        && ddl.type(table, column).equalsIgnoreCase("INTEGER")));
        return isHidden ? "_rowid_, " : "";
    }

    /** The pragma only lists violations, so its count goes into a table whose check turns them into an error. */
    private void checkForeignKeys(TableName table) {
        String problem = ddl.syntax.quote("rows of " + table.name() + " refer to rows that do not exist");
        statements.add("CREATE TEMP TABLE skang_check (violations CONSTRAINT " + problem + " CHECK (violations = 0))");
        statements.add("INSERT INTO skang_check SELECT count(*) FROM pragma_foreign_key_check("
                + ddl.literal(table.name()) + ")");
        statements.add("DROP TABLE skang_check");
    }

    private String converted(TableChange table, Column column) {
        String name = ddl.syntax.quote(column.name);
        return table.altered().stream()
                .filter(change -> change.before().name.equals(column.name) && change.respellsTruth())
                .map(change -> change.respelled(name))
                .findFirst()
                .orElse(name);
    }
}
