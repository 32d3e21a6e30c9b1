package org.skang.squeal.internal.dialect;

import static java.util.Objects.requireNonNullElse;

import java.nio.file.Path;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.sql.Statement;
import java.sql.Types;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import org.jspecify.annotations.Nullable;
import org.skang.squeal.internal.schema.Column;
import org.skang.squeal.internal.schema.Limits;
import org.skang.squeal.internal.schema.TableName;
import org.skang.squeal.internal.sql.Session;
import org.skang.squeal.internal.sql.Sql;
import org.skang.value.IsoText;
import org.skang.value.Type;
import org.skang.value.Unparsed;

/** PostgreSQL. */
final class PostgresDialect extends Dialect {
    private static final Map<String, Integer> KNOWN_TYPES = Map.ofEntries(
            Map.entry("int2", Types.SMALLINT),
            Map.entry("int4", Types.INTEGER),
            Map.entry("int8", Types.BIGINT),
            Map.entry("smallserial", Types.SMALLINT),
            Map.entry("serial", Types.INTEGER),
            Map.entry("bigserial", Types.BIGINT),
            Map.entry("numeric", Types.NUMERIC),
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
    private static final Set<String> ORDERED = Set.of("enum", "uuid", "money", "interval", "inet");

    /** The driver hides what a domain is made of, so columns are read here, down to the type at the bottom. */
    private static final String COLUMNS = """
            WITH RECURSIVE walk AS (
              SELECT a.attnum, a.atttypid AS type, a.atttypmod AS mod, a.attnotnull AS required, pg_get_expr(d.adbin, d.adrelid) AS preset
              FROM pg_attribute a LEFT JOIN pg_attrdef d ON d.adrelid = a.attrelid AND d.adnum = a.attnum
              WHERE a.attrelid = CAST(? AS regclass) AND a.attnum > 0 AND NOT a.attisdropped
              UNION ALL
              SELECT w.attnum, t.typbasetype, greatest(w.mod, t.typtypmod), w.required OR t.typnotnull, coalesce(w.preset, t.typdefault)
              FROM walk w JOIN pg_type t ON t.oid = w.type WHERE t.typtype = 'd')
            SELECT a.attname, CASE t.typtype WHEN 'e' THEN 'enum' ELSE t.typname END, w.mod, w.required, w.preset,
              a.attidentity, a.attgenerated, col_description(a.attrelid, a.attnum),
              ARRAY(SELECT CAST(enumlabel AS text) FROM pg_enum WHERE enumtypid = t.oid ORDER BY enumsortorder)
            FROM walk w JOIN pg_type t ON t.oid = w.type AND t.typtype <> 'd'
            JOIN pg_attribute a ON a.attrelid = CAST(? AS regclass) AND a.attnum = w.attnum ORDER BY w.attnum""";

    @Override
    List<String> schemes() {
        return List.of("postgresql", "postgres");
    }

    @Override
    public Target target(String url, Path folder, boolean readOnly) {
        // Scans that join one another midway would give a keyless table's rows in a different order for each page.
        String setUp = "SET lock_timeout = '" + LOCK_SECONDS + "s'; SET synchronize_seqscans = off"
                + (readOnly ? "; SET default_transaction_read_only = on" : "");
        Map<String, String> properties = Map.of(
                "connectTimeout",
                "" + CONNECT_SECONDS,
                "loginTimeout",
                "" + CONNECT_SECONDS,
                "tcpKeepAlive",
                "true",
                "ApplicationName",
                "Skang",
                "logServerErrorDetail",
                "true");
        return new Target(url.replaceFirst("^jdbc:postgres:", "jdbc:postgresql:"), properties, null, false, setUp);
    }

    @Override
    public List<Column> columns(Session session, TableName table) throws SQLException {
        return session.list(Sql.of(COLUMNS, quote(table), quote(table)), row -> {
            Column column = new Column(row.getString(1));
            column.typeName = row.getString(2);
            applyModifier(column, row.getInt(3));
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
    public Map<String, String> checks(Session session, TableName table) throws SQLException {
        Map<String, String> checks = new LinkedHashMap<>();
        session.list(Sql.of("""
                SELECT conname, pg_get_constraintdef(oid), NULL FROM pg_constraint WHERE conrelid = CAST(? AS regclass) AND contype = 'c'
                UNION ALL SELECT c.conname, pg_get_constraintdef(c.oid), a.attname FROM pg_attribute a
                JOIN pg_constraint c ON c.contypid = a.atttypid AND c.contype = 'c' WHERE a.attrelid = CAST(? AS regclass)""", quote(table), quote(table)), row -> {
            String check = row.getString(2);
            String column = row.getString(3);
            // A domain's check calls its column VALUE.
            String about = column == null
                    ? check
                    : check.replaceAll("(?<=[( ])VALUE(?=[ ):,])", Matcher.quoteReplacement(quote(column)));
            return checks.put(
                    checks.containsKey(row.getString(1)) ? row.getString(1) + " " + column : row.getString(1), about);
        });
        return checks;
    }

    @Override
    public void describe(Column column) {
        column.jdbcType = KNOWN_TYPES.getOrDefault(column.typeName, Types.OTHER);
        super.describe(column);
        if (column.jdbcType == Types.OTHER && !ORDERED.contains(column.typeName)) {
            // json has no =, and an array read in binary would be spelt by the driver.
            column.codec = column.codec.selecting(asText("%s"));
            column.comparison = column.codec;
            column.order = List.of(column.codec);
        }
        column.refusal = value ->
                value instanceof String text && text.indexOf('\0') >= 0 ? Limits.MESSAGES.get("limit.nul") : null;
    }

    /** Text goes with no type, so that the server reads it as whatever the column is: an enum, a uuid, a date. */
    @Override
    protected void bind(PreparedStatement statement, int index, Object value) throws SQLException {
        if (value instanceof String || value instanceof Unparsed) {
            statement.setObject(index, value.toString(), Types.OTHER);
        } else {
            super.bind(statement, index, value);
        }
    }

    @Override
    public String asText(String expression) {
        return "CAST(" + expression + " AS text)";
    }

    @Override
    public Sql matches(String expression, String text, boolean whole) {
        if (text.chars().allMatch(c -> c < 128)) {
            return text.indexOf('\0') >= 0
                    ? Sql.any(List.of())
                    : Sql.of(expression + " ILIKE ? ESCAPE '!'", likePattern(text, whole));
        }
        // Under the C locale ILIKE folds only ASCII.
        String regex = eitherCase(text, c -> c < 128 ? String.format("\\u%04x", c) : Character.toString(c));
        return Sql.of(expression + " ~ ?", whole ? "^" + regex + "$" : regex);
    }

    @Override
    public boolean sumsExactly(Column column) {
        // One NaN would make the whole sum NaN.
        return column.type == Type.INTEGER || (column.type == Type.DECIMAL && column.size > 0);
    }

    @Override
    public boolean catchUp(Session session, TableName table, Column identity) throws SQLException {
        return !session.list(
                        Sql.of(
                                "SELECT setval(s, highest) FROM (SELECT CAST(pg_get_serial_sequence(?, ?) AS regclass) AS s,"
                                        + " (SELECT max(" + quote(identity.name) + ") FROM " + quote(table)
                                        + ") AS highest) AS found"
                                        + " WHERE CASE WHEN has_sequence_privilege(s, 'UPDATE') THEN highest > coalesce(pg_sequence_last_value(s), 0) END",
                                quote(table),
                                identity.name),
                        row -> row.getLong(1))
                .isEmpty();
    }

    @Override
    public String transactionId(Session session) throws SQLException {
        try (Statement statement = session.connection().createStatement()) {
            return Session.all(statement.executeQuery("SELECT txid_current()"), row -> row.getString(1))
                    .get(0);
        }
    }

    /** A transaction whose client has gone stays open until the server notices, so it is ended here. */
    @Override
    public Optional<Boolean> outcome(Session session, String transaction) throws SQLException {
        session.list(
                Sql.of(
                        "SELECT pg_terminate_backend(pid), pg_sleep(0.3) FROM pg_stat_activity WHERE usename = current_user AND application_name = 'Skang'"
                                + " AND state = 'idle in transaction' AND CAST(backend_xid AS text) = CAST(CAST(? AS bigint) % 4294967296 AS text)",
                        transaction),
                row -> row.getBoolean(1));
        // A server that crashed may not have heard of it at all.
        String status = session.list(
                        Sql.of(
                                "SELECT CASE WHEN id >= txid_current() THEN 'aborted' ELSE COALESCE(txid_status(id), '') END FROM (SELECT CAST(? AS bigint) AS id) AS asked",
                                transaction),
                        row -> row.getString(1))
                .get(0);
        return status.equals("committed") || status.equals("aborted")
                ? Optional.of(status.equals("committed"))
                : Optional.empty();
    }

    @Override
    public boolean abortsOnError() {
        return true;
    }

    @Override
    public int rowsPerInsert() {
        return ROWS_PER_INSERT;
    }

    /** The driver streams only inside a transaction. */
    @Override
    public <T extends @Nullable Object> T streaming(Session session, Sql sql, Session.Work<PreparedStatement, T> work)
            throws SQLException {
        if (!session.connection().getAutoCommit()) {
            return super.streaming(session, sql, work);
        }
        begin(session);
        boolean isDone = false;
        try {
            T result = super.streaming(session, sql, work);
            isDone = true;
            return result;
        } finally {
            if (!session.connection().isClosed()) {
                end(session, isDone);
            }
        }
    }

    @Override
    public Fault fault(SQLException error) {
        String state = String.valueOf(error.getSQLState());
        if (state.equals("08004") && message(error).contains("password")) {
            return Fault.LOGIN;
        }
        // P0001 is a trigger's own refusal.
        return state.startsWith("57P") ? Fault.CONNECTION : state.equals("P0001") ? Fault.CHECK : super.fault(error);
    }

    @Override
    public String message(SQLException error) {
        return super.message(error).replaceFirst("^(ERROR|FATAL): ", "").replaceAll("\\n  (Position|Where): .*", "");
    }

    @Override
    public String typeFor(Column column, boolean isIndexed) {
        if (column.type == Type.DECIMAL && column.size < 0 && column.scale >= 0) {
            return "NUMERIC(1000, " + column.scale + ")";
        }
        boolean isLongText = column.type == Type.STRING && (column.size < 0 || column.size > 10_000_000);
        return column.type == Type.BYTES ? "BYTEA" : isLongText ? "TEXT" : super.typeFor(column, isIndexed);
    }

    @Override
    public String literal(Object value) {
        return IsoText.of(value).contains("\\")
                ? "E" + super.literal(value).replace("\\", "\\\\")
                : super.literal(value);
    }

    /** A type modifier is a length plus 4, a precision and scale in 16 bits each plus 4, or the digits of a second. */
    private static void applyModifier(Column column, int modifier) {
        if (column.typeName.startsWith("time")) {
            column.scale = modifier < 0 ? 6 : modifier;
        } else if (modifier >= 4 && column.typeName.equals("numeric")) {
            int scale = (modifier - 4) & 0xFFFF;
            column.size = scale > 1000 ? -1 : (modifier - 4) >> 16;
            column.scale = scale > 1000 ? 0 : scale;
        } else if (modifier >= 4) {
            column.size = modifier - 4;
        }
    }
}
