package org.skang.squeal.internal.ddl;

import static java.util.Objects.requireNonNullElse;

import java.sql.JDBCType;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.skang.squeal.engine.DatabaseEngine;
import org.skang.squeal.internal.dialect.syntax.Syntax;
import org.skang.squeal.internal.schema.Check;
import org.skang.squeal.internal.schema.Column;
import org.skang.squeal.internal.schema.ForeignKey;
import org.skang.squeal.internal.schema.Index;
import org.skang.squeal.internal.schema.TableDefinition;
import org.skang.squeal.internal.schema.TableName;
import org.skang.squeal.internal.sql.Session;
import org.skang.value.IsoText;
import org.skang.value.Type;

/**
 * Writes the statements that make tables. The base class writes standard SQL with the types that the
 * {@link DatabaseEngine} chooses, and each built-in engine has a subclass. Immutable.
 */
public class Ddl {
    final Syntax syntax;
    private final DatabaseEngine engine;

    /** For one engine. */
    public Ddl(DatabaseEngine engine, Syntax syntax) {
        this.engine = engine;
        this.syntax = syntax;
    }

    /** A new table's definition, with a check for each column's choices and bounds. The key may be empty. */
    public final TableDefinition define(
            TableName name,
            List<Column> columns,
            List<String> key,
            List<List<String>> uniqueKeys,
            List<ForeignKey> foreignKeys) {
        return new TableDefinition(
                name,
                columns,
                key,
                uniqueKeys.stream().map(Index::uniqueConstraint).toList(),
                foreignKeys,
                columns.stream()
                        .flatMap(column -> limits(column).stream())
                        .map(limit -> new Check(null, limit))
                        .toList());
    }

    /** The CREATE TABLE statement, with all of the table's constraints. */
    public final String createTable(TableDefinition table) {
        List<String> parts = new ArrayList<>();
        table.columns().forEach(column -> parts.add(column(table, column)));
        if (!table.primaryKey().isEmpty()) {
            parts.add("PRIMARY KEY " + list(table.primaryKey()));
        }
        table.indexes().stream().filter(Index::isConstraint).forEach(index -> parts.add(unique(index)));
        table.foreignKeys().forEach(key -> parts.add(reference(key)));
        table.checks().forEach(check -> parts.add(check(check)));
        return "CREATE TABLE " + syntax.quote(table.name()) + " (" + String.join(", ", parts) + ")" + tableOptions();
    }

    /** The statements that make tables which may refer to each other in any order. */
    public final List<UndoableStatement> createTables(List<TableDefinition> tables) {
        List<UndoableStatement> statements = new ArrayList<>();
        for (TableDefinition table : tables) {
            statements.add(new UndoableStatement(
                    createTable(refersAhead() ? table : table.withForeignKeys(List.of())), dropTable(table.name())));
        }
        for (TableDefinition table : refersAhead() ? List.<TableDefinition>of() : tables) {
            for (int i = 0; i < table.foreignKeys().size(); i++) {
                ForeignKey key = table.foreignKeys().get(i);
                String name = requireNonNullElse(
                        key.name(), syntax.fold("fk_" + shortened(table.name().name()) + "_" + (i + 1)));
                statements.add(new UndoableStatement(
                        alter(table.name()) + "ADD " + reference(key.named(name)), dropConstraint(table.name(), name)));
            }
        }
        return statements;
    }

    /** Makes an identity column continue after the ids that were given explicitly. It does not commit. */
    public void advanceIdentity(Session session, TableName table, Column identity) throws SQLException {
        engine.advanceIdentity(session.connection(), syntax.quote(table), syntax.quote(identity.name));
    }

    /** The type to declare for a column. {@code isIndexed} if it is part of a key or an index. */
    String typeFor(Column column, boolean isIndexed) {
        int bits = column.bits == 0 ? Long.SIZE : column.bits + (column.isUnsigned ? 1 : 0);
        if (column.type == Type.INTEGER && bits > Long.SIZE && !column.isIdentity) {
            return engine.columnType(JDBCType.NUMERIC, 20, 0, isIndexed);
        }
        JDBCType type =
                switch (column.type) {
                    case INTEGER -> bits <= Integer.SIZE ? JDBCType.INTEGER : JDBCType.BIGINT;
                    case DECIMAL -> JDBCType.NUMERIC;
                    case NUMBER -> JDBCType.DOUBLE;
                    case BOOLEAN -> JDBCType.BOOLEAN;
                    case DATE -> JDBCType.DATE;
                    case TIME -> column.hasOffset ? JDBCType.TIME_WITH_TIMEZONE : JDBCType.TIME;
                    case DATETIME -> column.hasOffset ? JDBCType.TIMESTAMP_WITH_TIMEZONE : JDBCType.TIMESTAMP;
                    case BYTES -> JDBCType.BLOB;
                    default -> JDBCType.VARCHAR;
                };
        return engine.columnType(type, column.size, column.scale, isIndexed);
    }

    /** What follows the columns of a new table. */
    String tableOptions() {
        return "";
    }

    /** Whether a foreign key may name a table that is not there yet. If so, it cannot be added later. */
    boolean refersAhead() {
        return false;
    }

    /** A constant, for a table's definition, where values cannot be bound. */
    String literal(Object value) {
        if (value instanceof Number || value instanceof Boolean) {
            return IsoText.of(value);
        }
        return "'" + IsoText.of(value).replace("'", "''") + "'";
    }

    final String alter(TableName table) {
        return "ALTER TABLE " + syntax.quote(table) + " ";
    }

    final String dropTable(TableName table) {
        return "DROP TABLE " + syntax.quote(table);
    }

    final String dropConstraint(TableName table, String name) {
        return alter(table) + "DROP CONSTRAINT " + syntax.quote(name);
    }

    final String column(TableDefinition table, Column column) {
        String preset = column.isIdentity
                ? engine.identity()
                : column.defaultValue == null || column.type == Type.BYTES
                        ? ""
                        : " DEFAULT " + literal(column.defaultValue);
        return syntax.quote(column.name) + " " + typeFor(column, table.isIndexed(column.name)) + preset
                + (column.nullable ? "" : " NOT NULL");
    }

    final String unique(Index index) {
        return constraint(index.name()) + "UNIQUE " + list(index.columns());
    }

    final String check(Check check) {
        return constraint(check.name()) + "CHECK (" + check.expression() + ")";
    }

    final String reference(ForeignKey key) {
        return constraint(key.name()) + "FOREIGN KEY " + list(key.columns()) + " REFERENCES "
                + syntax.quote(key.target()) + " " + list(key.targetColumns())
                + (key.restricts() ? "" : " ON DELETE " + key.onDelete())
                + (key.onUpdate().isEmpty() ? "" : " ON UPDATE " + key.onUpdate());
    }

    final String list(List<String> names) {
        return names.stream().map(syntax::quote).collect(Collectors.joining(", ", "(", ")"));
    }

    private String constraint(@Nullable String name) {
        return name == null ? "" : "CONSTRAINT " + syntax.quote(name) + " ";
    }

    private List<String> limits(Column column) {
        String name = syntax.quote(column.name);
        List<String> limits = new ArrayList<>();
        if (column.choices != null && !column.choices.isEmpty()) {
            limits.add(name + " IN ("
                    + column.choices.stream().map(this::literal).collect(Collectors.joining(", ")) + ")");
        }
        // MariaDB allows no check on an auto-increment column.
        if (column.min != null && !column.isIdentity) {
            limits.add(name + " >= " + literal(column.min));
        }
        if (column.max != null && !column.isIdentity) {
            limits.add(name + " <= " + literal(column.max));
        }
        return limits;
    }

    /** Engines allow names of about sixty bytes. */
    static String shortened(String name) {
        return name.matches("\\w{1,50}") ? name : Integer.toHexString(name.hashCode());
    }
}
