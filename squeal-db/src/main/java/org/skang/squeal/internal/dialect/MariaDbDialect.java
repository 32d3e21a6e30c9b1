package org.skang.squeal.internal.dialect;

import static java.util.Objects.requireNonNullElse;

import java.nio.file.Path;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Types;
import java.time.temporal.TemporalAccessor;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.skang.squeal.internal.schema.Column;
import org.skang.squeal.internal.schema.TableName;
import org.skang.squeal.internal.sql.Codecs;
import org.skang.squeal.internal.sql.Lexer;
import org.skang.squeal.internal.sql.Session;
import org.skang.squeal.internal.sql.Sql;
import org.skang.value.IsoText;
import org.skang.value.Type;
import org.skang.value.Unparsed;

/** MariaDB. What it calls a database is a schema here. */
final class MariaDbDialect extends Dialect {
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

    @Override
    List<String> schemes() {
        return List.of("mariadb", "mysql");
    }

    @Override
    public Target target(String url, Path folder, boolean readOnly) {
        // Without strict mode the server cuts a value that does not fit, and only warns. It would also take
        // the key 0 as a request for a generated one.
        String session = "innodb_lock_wait_timeout=" + LOCK_SECONDS + ",lock_wait_timeout=" + LOCK_SECONDS
                + ",sql_mode=CONCAT(@@sql_mode,',STRICT_ALL_TABLES,NO_AUTO_VALUE_ON_ZERO')";
        Map<String, String> properties = Map.of(
                "tinyInt1isBit",
                "false",
                "yearIsDateType",
                "false",
                "useBulkStmts",
                "false",
                "useBulkStmtsForInserts",
                "false",
                "allowLocalInfile",
                "false",
                "connectTimeout",
                "" + CONNECT_SECONDS * 1000,
                "sessionVariables",
                session);
        String setUp = "SET SESSION TRANSACTION ISOLATION LEVEL READ COMMITTED" + (readOnly ? ", READ ONLY" : "");
        return new Target(url.replaceFirst("^jdbc:mysql:", "jdbc:mariadb:"), properties, null, false, setUp);
    }

    @Override
    public Lexer lexer() {
        return new Lexer(true, false);
    }

    @Override
    public String quote(String name) {
        return '`' + name.replace("`", "``") + '`';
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

    /** Another database on the server is someone else's, unless it is asked for by name. */
    @Override
    public boolean listsOtherSchemas() {
        return false;
    }

    @Override
    public List<Column> columns(Session session, TableName table) throws SQLException {
        return session.list(Sql.of("""
                SELECT column_name, column_type, LEAST(COALESCE(character_maximum_length, numeric_precision, -1), 1000000000),
                  COALESCE(numeric_scale, datetime_precision, -1), is_nullable, column_default, extra, column_comment
                FROM information_schema.columns WHERE table_schema = ? AND table_name = ? ORDER BY ordinal_position""", table.schema(), table.name()), row -> {
            Column column = new Column(row.getString(1));
            column.typeName = row.getString(2);
            column.size = row.getInt(3) >= 1_000_000_000 ? -1 : row.getInt(3);
            column.scale = row.getInt(4);
            column.nullable = row.getString(5).equals("YES");
            column.defaultSql = row.getString(6);
            column.isIdentity = row.getString(7).contains("auto_increment");
            column.isReadOnly = row.getString(7).matches(".*(VIRTUAL|STORED|PERSISTENT).*");
            column.comment = row.getString(8);
            return column;
        });
    }

    @Override
    public Map<String, String> checks(Session session, TableName table) throws SQLException {
        return pairs(
                session,
                Sql.of(
                        "SELECT constraint_name, check_clause FROM information_schema.check_constraints"
                                + " WHERE constraint_schema = ? AND table_name = ?",
                        table.schema(),
                        table.name()));
    }

    @Override
    public void describe(Column column) {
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
            column.use(column.codec.reading(MariaDbDialect::readFlag));
        } else if (name.equals("bigint")) {
            column.use(column.codec.reading(Codecs.fromText(Type.INTEGER)));
        } else if (column.type.isTemporal()) {
            // As text, 0000-00-00 and 838:59:59 survive, and no time zone has a say.
            column.use(column.codec.reading(Codecs.fromText(column.type)).selecting("CAST(%s AS CHAR)"));
        } else if (name.equals("float")) {
            column.order = List.of(column.codec.selecting("CAST(%s AS DOUBLE)"));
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

    /** As text, since the driver would move a time with an offset into this machine's zone. */
    @Override
    protected void bind(PreparedStatement statement, int index, Object value) throws SQLException {
        super.bind(statement, index, value instanceof TemporalAccessor ? IsoText.of(value) : value);
    }

    @Override
    protected String catalogOf(TableName table) {
        return table.schema();
    }

    @Override
    protected @Nullable String schemaOf(TableName table) {
        return null;
    }

    @Override
    protected TableName tableName(ResultSet row, String prefix) throws SQLException {
        return new TableName(row.getString(prefix + "CAT"), row.getString(prefix + "NAME"));
    }

    @Override
    public String limit(long offset, long count) {
        return " LIMIT " + count + " OFFSET " + offset;
    }

    @Override
    public String direction(boolean descending, boolean nullable) {
        return descending ? " DESC" : "";
    }

    @Override
    public String asText(String expression) {
        return "CAST(" + expression + " AS CHAR)";
    }

    /** The column's own collation might take é for e, or mind the case. */
    @Override
    public Sql matches(String expression, String text, boolean whole) {
        return Sql.of(
                "LOWER(CONVERT(" + expression + " USING utf8mb4)) COLLATE utf8mb4_bin LIKE LOWER(?) ESCAPE '!'",
                likePattern(text, whole));
    }

    @Override
    public String defaultValues() {
        return " () VALUES ()";
    }

    @Override
    public String overridingIdentity() {
        return "";
    }

    @Override
    public boolean givesFromBatch(List<Column> wanted) {
        return wanted.size() == 1 && wanted.get(0).isIdentity;
    }

    @Override
    public Fault fault(SQLException error) {
        return switch (error.getErrorCode()) {
            case 1062, 1586 -> Fault.UNIQUE;
            case 1451, 1452 -> Fault.FOREIGN_KEY;
            case 1048, 1364 -> Fault.NOT_NULL;
            case 4025, 1644 -> Fault.CHECK;
            case 1265, 1366 -> Fault.DATA;
            case 1205, 1213 -> Fault.LOCKED;
            case 1290, 1792 -> Fault.READ_ONLY;
            case 1049 -> Fault.NO_DATABASE;
            case 1053, 1927 -> Fault.CONNECTION;
            default -> super.fault(error);
        };
    }

    @Override
    public String message(SQLException error) {
        return super.message(error).replaceFirst("^(\\(conn=\\d+\\) )+", "");
    }

    @Override
    public String typeFor(Column column, boolean isIndexed) {
        return switch (column.type) {
            case INTEGER -> super.typeFor(column, isIndexed);
            case DECIMAL ->
                "DECIMAL(" + (column.size < 0 ? 65 : Math.min(65, column.size)) + ", "
                        + (column.scale < 0 ? 30 : Math.min(38, column.scale)) + ")";
            // No type keeps an offset, so such values stay ISO text.
            case DATETIME -> column.hasOffset ? "VARCHAR(40)" : "DATETIME(6)";
            case TIME -> column.hasOffset ? "VARCHAR(40)" : "TIME(6)";
            case BYTES -> isIndexed ? "VARBINARY(255)" : "LONGBLOB";
            case NUMBER, BOOLEAN, DATE -> super.typeFor(column, isIndexed);
            // A key that ignored case would refuse rows that other engines tell apart.
            default ->
                isIndexed
                        ? "VARCHAR(" + (column.size < 0 ? 255 : column.size) + ") COLLATE utf8mb4_nopad_bin"
                        : column.size < 0 || column.size > 1000 ? "LONGTEXT" : "VARCHAR(" + column.size + ")";
        };
    }

    @Override
    public String identity() {
        return " AUTO_INCREMENT";
    }

    @Override
    public String tableOptions() {
        return " ENGINE = InnoDB DEFAULT CHARSET = utf8mb4";
    }

    @Override
    public String literal(Object value) {
        return super.literal(value).replace("\\", "\\\\");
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
