package org.skang.squeal.internal.dialect;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.io.InputStream;
import java.net.URLDecoder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.PreparedStatement;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.skang.internal.UserFiles;
import org.skang.squeal.internal.schema.Column;
import org.skang.squeal.internal.schema.ForeignKey;
import org.skang.squeal.internal.schema.TableName;
import org.skang.squeal.internal.sql.Lexer;
import org.skang.squeal.internal.sql.Session;
import org.skang.squeal.internal.sql.Sql;
import org.skang.squeal.internal.sql.Token;

/** SQLite. Its schema is read with pragmas, since the driver's metadata guesses from the text of CREATE TABLE. */
final class SqliteDialect extends Dialect {
    private static final String PREFIX = "jdbc:sqlite:";
    private static final byte[] MAGIC = "SQLite format 3".getBytes(UTF_8);

    @Override
    List<String> schemes() {
        return List.of("sqlite");
    }

    @Override
    @Nullable
    String urlOf(Path file) {
        boolean isNamedLikeOne = file.toString().matches("(?is).*(?<!\\.mv)\\.(sqlite3?|db3?)");
        try (InputStream content = Files.newInputStream(file)) {
            byte[] start = content.readNBytes(MAGIC.length);
            return Arrays.equals(start, MAGIC) || (start.length == 0 && isNamedLikeOne) ? urlOfPath(file) : null;
        } catch (IOException notThere) {
            return isNamedLikeOne ? urlOfPath(file) : null;
        }
    }

    @Override
    public Target target(String url, Path folder, boolean readOnly) {
        Map<String, String> properties =
                new HashMap<>(Map.of("foreign_keys", "true", "busy_timeout", "" + LOCK_SECONDS * 1000));
        if (readOnly) {
            properties.put("open_mode", "65");
        }
        int end = url.contains("?") ? url.indexOf('?') : url.length();
        String place = url.substring(PREFIX.length(), end);
        if (place.isEmpty() || place.endsWith(":memory:") || url.contains("mode=memory")) {
            // Each connection to :memory: would get a database of its own.
            String name = url.contains("mode=memory")
                    ? UserFiles.fileName(place)
                    : UUID.randomUUID().toString();
            return new Target(PREFIX + "file:/" + name + "?vfs=memdb", properties, null, true, null);
        }
        if (place.startsWith(":resource:")) {
            return new Target(url, properties, null, true, null);
        }
        String path = place.startsWith("file:")
                ? URLDecoder.decode(
                        place.replaceFirst("^file:(//)?(/(?=[A-Za-z]:))?", "").replace("+", "%2B"), UTF_8)
                : place;
        Path file = folder.resolve(path).toAbsolutePath().normalize();
        return new Target(urlOfPath(file) + url.substring(end), properties, file, true, null);
    }

    @Override
    public Lexer lexer() {
        return new Lexer(false, true);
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
    public List<Column> columns(Session session, TableName table) throws SQLException {
        // A key that has no index of its own is the row id, which is generated.
        boolean keyIsRowId =
                session.number(Sql.of("SELECT count(*) FROM pragma_index_list(?) WHERE origin = 'pk'", table.name()))
                        == 0;
        List<Column> columns = session.list(
                Sql.of(
                        "SELECT name, type, \"notnull\", dflt_value, pk, hidden FROM pragma_table_xinfo(?) WHERE hidden <> 1",
                        table.name()),
                row -> {
                    Column column = new Column(row.getString(1));
                    column.typeName = row.getString(2);
                    column.isIdentity = keyIsRowId && row.getInt(5) > 0;
                    column.nullable = !row.getBoolean(3) && !column.isIdentity;
                    column.defaultSql = row.getString(4);
                    column.isReadOnly = row.getInt(6) > 1;
                    return column;
                });
        for (Column column : columns) {
            SqliteValues.describe(
                    column, SqliteValues.typeOf(column.typeName).isTemporal() ? sample(session, table, column) : null);
        }
        return columns;
    }

    /** The driver reports NUMERIC for any expression, so only a declared type is trusted. */
    @Override
    public List<Column> columns(ResultSetMetaData result) throws SQLException {
        List<Column> columns = new ArrayList<>();
        for (int i = 1; i <= result.getColumnCount(); i++) {
            Column column = new Column(result.getColumnLabel(i));
            column.typeName =
                    requireNonNullElse(result.getTableName(i), "").isEmpty() ? "" : result.getColumnTypeName(i);
            SqliteValues.describe(column, null);
            columns.add(column);
        }
        return columns;
    }

    /** Columns are described as they are read, because a date's spelling is learnt from the data. */
    @Override
    public void describe(Column column) {}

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

    @Override
    public List<ForeignKey> referrers(Session session, TableName table) throws SQLException {
        return foreignKeys(session, "parent", table);
    }

    @Override
    public Map<String, String> checks(Session session, TableName table) throws SQLException {
        Map<String, String> checks = new LinkedHashMap<>();
        for (String sql : session.list(
                Sql.of("SELECT sql FROM sqlite_master WHERE type = 'table' AND name = ?", table.name()),
                row -> row.getString(1))) {
            List<Token> tokens = lexer().tokens(sql);
            for (int at = 2; at < tokens.size(); at++) {
                int end = tokens.get(at).is("check") ? Token.find(tokens, at + 2, ")") : -1;
                if (end > 0) {
                    // Errors name a check that has no name by its text.
                    String expression = Token.source(sql, tokens.subList(at + 2, end));
                    checks.put(
                            tokens.get(at - 2).is("constraint")
                                    ? tokens.get(at - 1).text()
                                    : expression,
                            expression);
                }
            }
        }
        return checks;
    }

    @Override
    void bindArgument(PreparedStatement statement, int index, Object value) throws SQLException {
        SqliteValues.bind(statement, index, value);
    }

    @Override
    public String limit(long offset, long count) {
        return " LIMIT " + count + " OFFSET " + offset;
    }

    @Override
    public String asText(String expression) {
        return "CAST(" + expression + " AS TEXT)";
    }

    /** LIKE and LOWER fold only ASCII here. */
    @Override
    public Sql matches(String expression, String text, boolean whole) {
        String glob = eitherCase(text, c -> "*?[".indexOf(c) >= 0 ? "[" + (char) c + "]" : Character.toString(c));
        return text.indexOf('\0') >= 0
                ? Sql.any(List.of())
                : Sql.of(expression + " GLOB ?", whole ? glob : "*" + glob + "*");
    }

    @Override
    public boolean sumsExactly(Column column) {
        return false;
    }

    @Override
    public String forUpdate() {
        return "";
    }

    @Override
    public String overridingIdentity() {
        return "";
    }

    @Override
    public boolean givesFromBatch(List<Column> wanted) {
        return false;
    }

    /** Takes the write lock at once, which stands in for FOR UPDATE. */
    @Override
    public void begin(Session session) throws SQLException {
        // SQLite's own waiting looks ever more rarely, so busy writers could starve the one that has waited longest.
        long deadline = System.nanoTime() + TimeUnit.SECONDS.toNanos(LOCK_SECONDS);
        session.command("PRAGMA busy_timeout = 3");
        try {
            while (!tryToBegin(session, System.nanoTime() - deadline > 0)) {
                session.checkWanted();
            }
        } finally {
            session.command("PRAGMA busy_timeout = " + LOCK_SECONDS * 1000);
        }
    }

    @Override
    public void end(Session session, boolean commit) throws SQLException {
        session.command(commit ? "COMMIT" : "ROLLBACK");
    }

    @Override
    public Fault fault(SQLException error) {
        String message = super.message(error);
        return switch (error.getErrorCode() & 0xFF) {
            case 19 ->
                message.matches("(?s)\\[SQLITE_CONSTRAINT_(UNIQUE|PRIMARYKEY).*")
                        ? Fault.UNIQUE
                        : message.contains("FOREIGN KEY constraint failed")
                                ? Fault.FOREIGN_KEY
                                : message.startsWith("[SQLITE_CONSTRAINT_NOTNULL") ? Fault.NOT_NULL : Fault.CHECK;
            case 18, 20 -> Fault.DATA;
            case 5, 6 -> Fault.LOCKED;
            case 8 -> Fault.READ_ONLY;
            case 10, 13 -> Fault.DISK;
            default -> super.fault(error);
        };
    }

    @Override
    public String message(SQLException error) {
        return super.message(error).replaceFirst("(?s)^\\[SQLITE_\\w+][^(]*\\((.*)\\)$", "$1");
    }

    @Override
    public String typeFor(Column column, boolean isIndexed) {
        return SqliteValues.declaration(column);
    }

    @Override
    public String identity() {
        return "";
    }

    @Override
    public boolean refersAhead() {
        return true;
    }

    private boolean tryToBegin(Session session, boolean isLastTry) throws SQLException {
        try {
            session.command("BEGIN IMMEDIATE");
            return true;
        } catch (SQLException e) {
            if (isLastTry || fault(e) != Fault.LOCKED) {
                throw e;
            }
            return false;
        }
    }

    private static String urlOfPath(Path file) {
        return PREFIX + "file:" + file.toAbsolutePath().toUri().getRawPath();
    }

    private @Nullable Object sample(Session session, TableName table, Column column) throws SQLException {
        Sql first = new Sql("SELECT v FROM (SELECT " + quote(column.name) + " AS v FROM " + quote(table)
                + " LIMIT 1000) WHERE v IS NOT NULL LIMIT 1");
        List<Object> found = session.list(first, row -> row.getObject(1));
        return found.isEmpty() ? null : found.get(0);
    }

    /** A key may name its table in another case, leave out the columns it refers to, or name a table that is gone. */
    private static List<ForeignKey> foreignKeys(Session session, String side, TableName table) throws SQLException {
        return merge(session.list(
                Sql.of("""
                SELECT k.id, child.name, k."from", parent.name, c.name, iif(k.on_delete IN ('NO ACTION', 'RESTRICT'), '', k.on_delete)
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
                                row.getString(6)))));
    }
}
