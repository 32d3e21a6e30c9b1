package org.skang.squeal.internal.dialect.catalog;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.skang.squeal.engine.DatabaseEngine;
import org.skang.squeal.internal.dialect.syntax.Syntax;
import org.skang.squeal.internal.schema.Column;
import org.skang.squeal.internal.schema.ForeignKey;
import org.skang.squeal.internal.schema.TableName;
import org.skang.squeal.internal.schema.TableRole;
import org.skang.squeal.internal.schema.WriteTraits;
import org.skang.squeal.internal.sql.Codec;
import org.skang.squeal.internal.sql.Codecs;
import org.skang.squeal.internal.sql.Session;
import org.skang.squeal.internal.sql.Sql;
import org.skang.squeal.internal.sql.SqlFunction;
import org.skang.value.Type;

/** SQLite's schema. It is read with pragmas, since the driver's metadata guesses from the text of CREATE TABLE. */
public final class SqliteCatalog extends Catalog {
    private static final int SAMPLED = 500;

    /** Reads nothing yet. */
    public SqliteCatalog(DatabaseEngine engine, Syntax syntax) {
        super(engine, syntax);
    }

    @Override
    public DefinitionReader definitions() {
        return new SqliteDefinitionReader(this);
    }

    @Override
    public GrantsReader grants() {
        return new SqliteGrantsReader();
    }

    @Override
    public String defaultSchema(Session session) {
        return "";
    }

    @Override
    public Map<TableName, Boolean> tables(Session session) throws SQLException {
        Map<TableName, Boolean> tables = new LinkedHashMap<>();
        session.list(
                new Sql(
                        "SELECT name, type FROM sqlite_master WHERE type IN ('table', 'view') AND name NOT GLOB 'sqlite_*'"),
                row -> tables.put(
                        new TableName("", row.getString(1)), row.getString(2).equals("view")));
        return tables;
    }

    @Override
    public List<Column.Builder> columns(Session session, TableName table) throws SQLException {
        // A key that has no index of its own is the row id, which is generated.
        boolean keyIsRowId =
                session.queryLong(Sql.of("SELECT count(*) FROM pragma_index_list(?) WHERE origin = 'pk'", table.name()))
                        == 0;
        List<Column.Builder> columns = session.list(
                Sql.of(
                        "SELECT name, type, \"notnull\", dflt_value, pk, hidden FROM pragma_table_xinfo(?) WHERE hidden <> 1",
                        table.name()),
                row -> {
                    Column.Builder column = Column.builder(row.getString(1));
                    column.typeName = row.getString(2);
                    column.isIdentity = keyIsRowId && row.getInt(5) > 0;
                    column.nullable = !row.getBoolean(3) && !column.isIdentity;
                    column.defaultSql = row.getString(4);
                    column.isReadOnly = row.getInt(6) > 1;
                    return column;
                });
        for (Column.Builder column : columns) {
            SqliteCodecs.describe(
                    column,
                    SqliteCodecs.typeOf(column.typeName).isTemporal() ? sample(session, table, column) : List.of());
        }
        return columns;
    }

    /** The driver reports NUMERIC for any expression, so only a declared type is trusted. */
    @Override
    public List<Column> columns(ResultSetMetaData result) throws SQLException {
        List<Column> columns = new ArrayList<>();
        for (int i = 1; i <= result.getColumnCount(); i++) {
            Column.Builder column = Column.builder(result.getColumnLabel(i));
            column.typeName =
                    requireNonNullElse(result.getTableName(i), "").isEmpty() ? "" : result.getColumnTypeName(i);
            SqliteCodecs.describe(column, List.of());
            columns.add(column.build());
        }
        return columns;
    }

    /** Columns are described as they are read, because a date's spelling is learnt from the data. */
    @Override
    public void describe(Column.Builder column) {}

    @Override
    public List<String> primaryKey(Session session, TableName table) throws SQLException {
        return session.list(
                Sql.of("SELECT name FROM pragma_table_info(?) WHERE pk > 0 ORDER BY pk", table.name()),
                row -> row.getString(1));
    }

    @Override
    public Collection<List<@Nullable String>> uniqueKeys(Session session, TableName table) throws SQLException {
        Map<String, List<@Nullable String>> keys = new LinkedHashMap<>();
        session.list(
                Sql.of(
                        "SELECT i.name, c.name FROM pragma_index_list(?) i, pragma_index_info(i.name) c WHERE i.\"unique\" AND NOT i.partial ORDER BY i.seq DESC, c.seqno",
                        table.name()),
                row -> keys.computeIfAbsent(row.getString(1), index -> new ArrayList<>())
                        .add(row.getString(2)));
        return keys.values();
    }

    @Override
    public List<ForeignKey> foreignKeys(Session session, TableName table) throws SQLException {
        return foreignKeys(session, "child", table);
    }

    /** A key may name its table in another case, leave out the columns it refers to, or name a table that is gone. */
    private static List<ForeignKey> foreignKeys(Session session, String side, TableName table) throws SQLException {
        return merge(session.list(
                Sql.of("""
                SELECT k.id, child.name, k."from", parent.name, c.name, iif(k.on_delete IN ('NO ACTION', 'RESTRICT'), '', k.on_delete),
                          iif(k.on_update IN ('NO ACTION', 'RESTRICT'), '', k.on_update)
                FROM sqlite_master child, pragma_foreign_key_list(child.name) k
                JOIN sqlite_master parent ON parent.type = 'table' AND parent.name = k."table" COLLATE NOCASE
                JOIN pragma_table_info(parent.name) c ON c.name = k."to" COLLATE NOCASE OR (k."to" IS NULL AND c.pk = k.seq + 1)
                WHERE child.type = 'table' AND""" + " " + side + ".name = ? ORDER BY child.name, k.id DESC, k.seq", table.name()),
                row -> Map.entry(
                        row.getString(1),
                        new ForeignKey(
                                new TableName("", row.getString(2)),
                                List.of(row.getString(3)),
                                new TableName("", row.getString(4)),
                                List.of(row.getString(5)),
                                row.getString(6),
                                row.getString(7),
                                null))));
    }

    @Override
    public List<ForeignKey> referrers(Session session, TableName table) throws SQLException {
        return foreignKeys(session, "parent", table);
    }

    /** Values from all over the table, since its oldest rows may have been written by another program than the rest. */
    private List<Object> sample(Session session, TableName table, Column.Builder column) throws SQLException {
        String values = "SELECT %1$s FROM %2$s WHERE %1$s IS NOT NULL"
                .formatted(syntax.quote(column.name), syntax.quote(table));
        SqlFunction<ResultSet, Object> value = row -> requireNonNull(Codecs.fromDriver(row.getObject(1)));
        List<Object> sample = session.list(new Sql(values + " LIMIT " + SAMPLED), value);
        Sql hasRowIds =
                Sql.of("SELECT count(*) FROM pragma_table_list(?) WHERE type = 'table' AND NOT wr", table.name());
        if (sample.size() < SAMPLED || session.queryLong(hasRowIds) == 0) {
            return sample;
        }
        return session.list(new Sql("""
                WITH RECURSIVE steps (n) AS (SELECT 0 UNION ALL SELECT n + 1 FROM steps WHERE n < %3$s),
                  ends (low, high) AS (SELECT (SELECT min(_rowid_) FROM %2$s), (SELECT max(_rowid_) FROM %2$s))
                SELECT %1$s FROM %2$s WHERE %1$s IS NOT NULL AND _rowid_ IN (
                  SELECT (SELECT min(_rowid_) FROM %2$s WHERE _rowid_ >= low + (1.0 * high - low) * n / %3$s) FROM steps, ends)
                UNION ALL SELECT * FROM (SELECT %1$s FROM %2$s WHERE %1$s IS NOT NULL ORDER BY _rowid_ DESC LIMIT 20)""".formatted(syntax.quote(column.name), syntax.quote(table), SAMPLED)), value);
    }

    @Override
    public Map<String, String> checks(Session session, TableName table) throws SQLException {
        Map<String, String> checks = new LinkedHashMap<>();
        // Errors name a check that has no name by its text.
        text(session, table)
                .checks()
                .forEach(check -> checks.put(requireNonNullElse(check.name(), check.expression()), check.expression()));
        return checks;
    }

    @Override
    public Map<TableName, TableRole> storage(Session session) throws SQLException {
        return StorageReader.ofSqlite(session, syntax.lexer());
    }

    @Override
    public @Nullable Column hiddenKey(Session session, TableName table) throws SQLException {
        return StorageReader.fullTextKey(session, syntax.lexer(), table);
    }

    @Override
    public WriteTraits writeTraits(Session session, TableName table, boolean isView) throws SQLException {
        return WriteTraitsReader.ofSqlite(session, syntax.lexer(), table);
    }

    SqliteTableParser text(Session session, TableName table) throws SQLException {
        List<String> found = session.list(
                Sql.of("SELECT sql FROM sqlite_master WHERE type = 'table' AND name = ?", table.name()),
                row -> row.getString(1));
        return new SqliteTableParser(syntax.lexer(), found.isEmpty() ? "" : found.get(0));
    }

    @Override
    public Codec arguments() {
        return new Codec(ResultSet::getObject, SqliteCodecs::bind);
    }

    @Override
    public Column readAs(Column found, Type wanted) {
        Column.Builder column = Column.builder(found.name);
        column.typeName = switch (wanted) {
            case STRING -> "TEXT";
            case NUMBER -> "REAL";
            case BYTES -> "BLOB";
            default -> wanted.name();
        };
        SqliteCodecs.describe(column, List.of());
        return column.build();
    }
}
