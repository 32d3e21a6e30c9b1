package org.skang.squeal.internal.dialect.catalog;

import static java.util.Objects.requireNonNullElse;

import java.math.BigDecimal;
import java.sql.DatabaseMetaData;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.sql.Types;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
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
import org.skang.squeal.internal.sql.Token;
import org.skang.value.Notation;
import org.skang.value.Type;

/**
 * Reads a schema through JDBC's metadata. The built-in engines' subclasses replace the parts that their driver gets
 * wrong or leaves out. Most methods cost one query. Immutable.
 */
public class Catalog {
    private static final int UNLIMITED = 1_000_000_000;
    private static final Map<Integer, String> ACTIONS = Map.of(
            DatabaseMetaData.importedKeyCascade,
            "CASCADE",
            DatabaseMetaData.importedKeySetNull,
            "SET NULL",
            DatabaseMetaData.importedKeySetDefault,
            "SET DEFAULT");

    final Syntax syntax;
    final DatabaseEngine engine;

    /** Reads nothing yet. */
    public Catalog(DatabaseEngine engine, Syntax syntax) {
        this.engine = engine;
        this.syntax = syntax;
    }

    /** The type that a SQL type's name most likely means. */
    public static Type typeNamed(String declared) {
        return SqliteCodecs.typeOf(declared);
    }

    /** The schema that unqualified names are in. */
    public String defaultSchema(Session session) throws SQLException {
        return requireNonNullElse(session.connection().getSchema(), "");
    }

    /** Every table and view of the user's, and whether it is a view. */
    public Map<TableName, Boolean> tables(Session session) throws SQLException {
        Map<TableName, Boolean> tables = new LinkedHashMap<>();
        String[] kinds = {"TABLE", "BASE TABLE", "PARTITIONED TABLE", "FOREIGN TABLE", "VIEW", "MATERIALIZED VIEW"};
        Session.mapRows(
                metadata(session).getTables(session.connection().getCatalog(), null, "%", kinds),
                row -> tables.put(
                        tableName(row, "TABLE_"), row.getString("TABLE_TYPE").endsWith("VIEW")));
        tables.keySet()
                .removeIf(table -> table.schema().equalsIgnoreCase("information_schema")
                        || table.schema().equalsIgnoreCase("pg_catalog"));
        return tables;
    }

    /** The tables that serve other tables. */
    public Map<TableName, TableRole> storage(Session session) throws SQLException {
        return Map.of();
    }

    /** A condition that leaves out of a table the rows of some that inherit from it; null if there are none. */
    public @Nullable String withoutRowsOf(Session session, TableName table, Set<TableName> heirs) throws SQLException {
        return null;
    }

    /** The key of a table that does not list it among its columns, or null. */
    public @Nullable Column hiddenKey(Session session, TableName table) throws SQLException {
        return null;
    }

    /** The names of the schemas, empty ones too. */
    public List<String> schemas(Session session) throws SQLException {
        return Session.mapRows(metadata(session).getSchemas(), row -> row.getString("TABLE_SCHEM"));
    }

    /** Whether tables of other schemas belong to this database too. */
    public boolean listsOtherSchemas() {
        return true;
    }

    /** A table's columns with their declared types, not yet {@link #describe described}. */
    public List<Column.Builder> columns(Session session, TableName table) throws SQLException {
        String escape = metadata(session).getSearchStringEscape();
        UnaryOperator<@Nullable String> literal = name -> name == null
                ? null
                : name.replace(escape, escape + escape)
                        .replace("_", escape + "_")
                        .replace("%", escape + "%");
        List<Column.Builder> columns = new ArrayList<>();
        Session.mapRows(
                metadata(session)
                        .getColumns(catalogOf(table), literal.apply(schemaOf(table)), literal.apply(table.name()), "%"),
                row -> {
                    Column.Builder column = declared(
                            row.getString("COLUMN_NAME"),
                            row.getInt("DATA_TYPE"),
                            row.getString("TYPE_NAME"),
                            row.getInt("COLUMN_SIZE"));
                    int digits = row.getInt("DECIMAL_DIGITS");
                    column.scale = row.wasNull() ? -1 : digits;
                    column.nullable = row.getInt("NULLABLE") != DatabaseMetaData.columnNoNulls;
                    column.comment = requireNonNullElse(row.getString("REMARKS"), "");
                    column.defaultSql = row.getString("COLUMN_DEF");
                    column.isIdentity = "YES".equals(row.getString("IS_AUTOINCREMENT"));
                    column.isReadOnly = "YES".equals(row.getString("IS_GENERATEDCOLUMN"));
                    // A driver that has no escape also gives the tables whose names merely match.
                    return table.name().equals(row.getString("TABLE_NAME")) && columns.add(column);
                });
        return columns;
    }

    /** A query's columns, {@link #describe described}. Any value may be NULL, and no limit is trusted. */
    public List<Column> columns(ResultSetMetaData result) throws SQLException {
        List<Column> columns = new ArrayList<>();
        for (int i = 1; i <= result.getColumnCount(); i++) {
            Column.Builder column =
                    declared(result.getColumnLabel(i), result.getColumnType(i), result.getColumnTypeName(i), 0);
            describe(column);
            columns.add(column.build());
        }
        return columns;
    }

    /** The primary key's columns, in order. */
    public List<String> primaryKey(Session session, TableName table) throws SQLException {
        Map<Integer, String> key = new TreeMap<>();
        Session.mapRows(
                metadata(session).getPrimaryKeys(catalogOf(table), schemaOf(table), table.name()),
                row -> key.put(row.getInt("KEY_SEQ"), row.getString("COLUMN_NAME")));
        return List.copyOf(key.values());
    }

    /** The columns of each unique index that covers all rows. A name may be an expression's, or null. */
    public Collection<List<@Nullable String>> uniqueKeys(Session session, TableName table) throws SQLException {
        Map<String, List<@Nullable String>> keys = new LinkedHashMap<>();
        Session.mapRows(
                metadata(session).getIndexInfo(catalogOf(table), schemaOf(table), table.name(), true, true),
                row -> row.getString("INDEX_NAME") != null
                        && row.getString("FILTER_CONDITION") == null
                        && keys.computeIfAbsent(row.getString("INDEX_NAME"), index -> new ArrayList<>())
                                .add(row.getString("COLUMN_NAME")));
        return keys.values();
    }

    /** The table's own foreign keys. */
    public List<ForeignKey> foreignKeys(Session session, TableName table) throws SQLException {
        return foreignKeys(metadata(session).getImportedKeys(catalogOf(table), schemaOf(table), table.name()));
    }

    /** The foreign keys that refer to the table. */
    public List<ForeignKey> referrers(Session session, TableName table) throws SQLException {
        return foreignKeys(metadata(session).getExportedKeys(catalogOf(table), schemaOf(table), table.name()));
    }

    /** Each CHECK's expression, by the constraint's name. */
    public Map<String, String> checks(Session session, TableName table) throws SQLException {
        return Map.of();
    }

    /** What may make the table's writes do something other than they say. */
    public WriteTraits writeTraits(Session session, TableName table, boolean isView) throws SQLException {
        return WriteTraits.NONE;
    }

    /** What reads the rest of a table's description, which opening it does not need. */
    public DefinitionReader definitions() {
        return new DefinitionReader(this);
    }

    /** The queries that can be sent together. */
    public CatalogQueries queries() {
        return new CatalogQueries();
    }

    /** What reads who is connected and what they may do. */
    public GrantsReader grants() {
        return new GrantsReader();
    }

    /** Gives a column its type and codecs, from its declared type. */
    public void describe(Column.Builder column) {
        column.hasOffset =
                column.jdbcType == Types.TIMESTAMP_WITH_TIMEZONE || column.jdbcType == Types.TIME_WITH_TIMEZONE;
        column.type = switch (column.jdbcType) {
            case Types.TINYINT, Types.SMALLINT, Types.INTEGER, Types.BIGINT -> Type.INTEGER;
            case Types.DECIMAL, Types.NUMERIC -> Type.DECIMAL;
            case Types.REAL, Types.FLOAT, Types.DOUBLE -> Type.NUMBER;
            case Types.BOOLEAN, Types.BIT -> Type.BOOLEAN;
            case Types.DATE -> Type.DATE;
            case Types.TIME, Types.TIME_WITH_TIMEZONE -> Type.TIME;
            case Types.TIMESTAMP, Types.TIMESTAMP_WITH_TIMEZONE -> Type.DATETIME;
            case Types.BINARY, Types.VARBINARY, Types.LONGVARBINARY, Types.BLOB -> Type.BYTES;
            default -> Type.STRING;
        };
        column.bits = Map.of(Types.TINYINT, 8, Types.SMALLINT, 16, Types.INTEGER, 32, Types.BIGINT, 64)
                .getOrDefault(column.jdbcType, 0);
        column.isText = Set.of(
                        Types.CHAR,
                        Types.NCHAR,
                        Types.VARCHAR,
                        Types.NVARCHAR,
                        Types.LONGVARCHAR,
                        Types.LONGNVARCHAR,
                        Types.CLOB,
                        Types.NCLOB)
                .contains(column.jdbcType);
        if (!column.isText && column.type != Type.DECIMAL && column.type != Type.BYTES) {
            column.size = -1;
        }
        if (column.type != Type.DECIMAL && !column.type.isTemporal()) {
            column.scale = -1;
        }
        Codec.ValueReader reader =
                switch (column.jdbcType) {
                    case Types.REAL -> Codecs::readFloat;
                    case Types.CHAR, Types.NCHAR -> Codecs::readPadded;
                    default -> Codecs.reader(engine, column.type, column.hasOffset);
                };
        boolean isSingle = column.jdbcType == Types.REAL;
        boolean hasOffset = column.hasOffset;
        column.use(new Codec(reader, Codecs.binder(engine, value -> forColumn(value, isSingle, hasOffset))));
        if (isSingle) {
            Refusals.ofSingles(column);
        }
    }

    /** What the text of a column's values spells, or null if it is nothing but text. */
    public @Nullable Notation notation(Column column) {
        return switch (column.typeName.toLowerCase(Locale.ROOT)) {
            case "json", "jsonb" -> Notation.JSON;
            case "uuid" -> Notation.UUID;
            default -> null;
        };
    }

    /** The members that a column of {@link Notation#SET} can have. */
    public final List<Object> members(Column column) {
        return enumValues(column.typeName);
    }

    /** Binds the values that a script gives with its own SQL, whose column types are not known. */
    public Codec arguments() {
        // 19.99 must equal the decimal 19.99, which the nearest double does not.
        return new Codec(
                ResultSet::getObject,
                Codecs.binder(
                        engine,
                        value -> value instanceof Double number && Double.isFinite(number)
                                ? BigDecimal.valueOf(number)
                                : value));
    }

    /** The strings in a type such as {@code ENUM('a', 'b')}. */
    final List<Object> enumValues(String type) {
        return syntax.lexer().tokens(type).stream()
                .filter(token -> token.kind() == Token.Category.STRING)
                .<Object>map(Token::text)
                .toList();
    }

    /** JDBC's catalog argument for a table. */
    @Nullable
    String catalogOf(TableName table) {
        return null;
    }

    /** JDBC's schema argument for a table. */
    @Nullable
    String schemaOf(TableName table) {
        return table.schema().isEmpty() ? null : table.schema();
    }

    /** The table that a row of metadata names, in the columns that start with the prefix. */
    TableName tableName(ResultSet row, String prefix) throws SQLException {
        return new TableName(requireNonNullElse(row.getString(prefix + "SCHEM"), ""), row.getString(prefix + "NAME"));
    }

    /** A query's first two columns, as a map. */
    static Map<String, String> pairs(Session session, Sql query) throws SQLException {
        Map<String, String> pairs = new LinkedHashMap<>();
        session.list(query, row -> pairs.put(row.getString(1), row.getString(2)));
        return pairs;
    }

    /** Joins one-column parts that have the same id into foreign keys. */
    static List<ForeignKey> merge(List<Map.Entry<String, ForeignKey>> parts) {
        Map<String, ForeignKey> keys = new LinkedHashMap<>();
        parts.forEach(part -> keys.merge(
                part.getValue().table() + part.getKey(),
                part.getValue(),
                (key, more) -> new ForeignKey(
                        key.table(),
                        Stream.concat(key.columns().stream(), more.columns().stream())
                                .toList(),
                        key.target(),
                        Stream.concat(key.targetColumns().stream(), more.targetColumns().stream())
                                .toList(),
                        key.onDelete(),
                        key.onUpdate(),
                        key.name())));
        return List.copyOf(keys.values());
    }

    private List<ForeignKey> foreignKeys(ResultSet result) throws SQLException {
        return merge(Session.mapRows(
                result,
                row -> Map.entry(
                        String.valueOf(row.getString("FK_NAME")),
                        new ForeignKey(
                                tableName(row, "FKTABLE_"),
                                List.of(row.getString("FKCOLUMN_NAME")),
                                tableName(row, "PKTABLE_"),
                                List.of(row.getString("PKCOLUMN_NAME")),
                                ACTIONS.getOrDefault(row.getInt("DELETE_RULE"), ""),
                                ACTIONS.getOrDefault(row.getInt("UPDATE_RULE"), ""),
                                row.getString("FK_NAME")))));
    }

    private static Object forColumn(Object value, boolean isSingle, boolean hasOffset) {
        if (isSingle && value instanceof Double number && Codecs.shortest(number.floatValue()) == number) {
            return number.floatValue();
        }
        // A time with no offset is in the user's time zone.
        return hasOffset && value instanceof LocalDateTime local
                ? local.atZone(ZoneId.systemDefault()).toOffsetDateTime()
                : value;
    }

    private static Column.Builder declared(String name, int jdbcType, @Nullable String typeName, int size) {
        Column.Builder column = Column.builder(name);
        column.jdbcType = jdbcType;
        column.typeName = requireNonNullElse(typeName, "");
        column.size = size <= 0 || size >= UNLIMITED ? -1 : size;
        return column;
    }

    static DatabaseMetaData metadata(Session session) throws SQLException {
        return session.connection().getMetaData();
    }

    /** A query's column, read as a type that the engine does not tell apart from the one that it reports. */
    public Column readAs(Column found, Type wanted) {
        return wanted != Type.BOOLEAN || !found.type.isNumeric()
                ? found
                : found.with(column -> {
                    column.type = wanted;
                    column.use(found.codec.reading(Codecs.reader(engine, wanted, false)));
                });
    }

    /** Whether some row has NULL in its primary key, as SQLite lets any number have. */
    public final boolean hasNulls(Session session, TableName table, List<Column> key) throws SQLException {
        List<Sql> nulls = key.stream()
                .filter(column -> column.nullable)
                .map(column -> new Sql(syntax.quote(column.name) + " IS NULL"))
                .toList();
        return !nulls.isEmpty()
                && session.queryLong(new Sql("SELECT 1 FROM " + syntax.quote(table) + " WHERE ")
                                .add(Sql.any(nulls))
                                .add(syntax.limit(0, 1)))
                        > 0;
    }
}
