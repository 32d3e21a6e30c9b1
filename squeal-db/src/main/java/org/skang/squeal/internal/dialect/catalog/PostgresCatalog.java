package org.skang.squeal.internal.dialect.catalog;

import static java.util.Objects.requireNonNullElse;

import java.math.RoundingMode;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Types;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import org.jspecify.annotations.Nullable;
import org.skang.squeal.engine.DatabaseEngine;
import org.skang.squeal.internal.dialect.syntax.PostgresSyntax;
import org.skang.squeal.internal.schema.Column;
import org.skang.squeal.internal.schema.ForeignKey;
import org.skang.squeal.internal.schema.TableName;
import org.skang.squeal.internal.schema.TableRole;
import org.skang.squeal.internal.schema.WriteTraits;
import org.skang.squeal.internal.sql.Session;
import org.skang.squeal.internal.sql.Sql;
import org.skang.squeal.internal.sql.SquealMessages;
import org.skang.value.Notation;

/** PostgreSQL's schema, from pg_catalog. */
public final class PostgresCatalog extends Catalog {

    private static final Map<String, Integer> KNOWN_TYPES = Map.ofEntries(
            Map.entry("int2", Types.SMALLINT),
            Map.entry("int4", Types.INTEGER),
            Map.entry("int8", Types.BIGINT),
            Map.entry("smallserial", Types.SMALLINT),
            Map.entry("serial", Types.INTEGER),
            Map.entry("bigserial", Types.BIGINT),
            Map.entry("numeric", Types.NUMERIC),
            Map.entry("money", Types.NUMERIC),
            Map.entry("float4", Types.REAL),
            Map.entry("float8", Types.DOUBLE),
            Map.entry("bool", Types.BOOLEAN),
            Map.entry("date", Types.DATE),
            Map.entry("time", Types.TIME),
            Map.entry("timetz", Types.TIME_WITH_TIMEZONE),
            Map.entry("timestamp", Types.TIMESTAMP),
            Map.entry("timestamptz", Types.TIMESTAMP_WITH_TIMEZONE),
            Map.entry("bytea", Types.BINARY),
            Map.entry("bpchar", Types.CHAR),
            Map.entry("varchar", Types.VARCHAR),
            Map.entry("text", Types.VARCHAR),
            Map.entry("citext", Types.VARCHAR),
            Map.entry("name", Types.VARCHAR));

    /** Types shown as text that have an order of their own. */
    private static final Set<String> ORDERED = Set.of("enum", "uuid", "interval", "inet");

    private static final Map<String, String> ACTIONS_BY_CODE =
            Map.of("c", "CASCADE", "n", "SET NULL", "d", "SET DEFAULT");

    private final PostgresSyntax postgres;
    private final PostgresQueries queries;
    private final PostgresMoney money = new PostgresMoney();

    /** Reads nothing yet. */
    public PostgresCatalog(DatabaseEngine engine, PostgresSyntax syntax) {
        super(engine, syntax);
        postgres = syntax;
        queries = new PostgresQueries(syntax);
    }

    @Override
    public CatalogQueries queries() {
        return queries;
    }

    @Override
    public String defaultSchema(Session session) throws SQLException {
        return session.list(new Sql(PostgresQueries.DEFAULT_SCHEMA), row -> requireNonNullElse(row.getString(1), ""))
                .get(0);
    }

    @Override
    public Map<TableName, Boolean> tables(Session session) throws SQLException {
        Map<TableName, Boolean> tables = new LinkedHashMap<>();
        session.list(
                new Sql(PostgresQueries.TABLES),
                row -> tables.put(new TableName(row.getString(1), row.getString(2)), row.getBoolean(3)));
        return tables;
    }

    @Override
    public DefinitionReader definitions() {
        return new PostgresDefinitionReader(this);
    }

    @Override
    public GrantsReader grants() {
        return new PostgresGrantsReader();
    }

    @Override
    public List<Column.Builder> columns(Session session, TableName table) throws SQLException {
        return session.list(queries.columns(table), row -> {
            Column.Builder column = Column.builder(row.getString(1));
            column.id = row.getLong(10);
            column.typeName = row.getString(2);
            applyModifier(column, row.getInt(3));
            column.scale = column.typeName.equals("money") ? row.getInt("money_places") : column.scale;
            postgres.setEncoding(row.getString("encoding"));
            Refusals.ofEncoding(column, row.getString("encoding"));
            column.nullable = !row.getBoolean(4);
            column.defaultSql = row.getString(5);
            column.isIdentity = !row.getString(6).isBlank()
                    || String.valueOf(column.defaultSql).startsWith("nextval(");
            column.isReadOnly =
                    row.getString(6).equals("a") || !row.getString(7).isBlank();
            column.comment = requireNonNullElse(row.getString(8), "");
            column.choices = column.typeName.equals("enum")
                    ? List.of((Object[]) row.getArray(9).getArray())
                    : null;
            return column;
        });
    }

    @Override
    public @Nullable String withoutRowsOf(Session session, TableName table, Set<TableName> heirs) throws SQLException {
        return StorageReader.withoutRowsOf(session, syntax, table, heirs);
    }

    @Override
    public List<String> primaryKey(Session session, TableName table) throws SQLException {
        return session.list(queries.primaryKey(table), row -> names(row, 1)).stream()
                .findFirst()
                .orElse(List.of());
    }

    @Override
    public Collection<List<@Nullable String>> uniqueKeys(Session session, TableName table) throws SQLException {
        return session.list(
                queries.uniqueKeys(table),
                row -> Arrays.asList((@Nullable String[]) row.getArray(1).getArray()));
    }

    @Override
    public List<ForeignKey> foreignKeys(Session session, TableName table) throws SQLException {
        return session.list(queries.keysFrom(table), PostgresCatalog::foreignKey);
    }

    @Override
    public List<ForeignKey> referrers(Session session, TableName table) throws SQLException {
        return session.list(queries.keysTo(table), PostgresCatalog::foreignKey);
    }

    @Override
    public Map<String, String> checks(Session session, TableName table) throws SQLException {
        Map<String, String> checks = new LinkedHashMap<>();
        session.list(queries.checks(table), row -> {
            String check = row.getString(2);
            String column = row.getString(3);
            // A domain's check calls its column VALUE.
            String about = column == null
                    ? check
                    : check.replaceAll("(?<=[( ])VALUE(?=[ ):,])", Matcher.quoteReplacement(syntax.quote(column)));
            return checks.put(
                    checks.containsKey(row.getString(1)) ? row.getString(1) + " " + column : row.getString(1), about);
        });
        return checks;
    }

    @Override
    public Map<TableName, TableRole> storage(Session session) throws SQLException {
        return StorageReader.ofPostgres(session);
    }

    @Override
    public WriteTraits writeTraits(Session session, TableName table, boolean isView) throws SQLException {
        return WriteTraitsReader.ofPostgres(session, syntax.quote(table));
    }

    /** An array's type is named after its items'. Only boxes are not separated by commas. */
    @Override
    public @Nullable Notation notation(Column column) {
        return column.typeName.startsWith("_") && !column.typeName.equals("_box")
                ? Notation.BRACES
                : super.notation(column);
    }

    @Override
    public void describe(Column.Builder column) {
        column.jdbcType = KNOWN_TYPES.getOrDefault(column.typeName, Types.OTHER);
        super.describe(column);
        if (column.jdbcType == Types.OTHER && !ORDERED.contains(column.typeName)) {
            // json has no =, and an array read in binary would be spelt by the driver.
            column.codec = column.codec.selecting("CAST(%s AS text)");
            column.comparison = column.codec;
            column.order = List.of(column.codec);
        }
        if (column.typeName.equals("money")) {
            money.describe(column);
        }
        Refusals.add(
                column,
                value -> value instanceof String text && text.indexOf('\0') >= 0
                        ? SquealMessages.get("limit.nul")
                        : null);
    }

    /** A type modifier is a length plus 4, a precision and scale in 16 bits each plus 4, or the digits of a second. */
    private static void applyModifier(Column.Builder column, int modifier) {
        if (column.typeName.startsWith("time")) {
            column.scale = modifier < 0 ? 6 : modifier;
        } else if (modifier >= 4 && column.typeName.equals("numeric")) {
            int scale = (modifier - 4) & 0xFFFF;
            column.size = scale > 1000 ? -1 : (modifier - 4) >> 16;
            column.scale = scale > 1000 ? 0 : scale;
            if (scale > 1000) {
                // A negative scale, in 11 bits, rounds to tens or hundreds.
                Refusals.ofDecimals(column, decimal -> decimal.setScale(scale - 2048, RoundingMode.HALF_UP));
            }
        } else if (modifier >= 4) {
            column.size = modifier - 4;
        }
    }

    private static ForeignKey foreignKey(ResultSet row) throws SQLException {
        return new ForeignKey(
                new TableName(row.getString(1), row.getString(2)),
                names(row, 3),
                new TableName(row.getString(4), row.getString(5)),
                names(row, 6),
                ACTIONS_BY_CODE.getOrDefault(row.getString(7), ""),
                ACTIONS_BY_CODE.getOrDefault(row.getString(8), ""),
                row.getString(9));
    }

    private static List<String> names(ResultSet row, int index) throws SQLException {
        return List.of((String[]) row.getArray(index).getArray());
    }
}
