package org.skang.squeal.internal.dialect.catalog;

import static java.util.Objects.requireNonNullElse;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Types;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.skang.squeal.engine.DatabaseEngine;
import org.skang.squeal.internal.dialect.syntax.Syntax;
import org.skang.squeal.internal.schema.Column;
import org.skang.squeal.internal.schema.ForeignKey;
import org.skang.squeal.internal.schema.TableName;
import org.skang.squeal.internal.schema.WriteTraits;
import org.skang.squeal.internal.sql.Codecs;
import org.skang.squeal.internal.sql.Session;
import org.skang.squeal.internal.sql.Sql;
import org.skang.squeal.internal.sql.SquealMessages;
import org.skang.value.Notation;
import org.skang.value.Type;
import org.skang.value.Unparsed;

/** MariaDB's schema, from information_schema. What MariaDB calls a database is a schema here. */
public class MariaDbCatalog extends Catalog {

    private static final Map<String, Integer> KNOWN_TYPES = Map.ofEntries(
            Map.entry("tinyint", Types.TINYINT),
            Map.entry("boolean", Types.TINYINT),
            Map.entry("smallint", Types.SMALLINT),
            Map.entry("year", Types.SMALLINT),
            Map.entry("mediumint", Types.INTEGER),
            Map.entry("int", Types.INTEGER),
            Map.entry("integer", Types.INTEGER),
            Map.entry("bigint", Types.BIGINT),
            Map.entry("bit", Types.BIGINT),
            Map.entry("decimal", Types.DECIMAL),
            Map.entry("float", Types.DOUBLE),
            Map.entry("double", Types.DOUBLE),
            Map.entry("date", Types.DATE),
            Map.entry("time", Types.TIME),
            Map.entry("datetime", Types.TIMESTAMP),
            Map.entry("timestamp", Types.TIMESTAMP),
            Map.entry("char", Types.VARCHAR),
            Map.entry("varchar", Types.VARCHAR));

    /** Longer text is sorted by its start alone, so pages must be cut by the same. */
    private static final int SORTED_CHARACTERS = 250;

    /** Reads nothing yet. */
    public MariaDbCatalog(DatabaseEngine engine, Syntax syntax) {
        super(engine, syntax);
    }

    @Override
    public DefinitionReader definitions() {
        return new MariaDbDefinitionReader(this);
    }

    @Override
    public GrantsReader grants() {
        return new MariaDbGrantsReader(syntax.lexer());
    }

    @Override
    public List<ForeignKey> foreignKeys(Session session, TableName table) throws SQLException {
        return keysWhere(session, "k.table", table);
    }

    @Override
    public List<ForeignKey> referrers(Session session, TableName table) throws SQLException {
        return keysWhere(session, "k.referenced_table", table);
    }

    @Override
    public String defaultSchema(Session session) throws SQLException {
        return requireNonNullElse(session.connection().getCatalog(), "");
    }

    @Override
    public Map<TableName, Boolean> tables(Session session) throws SQLException {
        Map<TableName, Boolean> tables = new LinkedHashMap<>();
        session.list(
                new Sql(
                        "SELECT table_schema, table_name, table_type FROM information_schema.tables WHERE table_type <> 'SEQUENCE'"
                                + " AND (table_schema = DATABASE() OR table_schema NOT IN ('information_schema', 'performance_schema', 'mysql', 'sys'))"),
                row -> tables.put(
                        new TableName(row.getString(1), row.getString(2)),
                        row.getString(3).endsWith("VIEW")));
        return tables;
    }

    /** The server's other databases are unrelated, so their tables open only by a qualified name. */
    @Override
    public boolean listsOtherSchemas() {
        return false;
    }

    @Override
    public List<Column.Builder> columns(Session session, TableName table) throws SQLException {
        List<Column.Builder> columns = session.list(Sql.of("""
                SELECT column_name, column_type, LEAST(COALESCE(character_maximum_length, numeric_precision, -1), 1000000000),
                  COALESCE(numeric_scale, datetime_precision, -1), is_nullable, column_default, extra, column_comment,
                  character_set_name AS encoding
                FROM information_schema.columns WHERE table_schema = ? AND table_name = ? ORDER BY ordinal_position""", table.schema(), table.name()), row -> {
            Column.Builder column = Column.builder(row.getString(1));
            column.typeName = row.getString(2);
            column.size = row.getInt(3) >= 1_000_000_000 ? -1 : row.getInt(3);
            column.scale = row.getInt(4);
            column.nullable = row.getString(5).equals("YES");
            column.defaultSql = defaultSql(row.getString(6), column.typeName, row.getString(7));
            column.isIdentity = row.getString(7).contains("auto_increment");
            column.isReadOnly = row.getString(7).matches(".*(VIRTUAL|STORED|PERSISTENT).*");
            column.comment = row.getString(8);
            String encoding = requireNonNullElse(row.getString("encoding"), "utf8mb4");
            // Its latin1 is the one of Windows, and its utf8 stops at three bytes.
            Refusals.ofEncoding(
                    column, Map.of("latin1", "cp1252", "utf8", "utf8mb3").getOrDefault(encoding, encoding));
            return column;
        });
        mendColumns(session, table, columns);
        return columns;
    }

    void mendColumns(Session session, TableName table, List<Column.Builder> columns) throws SQLException {
        MariaDbWideText text = new MariaDbWideText(session, syntax, table);
        for (Column.Builder column : columns) {
            text.mend(column);
        }
    }

    @Override
    public Map<String, String> checks(Session session, TableName table) throws SQLException {
        Map<String, String> checks = pairs(
                session,
                Sql.of(
                        "SELECT constraint_name, check_clause FROM information_schema.check_constraints"
                                + " WHERE constraint_schema = ? AND table_name = ?",
                        table.schema(),
                        table.name()));
        MariaDbWideText text = new MariaDbWideText(session, syntax, table);
        for (Map.Entry<String, String> check : checks.entrySet()) {
            check.setValue(text.expression(check.getValue(), check.getKey(), " CHECK "));
        }
        return checks;
    }

    @Override
    public WriteTraits writeTraits(Session session, TableName table, boolean isView) throws SQLException {
        return WriteTraitsReader.ofMariaDb(session, table, isView);
    }

    @Override
    public @Nullable Notation notation(Column column) {
        return column.typeName.regionMatches(true, 0, "set(", 0, 4) ? Notation.SET : super.notation(column);
    }

    @Override
    public void describe(Column.Builder column) {
        String declared = column.typeName.toLowerCase(Locale.ROOT);
        String name = declared.replaceFirst("(?s)[( ].*", "");
        boolean isBinary = name.matches(".*(blob|binary)|geometry.*|(multi)?(point|linestring|polygon)");
        column.jdbcType = isBinary
                ? Types.BLOB
                : name.endsWith("text") ? Types.CLOB : KNOWN_TYPES.getOrDefault(name, Types.OTHER);
        super.describe(column);
        column.isUnsigned = name.equals("bit") || (column.type.isNumeric() && declared.contains("unsigned"));
        column.bits = name.equals("mediumint") ? 24 : column.bits;
        if (declared.equals("tinyint(1)") || declared.equals("bit(1)")) {
            column.type = Type.BOOLEAN;
            column.use(column.codec.reading(MariaDbCatalog::readFlag));
        } else if (name.equals("bigint")) {
            column.use(column.codec.reading(Codecs.fromText(Type.INTEGER)));
        } else if (column.type.isTemporal()) {
            // As text, 0000-00-00 and 838:59:59 survive, and no time zone is applied.
            column.use(column.codec.reading(Codecs.fromText(column.type)).selecting("CAST(%s AS CHAR)"));
        } else if (name.equals("float") || (name.equals("double") && declared.contains(","))) {
            MariaDbFloats.describe(column, name.equals("float"), engine);
        } else if (name.equals("year")) {
            // The server would take 24 for 2024.
            Refusals.add(
                    column,
                    value -> value instanceof Long year && year != 0 && (year < 1901 || year > 2155)
                            ? SquealMessages.get("limit.range", "1901", "2155")
                            : null);
        } else if (name.equals("enum") || name.equals("set")) {
            // They sort by position and compare by text.
            column.choices = name.equals("enum") && declared.contains("(") ? enumValues(column.typeName) : null;
            column.order = List.of(Codecs.RAW.selecting("(%s + 0)"));
        } else if (column.jdbcType == Types.CLOB || (column.isText && column.size > SORTED_CHARACTERS + 5)) {
            column.size = column.jdbcType == Types.CLOB ? -1 : column.size;
            column.order = List.of(column.codec.selecting("LEFT(%s, " + SORTED_CHARACTERS + ")"));
            column.hasExactOrder = false;
        }
    }

    /** A column's default as SQL, from what the catalog lists as its default, its type and its extras. */
    @Nullable
    String defaultSql(@Nullable String listed, String type, String extra) {
        return listed;
    }

    @Override
    String catalogOf(TableName table) {
        return table.schema();
    }

    @Override
    @Nullable
    String schemaOf(TableName table) {
        return null;
    }

    @Override
    TableName tableName(ResultSet row, String prefix) throws SQLException {
        return new TableName(row.getString(prefix + "CAT"), row.getString(prefix + "NAME"));
    }

    /** The driver's answer needs referential_constraints, which is empty for a user who may only read. */
    private static List<ForeignKey> keysWhere(Session session, String side, TableName table) throws SQLException {
        String query = """
                SELECT k.constraint_name, k.table_schema, k.table_name, k.column_name, k.referenced_table_schema,
                    k.referenced_table_name, k.referenced_column_name,
                    IF(r.delete_rule IN ('CASCADE', 'SET NULL'), r.delete_rule, ''),
                    IF(r.update_rule IN ('CASCADE', 'SET NULL'), r.update_rule, '')
                FROM information_schema.key_column_usage k LEFT JOIN information_schema.referential_constraints r
                    ON r.constraint_schema = k.constraint_schema AND r.table_name = k.table_name
                    AND r.constraint_name = k.constraint_name
                WHERE %1$s_schema = ? AND %1$s_name = ? AND k.referenced_table_name IS NOT NULL
                    AND (@@lower_case_table_names > 0 OR CAST(%1$s_name AS BINARY) = CAST(? AS BINARY))
                ORDER BY k.table_schema, k.table_name, k.referenced_table_name, k.constraint_name, k.ordinal_position""";
        return merge(session.list(
                Sql.of(query.formatted(side), table.schema(), table.name(), table.name()),
                row -> Map.entry(
                        row.getString(1),
                        new ForeignKey(
                                new TableName(row.getString(2), row.getString(3)),
                                List.of(row.getString(4)),
                                new TableName(row.getString(5), row.getString(6)),
                                List.of(row.getString(7)),
                                row.getString(8),
                                row.getString(9),
                                row.getString(1)))));
    }

    /** BOOLEAN is only a name for a small integer, and one that holds 2 must go on holding 2. */
    private static @Nullable Object readFlag(ResultSet row, int index) throws SQLException {
        long flag = row.getLong(index);
        if (row.wasNull()) {
            return null;
        }
        return flag == 0 || flag == 1 ? (Object) (flag == 1) : Unparsed.notA(Type.BOOLEAN, Long.toString(flag));
    }
}
