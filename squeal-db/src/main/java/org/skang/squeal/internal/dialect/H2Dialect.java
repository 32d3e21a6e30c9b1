package org.skang.squeal.internal.dialect;

import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.sql.Types;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import org.jspecify.annotations.Nullable;
import org.skang.squeal.internal.schema.Column;
import org.skang.squeal.internal.schema.Limits;
import org.skang.squeal.internal.schema.TableName;
import org.skang.squeal.internal.sql.Session;
import org.skang.squeal.internal.sql.Sql;
import org.skang.value.Type;

/** H2, embedded or as a server. */
final class H2Dialect extends Dialect {
    private static final String PREFIX = "jdbc:h2:";
    private static final String SUFFIX = ".mv.db";

    @Override
    List<String> schemes() {
        return List.of("h2");
    }

    @Override
    @Nullable
    String urlOf(Path file) {
        String path = file.toAbsolutePath().toString();
        boolean isBareName = !Files.exists(file)
                && (Files.exists(Path.of(path + SUFFIX))
                        || !String.valueOf(file.getFileName()).contains("."));
        if ((path.endsWith(SUFFIX) || isBareName) && path.contains(";")) {
            throw new IllegalArgumentException("H2 cannot open a path that has a semicolon: " + file);
        }
        return path.endsWith(SUFFIX) || isBareName ? PREFIX + path : null;
    }

    @Override
    public Target target(String url, Path folder, boolean readOnly) {
        int end = url.contains(";") ? url.indexOf(';') : url.length();
        String place = url.substring(PREFIX.length(), end).replaceFirst("^file:", "");
        StringBuilder settings = new StringBuilder(url.substring(end).replaceFirst(";$", ""));
        Consumer<String> setting = pair -> {
            if (!url.toUpperCase(Locale.ROOT).contains(";" + pair.substring(0, pair.indexOf('=') + 1))) {
                settings.append(';').append(pair);
            }
        };
        setting.accept("LOCK_TIMEOUT=" + LOCK_SECONDS * 1000);
        if (place.matches("(?s)[A-Za-z]{2,}:.*")) {
            // Each connection to a memory database with no name would get a database of its own.
            String named = place.equals("mem:") ? "mem:" + UUID.randomUUID() : place;
            return new Target(PREFIX + named + settings, Map.of(), null, !place.matches("(?s)(tcp|ssl):.*"), null);
        }
        String path = folder.resolve(
                        place.replaceFirst("^~", Matcher.quoteReplacement(System.getProperty("user.home"))))
                .toAbsolutePath()
                .normalize()
                .toString();
        String stem = path.endsWith(SUFFIX) ? path.substring(0, path.length() - SUFFIX.length()) : path;
        if (stem.contains(";")) {
            throw new IllegalArgumentException("H2 cannot open a path that has a semicolon: " + path);
        }
        // Without WRITE_DELAY=0, rows that were committed are lost when the process is killed.
        if (!readOnly) {
            setting.accept("WRITE_DELAY=0");
        }
        // Each commit takes new space, and by default the old is not used again for 45 s, in case the new is not on
        // the disk yet. Flushing after commits makes a second enough.
        setting.accept(readOnly ? "ACCESS_MODE_DATA=r" : "RETENTION_TIME=1000");
        setting.accept("TRACE_LEVEL_FILE=0");
        return new Target(
                PREFIX + "file:" + stem + settings,
                Map.of(),
                Path.of(stem + SUFFIX),
                true,
                null,
                readOnly ? null : "CHECKPOINT SYNC");
    }

    @Override
    public void secureCommits(Connection connection) throws SQLException {
        H2Header.bringUpToDate(connection);
    }

    @Override
    public boolean writesOnOpening() {
        return true;
    }

    @Override
    public boolean diesOnDiskFailure() {
        return true;
    }

    @Override
    public boolean hasRacyRollback() {
        return true;
    }

    @Override
    public String usualUser() {
        return "sa";
    }

    @Override
    public String fold(String name) {
        return name.matches("[a-z_][a-z0-9_]*") ? name.toUpperCase(Locale.ROOT) : name;
    }

    @Override
    public List<Column> columns(Session session, TableName table) throws SQLException {
        List<Column> columns = super.columns(session, table);
        session.list(Sql.of("""
                SELECT c.column_name, c.identity_generation, c.domain_name,
                  CASE WHEN c.domain_name IS NOT NULL THEN (SELECT d.domain_default FROM information_schema.domains d
                    WHERE d.domain_schema = c.domain_schema AND d.domain_name = c.domain_name) END
                FROM information_schema.columns c WHERE c.table_schema = ? AND c.table_name = ?""", table.schema(), table.name()), row -> {
            Column column = Column.find(columns, row.getString(1));
            if (column != null) {
                column.isReadOnly |= "ALWAYS".equals(row.getString(2));
                column.defaultSql = column.defaultSql != null ? column.defaultSql : row.getString(4);
            }
            return true;
        });
        return columns;
    }

    /** The driver's own answer includes each index's size, for which it reads the index. */
    @Override
    public Collection<List<@Nullable String>> uniqueKeys(Session session, TableName table) throws SQLException {
        Map<String, List<@Nullable String>> keys = new LinkedHashMap<>();
        session.list(
                Sql.of("""
                        SELECT index_name, column_name FROM information_schema.index_columns
                        WHERE table_schema = ? AND table_name = ? AND is_unique ORDER BY index_name, ordinal_position""", table.schema(), table.name()),
                row -> keys.computeIfAbsent(row.getString(1), index -> new ArrayList<>())
                        .add(row.getString(2)));
        return keys.values();
    }

    @Override
    public Map<String, String> checks(Session session, TableName table) throws SQLException {
        Map<String, String> checks = new LinkedHashMap<>();
        for (String name : session.list(
                Sql.of(
                        "SELECT constraint_name FROM information_schema.table_constraints"
                                + " WHERE table_schema = ? AND table_name = ? AND constraint_type = 'CHECK'",
                        table.schema(),
                        table.name()),
                row -> row.getString(1))) {
            checks.putAll(pairs(
                    session,
                    Sql.of(
                            "SELECT constraint_name, check_clause FROM information_schema.check_constraints"
                                    + " WHERE constraint_schema = ? AND constraint_name = ?",
                            table.schema(),
                            name)));
        }
        return checks;
    }

    @Override
    public void describe(Column column) {
        String name = column.typeName.toUpperCase(Locale.ROOT);
        if (name.equals("UUID")) {
            column.jdbcType = Types.OTHER;
        }
        super.describe(column);
        if (name.startsWith("ENUM") && column.jdbcType == Types.OTHER) {
            column.choices = name.equals("ENUM") ? null : enumValues(column.typeName);
        } else if (name.equals("DECFLOAT") || column.size >= 100_000) {
            column.size = column.type == Type.DECIMAL ? -1 : column.size;
            column.scale = name.equals("DECFLOAT") ? -1 : column.scale;
        } else if (name.equals("JSON")
                || column.jdbcType == Types.ARRAY
                || name.startsWith("ROW")
                || name.startsWith("GEOMETRY")) {
            column.isReadOnly |= column.jdbcType == Types.ARRAY || name.startsWith("ROW");

            column.comparison = column.codec.selecting("CAST(%s AS VARCHAR)");
            column.order = List.of(column.comparison);
            // Otherwise the text is stored as one JSON string.
            column.codec = name.equals("JSON") ? column.codec.binding("? FORMAT JSON") : column.codec;
        }
        if (column.isText && column.size > 0) {
            column.refusal = value ->
                    value.toString().length() > column.size ? Limits.MESSAGES.get("limit.units", column.size) : null;
        }
    }

    @Override
    public String asText(String expression) {
        return "CAST(" + expression + " AS VARCHAR)";
    }

    @Override
    public Sql matches(String expression, String text, boolean whole) {
        return Sql.of(expression + " ILIKE ? ESCAPE '!'", likePattern(text, whole));
    }

    @Override
    public boolean catchUp(Session session, TableName table, Column identity) throws SQLException {
        long highest = session.number(new Sql("SELECT MAX(" + quote(identity.name) + ") FROM " + quote(table)));
        long next = session.number(Sql.of(
                "SELECT identity_base FROM information_schema.columns"
                        + " WHERE table_schema = ? AND table_name = ? AND column_name = ?",
                table.schema(),
                table.name(),
                identity.name));
        if (next <= highest) {
            // Unlike other ALTERs, this one does not commit.
            session.command("ALTER TABLE " + quote(table) + " ALTER COLUMN " + quote(identity.name) + " RESTART WITH "
                    + (highest + 1));
        }
        return next <= highest;
    }

    @Override
    public <T extends @Nullable Object> T streaming(Session session, Sql sql, Session.Work<PreparedStatement, T> work)
            throws SQLException {
        session.command("SET LAZY_QUERY_EXECUTION TRUE");
        try {
            return super.streaming(session, sql, work);
        } finally {
            if (!session.connection().isClosed()) {
                session.command("SET LAZY_QUERY_EXECUTION FALSE");
            }
        }
    }

    /** Repeatable read would take each table as it is when it is first read. */
    @Override
    public int snapshotIsolation() {
        return Connection.TRANSACTION_SERIALIZABLE;
    }

    @Override
    public int rowsPerInsert() {
        return ROWS_PER_INSERT;
    }

    @Override
    public Fault fault(SQLException error) {
        if (super.message(error).matches("(?s).*(Writing to .* failed|No space left).*")) {
            return Fault.DISK;
        }
        return switch (error.getErrorCode()) {
            case 90020 -> Fault.IN_USE;
            case 90028 -> Fault.DISK;
            case 90097 -> Fault.READ_ONLY;
            case 90146, 90149, 90013 -> Fault.NO_DATABASE;
            case 90067, 90098, 90121 -> Fault.CONNECTION;
            case 90131 -> Fault.LOCKED;
            default -> super.fault(error);
        };
    }

    @Override
    public String message(SQLException error) {
        return super.message(error)
                .replaceFirst("(?s).*Writing to \\S+ failed.*", "writing failed")
                .replaceFirst("(?s)(; SQL statement:.*| \\[\\d+-\\d+]$)", "");
    }

    @Override
    public String typeFor(Column column, boolean isIndexed) {
        if (column.type == Type.DECIMAL && column.size < 0) {
            // NUMERIC alone has no decimal places here.
            return column.scale < 0 ? "DECFLOAT" : "NUMERIC(100000, " + column.scale + ")";
        }
        return column.type == Type.BYTES && isIndexed ? "VARBINARY" : super.typeFor(column, isIndexed);
    }
}
