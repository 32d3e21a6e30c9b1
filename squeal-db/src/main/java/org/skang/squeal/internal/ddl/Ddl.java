package org.skang.squeal.internal.ddl;

import static java.util.Objects.requireNonNullElse;

import java.sql.JDBCType;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.skang.squeal.engine.DatabaseEngine;
import org.skang.squeal.internal.dialect.syntax.Syntax;
import org.skang.squeal.internal.schema.Check;
import org.skang.squeal.internal.schema.Column;
import org.skang.squeal.internal.schema.ForeignKey;
import org.skang.squeal.internal.schema.Index;
import org.skang.squeal.internal.schema.TableDefinition;
import org.skang.squeal.internal.schema.TableExtras;
import org.skang.squeal.internal.schema.TableName;
import org.skang.squeal.internal.sql.Session;
import org.skang.value.IsoText;
import org.skang.value.Type;

/**
 * Writes the statements that make and change tables. The base class writes standard SQL with the types that the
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
                uniqueKeys.stream()
                        .map(unique -> Index.uniqueConstraint(null, unique))
                        .toList(),
                foreignKeys,
                columns.stream()
                        .flatMap(column -> Limits.of(this, column).stream())
                        .toList(),
                TableExtras.NONE);
    }

    /** The CREATE TABLE statement, with the table's constraints but not its other indexes. */
    public final String createTable(TableDefinition table) {
        return createTable(table, true);
    }

    final String createTable(TableDefinition table, boolean withForeignKeys) {
        List<String> parts = new ArrayList<>();
        table.columns().forEach(column -> parts.add(column(table, column)));
        if (!table.primaryKey().isEmpty()) {
            parts.add("PRIMARY KEY "
                    + (table.extras().neverReusesIds()
                            ? "(" + syntax.quote(table.primaryKey().get(0)) + " AUTOINCREMENT)"
                            : list(table.primaryKey()))
                    + table.extras().ending("primary", table.primaryKey()));
        }
        table.indexes().stream()
                .filter(Index::isConstraint)
                .forEach(index -> parts.add(unique(index) + table.extras().ending("unique", index.columns())));
        if (withForeignKeys) {
            table.foreignKeys()
                    .forEach(key -> parts.add(reference(key) + table.extras().ending("references", key.columns())));
        }
        table.checks().stream().filter(check -> check.column() == null).forEach(check -> parts.add(check(check)));
        return "CREATE TABLE " + syntax.quote(table.name()) + " (" + String.join(", ", parts) + ")" + tableOptions()
                + (table.extras().options().isEmpty()
                        ? ""
                        : " " + table.extras().options());
    }

    /** The statements that make tables which may refer to each other in any order. */
    public final List<UndoableStatement> createTables(List<TableDefinition> tables) {
        List<UndoableStatement> statements = new ArrayList<>();
        for (TableDefinition table : tables) {
            statements.add(
                    new UndoableStatement(createTable(table, allowsForwardReferences()), dropTable(table.name())));
            table.indexes().stream()
                    .filter(index -> !index.isConstraint())
                    .forEach(index -> statements.add(
                            new UndoableStatement(addIndex(table.name(), index), dropIndex(table.name(), index))));
        }
        for (TableDefinition table : allowsForwardReferences() ? List.<TableDefinition>of() : tables) {
            for (int i = 0; i < table.foreignKeys().size(); i++) {
                ForeignKey key = table.foreignKeys().get(i);
                String name = requireNonNullElse(
                        key.name(), syntax.fold("fk_" + shortened(table.name().name()) + "_" + (i + 1)));
                statements.add(new UndoableStatement(
                        addForeignKey(table.name(), key.named(name)), dropConstraint(table.name(), name)));
            }
        }
        return statements;
    }

    /**
     * The statements that turn tables as they are into those wanted, keeping their rows. Tables and columns are matched
     * by exact name, so a rename is a drop and an add, and new columns go last. Values that a narrower type cannot hold
     * fail a statement, except that engines round to fewer decimal places. Run the statements in order on one connection
     * that is then discarded: H2 and MariaDB commit each of them, and SQLite's manage their own transaction.
     *
     * @param current definitions that were read from the database, including every table that refers to a changed one.
     *     Those that are not wanted are dropped
     * @throws IllegalArgumentException if a wanted table is inconsistent, or a change cannot be made safely
     */
    public final List<String> migrate(List<TableDefinition> current, List<TableDefinition> wanted) {
        return alterations().enclosed(statements(SchemaChange.between(this, current, wanted)));
    }

    /** How the engine renames, and keeps a change of schema whole. */
    public Alterations alterations() {
        return new Alterations(this);
    }

    /**
     * Makes a {@link Column#isNumbered numbered} column continue after the keys that were given explicitly. Its sequence
     * only moves forward, in its own steps and within its bounds, and stays where it is if the user may not move it. Call
     * this inside a transaction, which it does not commit.
     */
    public final void advanceIdentity(Session session, TableName table, Column identity) throws SQLException {
        if (identity.type.isNumeric()) {
            advance(session, table, identity);
        }
    }

    void advance(Session session, TableName table, Column column) throws SQLException {
        if (column.isIdentity) {
            engine.advanceIdentity(session.connection(), table.schema(), table.name(), column.name);
        }
    }

    List<String> statements(SchemaChange change) {
        return AlterPlan.statements(this, change);
    }

    /** The nearest type that this engine has for a column. {@code isIndexed} if it is part of a key or an index. */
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

    /** This engine's name for a standard function, such as CHAR_LENGTH. */
    public final String function(String standard) {
        return idioms().ownName(standard);
    }

    /** Text in a form that equals only the very same text, whatever its collation. */
    public final String exactly(String text) {
        return idioms().exactly(text);
    }

    Idioms idioms() {
        return new StandardIdioms(this);
    }

    /** What follows the columns of a new table. */
    String tableOptions() {
        return "";
    }

    /** Whether a foreign key may name a table that is not there yet. If so, it cannot be added later. */
    boolean allowsForwardReferences() {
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

    final String dropConstraint(TableName table, @Nullable String name) {
        return alter(table) + "DROP CONSTRAINT " + quoteToDrop(table, name);
    }

    final String quoteToDrop(TableName table, @Nullable String constraint) {
        if (constraint == null) {
            throw new IllegalArgumentException("cannot drop a constraint of '" + table.name()
                    + "' without its name; read the table's definition from the database");
        }
        return syntax.quote(constraint);
    }

    /** A column's declaration. */
    final String column(TableDefinition table, Column column) {
        StringJoiner sql = new StringJoiner(" ").add(syntax.quote(column.name));
        String defaultSql = defaultOf(column);
        String generation = !column.isIdentity
                ? (defaultSql == null ? "" : " DEFAULT " + defaultSql)
                : column.isReadOnly ? " GENERATED ALWAYS AS IDENTITY" : engine.identity();
        sql.add(type(table, column) + generation);
        if (!column.clauses.isEmpty()) {
            sql.add(column.clauses);
        }
        if (!column.nullable) {
            sql.add("NOT NULL" + table.extras().ending("null", List.of(column.name)));
        }
        return sql + columnEnding(table, column);
    }

    /** What only this engine puts at the end of a column's declaration. */
    String columnEnding(TableDefinition table, Column column) {
        return "";
    }

    /** A column's type with its collation. */
    final String type(TableDefinition table, Column column) {
        String type = column.declaredType != null ? column.declaredType : typeFor(column, table.isIndexed(column.name));
        // The column's own collation replaces the one that a new key would get.
        return column.collation == null || (column.declaredType == null && column.type != Type.STRING)
                ? type
                : type.replaceFirst(" COLLATE \\w+$", "") + " COLLATE " + column.collation;
    }

    /** A column's default as SQL, or null. */
    @Nullable
    String defaultOf(Column column) {
        if (column.isIdentity) {
            return null;
        }
        if (column.defaultSql != null) {
            return syntax.lexer().tokens(column.defaultSql).size() == 1
                    ? column.defaultSql
                    : "(" + column.defaultSql + ")";
        }
        return column.defaultValue == null || column.type == Type.BYTES ? null : literal(column.defaultValue);
    }

    /** Whether the engine made an index itself for a foreign key, and needs it while the key exists. */
    boolean isMadeFor(Index index, ForeignKey key) {
        return false;
    }

    /** Whether a column's being an identity is declared, and does not just follow from its being the key. */
    boolean declaresIdentity() {
        return true;
    }

    List<String> addColumn(TableDefinition table, Column column) {
        return List.of(alter(table.name()) + "ADD COLUMN " + column(table, column));
    }

    List<String> alterColumn(TableDefinition table, ColumnChange change) {
        String alter = alter(table.name()) + "ALTER COLUMN " + syntax.quote(change.after().name) + " ";
        String defaultSql = defaultOf(change.after());
        // The old default may not fit the new type.
        boolean resetsDefault = change.changesDefault() || change.changesType();
        List<String> statements = new ArrayList<>();
        if (resetsDefault && defaultOf(change.before()) != null) {
            statements.add(alter + "DROP DEFAULT");
        }
        if (change.changesType()) {
            statements.add(alter + "SET DATA TYPE " + type(table, change.after()) + conversion(table, change));
        }
        if (resetsDefault && defaultSql != null) {
            statements.add(alter + "SET DEFAULT " + defaultSql);
        }
        if (change.changesNullability()) {
            statements.add(alter + (change.after().nullable ? "DROP" : "SET") + " NOT NULL");
        }
        return statements;
    }

    /** What follows a column's new type to say how its values are converted. */
    String conversion(TableDefinition table, ColumnChange change) {
        return "";
    }

    final String dropColumn(TableName table, Column column) {
        return alter(table) + "DROP COLUMN " + syntax.quote(column.name);
    }

    final String addIndex(TableName table, Index index) {
        if (index.isConstraint()) {
            return alter(table) + "ADD " + unique(index);
        }
        return "CREATE " + (index.isUnique() ? "UNIQUE " : "")
                + indexOn(index.method(), syntax.quote(nameOf(table, index)), syntax.quote(table)) + " " + keys(index);
    }

    /** The middle of CREATE INDEX, where engines name the method in different places. */
    String indexOn(String method, String index, String table) {
        return (method.isEmpty() ? "" : method + " ") + "INDEX " + index + " ON " + table;
    }

    String dropIndex(TableName table, Index index) {
        return index.isConstraint()
                ? dropConstraint(table, index.name())
                : "DROP INDEX " + syntax.quote(new TableName(table.schema(), nameOf(table, index)));
    }

    String dropCheck(TableDefinition table, Check check) {
        return dropConstraint(table.name(), check.name());
    }

    final List<String> createIndexes(TableDefinition table) {
        return table.indexes().stream()
                .filter(index -> !index.isConstraint())
                .map(index -> addIndex(table.name(), index))
                .toList();
    }

    final String addForeignKey(TableName table, ForeignKey key) {
        return alter(table) + "ADD " + reference(key);
    }

    String dropForeignKey(TableName table, ForeignKey key) {
        return dropConstraint(table, key.name());
    }

    /** An index's own name, or else one made from its table and columns. */
    final String nameOf(TableName table, Index index) {
        String made = table.name() + "_" + String.join("_", index.columns()) + requireNonNullElse(index.keysSql(), "")
                + index.method();
        return requireNonNullElse(index.name(), syntax.fold((index.isUnique() ? "ux_" : "ix_") + shortened(made)));
    }

    private String keys(Index index) {
        return requireNonNullElse(index.keysSql(), list(index.columns()));
    }

    private String unique(Index index) {
        return constraint(index.name()) + "UNIQUE " + keys(index);
    }

    final String check(Check check) {
        return constraint(check.name()) + "CHECK (" + check.expression() + ")";
    }

    private String reference(ForeignKey key) {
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

    /** Engines allow names of about sixty bytes. */
    static String shortened(String name) {
        return name.matches("\\w{1,50}") ? name : Integer.toHexString(name.hashCode());
    }
}
