package org.skang.squeal.internal.dialect;

import static java.util.Objects.requireNonNullElse;

import java.math.BigDecimal;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.SQLTransientConnectionException;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.skang.squeal.internal.schema.Column;
import org.skang.squeal.internal.schema.TableName;
import org.skang.squeal.internal.sql.Codec;
import org.skang.squeal.internal.sql.Lexer;
import org.skang.squeal.internal.sql.Session;
import org.skang.squeal.internal.sql.Sql;
import org.skang.squeal.internal.sql.Token;
import org.skang.value.IsoText;
import org.skang.value.Type;

/** Standard SQL and plain JDBC, which an unknown driver gets. Each engine's class overrides what it does otherwise. */
public class Dialect extends Catalog {
    /** How long to wait for someone else's lock. */
    static final int LOCK_SECONDS = 10;

    /** How long to wait for a server to answer a new connection. */
    static final int CONNECT_SECONDS = 4;

    private static final int FETCH_SIZE = 1000;
    static final int ROWS_PER_INSERT = 100;

    Dialect() {}

    /** The dialect for a JDBC URL. */
    public static Dialect forUrl(String url) {
        return engines()
                .filter(engine -> engine.schemes().stream().anyMatch(scheme -> url.startsWith("jdbc:" + scheme + ":")))
                .findFirst()
                .orElseGet(Dialect::new);
    }

    /**
     * The URL for a database on a host: {@code postgresql://host:port}, {@code sqlite:}, a bare host for an H2 server,
     * or null for an H2 file.
     */
    public static String url(@Nullable String host, String database) {
        String given = host == null ? "" : host.replaceFirst("^jdbc:", "").replaceFirst("(?<=[^/])/+$", "");
        if (given.contains("://") || given.endsWith(":")) {
            return "jdbc:" + given + (given.endsWith(":") ? "" : "/") + database;
        }
        return "jdbc:h2:" + (given.isEmpty() ? "" : "tcp://" + given + "/") + database;
    }

    /** The URL for a database file, told by its content or else its name; null if it is of no known engine. */
    public static @Nullable String url(Path file) {
        return engines()
                .map(engine -> engine.urlOf(file))
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(null);
    }

    /** The type that a SQL type's name most likely means. */
    public static Type typeNamed(String declared) {
        return SqliteValues.typeOf(declared);
    }

    List<String> schemes() {
        return List.of();
    }

    @Nullable
    String urlOf(Path file) {
        return null;
    }

    /** What to give the driver for a URL, whose relative path starts from the folder. */
    public Target target(String url, Path folder, boolean readOnly) {
        return new Target(url, Map.of(), null, false, null);
    }

    /** Does what a file in this process still needs for its commits to survive a kill. */
    public void secureCommits(Connection connection) throws SQLException {}

    /** Whether merely opening a file changes it, unless it is opened read-only. */
    public boolean writesOnOpening() {
        return false;
    }

    /** Whether a failed write to its file ends an embedded database, so that it has to be opened again. */
    public boolean diesOnDiskFailure() {
        return false;
    }

    /** Whether a rollback is unsafe while other transactions want the same rows. */
    public boolean hasRacyRollback() {
        return false;
    }

    /** The user to try when none was given and that was refused, or null. */
    public @Nullable String usualUser() {
        return null;
    }

    /** Cuts this engine's SQL into tokens. */
    public Lexer lexer() {
        return new Lexer(false, false);
    }

    /** A name, quoted. */
    public String quote(String name) {
        return '"' + name.replace("\"", "\"\"") + '"';
    }

    /** A table's name with its schema, quoted. */
    public final String quote(TableName table) {
        return (table.schema().isEmpty() ? "" : quote(table.schema()) + ".") + quote(table.name());
    }

    /** Columns' names, quoted and with commas between. */
    public final String quote(List<Column> columns) {
        return columns.stream().map(column -> quote(column.name)).collect(Collectors.joining(", "));
    }

    /** How to store a new name so that SQL can use it without quotes. */
    public String fold(String name) {
        return name;
    }

    /** Binds the values that a script gives with its own SQL, whose column types are not known. */
    public final Codec arguments() {
        return new Codec(ResultSet::getObject, this::bindArgument);
    }

    void bindArgument(PreparedStatement statement, int index, Object value) throws SQLException {
        // 19.99 must equal the decimal 19.99, which the nearest double does not.
        bind(
                statement,
                index,
                value instanceof Double number && Double.isFinite(number) ? BigDecimal.valueOf(number) : value);
    }

    /** The end of a query that takes some of its rows. */
    public String limit(long offset, long count) {
        return (offset > 0 ? " OFFSET " + offset + " ROWS" : "") + " FETCH FIRST " + count + " ROWS ONLY";
    }

    /** What follows an expression in ORDER BY, such that NULL is the least value. */
    public String direction(boolean descending, boolean nullable) {
        return descending ? " DESC" + (nullable ? " NULLS LAST" : "") : nullable ? " NULLS FIRST" : "";
    }

    /** Any expression as text. */
    public String asText(String expression) {
        return "CAST(" + expression + " AS VARCHAR(4000))";
    }

    /** Texts joined by spaces, leaving out those that are NULL. */
    public String spaced(List<String> texts) {
        return "CONCAT_WS(' ', " + String.join(", ", texts) + ")";
    }

    /** Whether a text expression contains, or is, some literal text, in any letter case. */
    public Sql matches(String expression, String text, boolean whole) {
        return Sql.of("LOWER(" + expression + ") LIKE LOWER(?) ESCAPE '!'", likePattern(text, whole));
    }

    /** Whether SUM over this column is exact. */
    public boolean sumsExactly(Column column) {
        return column.type != Type.NUMBER;
    }

    /** What makes a query lock its rows. */
    public String forUpdate() {
        return " FOR UPDATE";
    }

    /** What follows the table's name in an INSERT of nothing but defaults. */
    public String defaultValues() {
        return " DEFAULT VALUES";
    }

    /** What comes before VALUES so that an identity that is always generated takes the value given. */
    public String overridingIdentity() {
        return " OVERRIDING SYSTEM VALUE";
    }

    /** Whether JDBC's generated keys give these columns for a whole batch. If not, each INSERT needs RETURNING. */
    public boolean givesFromBatch(List<Column> wanted) {
        return true;
    }

    /** How many rows to put in one INSERT. More than one only where generated keys come back in the rows' order. */
    public int rowsPerInsert() {
        return 1;
    }

    /** Moves an identity past the ids that were given by hand, and returns whether it was behind. */
    public boolean catchUp(Session session, TableName table, Column identity) throws SQLException {
        return false;
    }

    /** Starts a transaction that is going to write. */
    public void begin(Session session) throws SQLException {
        session.connection().setAutoCommit(false);
    }

    /** The level at which a transaction that only reads sees all tables as they were at one moment. */
    public int snapshotIsolation() {
        return Connection.TRANSACTION_REPEATABLE_READ;
    }

    /** Ends a transaction. */
    public void end(Session session, boolean commit) throws SQLException {
        if (commit) {
            session.connection().commit();
        } else {
            session.connection().rollback();
        }
        session.connection().setAutoCommit(true);
    }

    /** What {@link #outcome} knows the open transaction by, or null if the engine keeps no record. */
    public @Nullable String transactionId(Session session) throws SQLException {
        return null;
    }

    /** Whether a transaction was committed; empty if it has not ended. */
    public Optional<Boolean> outcome(Session session, String transaction) throws SQLException {
        return Optional.empty();
    }

    /** Whether a failed statement spoils the whole transaction, unless a savepoint surrounds it. */
    public boolean abortsOnError() {
        return false;
    }

    /** Runs a statement whose result may be larger than memory. */
    public <T extends @Nullable Object> T streaming(Session session, Sql sql, Session.Work<PreparedStatement, T> work)
            throws SQLException {
        return session.with(sql, statement -> {
            statement.setFetchSize(FETCH_SIZE);
            return work.run(statement);
        });
    }

    /** What an error means. */
    public Fault fault(SQLException error) {
        String state = requireNonNullElse(error.getSQLState(), "") + "     ";
        return switch (state.substring(0, 5)) {
            case "23505" -> Fault.UNIQUE;
            case "23503", "23506", "23001" -> Fault.FOREIGN_KEY;
            case "23502" -> Fault.NOT_NULL;
            case "25006" -> Fault.READ_ONLY;
            case "40001", "40P01", "55P03", "HYT00" -> Fault.LOCKED;
            case "3D000" -> Fault.NO_DATABASE;
            default ->
                switch (state.substring(0, 2)) {
                    case "23" -> Fault.CHECK;
                    case "22" -> Fault.DATA;
                    case "28" -> Fault.LOGIN;
                    case "08" -> Fault.CONNECTION;
                    default -> error instanceof SQLTransientConnectionException ? Fault.CONNECTION : Fault.OTHER;
                };
        };
    }

    /** An error's message, without the driver's codes and its copy of the statement. */
    public String message(SQLException error) {
        return requireNonNullElse(error.getMessage(), error.toString());
    }

    /** The type to declare for a column of a new table. {@code isIndexed} if it is part of a key. */
    public String typeFor(Column column, boolean isIndexed) {
        String zone = column.hasOffset ? " WITH TIME ZONE" : "";
        return switch (column.type) {
            case INTEGER -> integerType(column);
            case DECIMAL ->
                column.size < 0 ? "NUMERIC" : "NUMERIC(" + column.size + ", " + Math.max(0, column.scale) + ")";
            case NUMBER -> "DOUBLE PRECISION";
            case BOOLEAN -> "BOOLEAN";
            case DATE -> "DATE";
            case TIME -> "TIME(6)" + zone;
            case DATETIME -> "TIMESTAMP(6)" + zone;
            case BYTES -> "BLOB";
            default -> column.size < 0 ? "VARCHAR" : "VARCHAR(" + column.size + ")";
        };
    }

    /** What follows the type of a column that numbers new rows. */
    public String identity() {
        return " GENERATED BY DEFAULT AS IDENTITY";
    }

    /** What follows the columns of a new table. */
    public String tableOptions() {
        return "";
    }

    /** Whether a foreign key may name a table that is not there yet. If so, it cannot be added later. */
    public boolean refersAhead() {
        return false;
    }

    /** A constant, for a table's definition, where values cannot be bound. */
    public String literal(Object value) {
        if (value instanceof Number || value instanceof Boolean) {
            return IsoText.of(value);
        }
        return "'" + IsoText.of(value).replace("'", "''") + "'";
    }

    static String likePattern(String text, boolean whole) {
        String literal = text.replaceAll("[!%_]", "!$0");
        return whole ? literal : "%" + literal + "%";
    }

    /** Each letter as a class of its cases, {@code [éÉ]}, for engines that fold only ASCII. */
    static String eitherCase(String text, IntFunction<String> other) {
        return text.codePoints()
                .mapToObj(c -> {
                    int upper = Character.toUpperCase(c);
                    int[] cases = IntStream.of(c, upper, Character.toLowerCase(c), Character.toLowerCase(upper))
                            .distinct()
                            .toArray();
                    return cases.length > 1 ? "[" + new String(cases, 0, cases.length) + "]" : other.apply(c);
                })
                .collect(Collectors.joining());
    }

    /** The strings in a type such as {@code ENUM('a', 'b')}. */
    final List<Object> enumValues(String type) {
        return lexer().tokens(type).stream()
                .filter(token -> token.kind() == Token.Kind.STRING)
                .<Object>map(Token::text)
                .toList();
    }

    private static String integerType(Column column) {
        int bits = column.bits == 0 ? Long.SIZE : column.bits + (column.isUnsigned ? 1 : 0);
        return bits <= Integer.SIZE ? "INTEGER" : bits <= Long.SIZE || column.isIdentity ? "BIGINT" : "NUMERIC(20, 0)";
    }

    private static Stream<Dialect> engines() {
        return Stream.of(new H2Dialect(), new SqliteDialect(), new PostgresDialect(), new MariaDbDialect());
    }
}
