package org.skang.squeal.engine;

import static java.util.Objects.requireNonNullElse;

import java.nio.file.Path;
import java.sql.Connection;
import java.sql.JDBCType;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.SQLTransientConnectionException;
import java.sql.Types;
import java.time.temporal.TemporalAccessor;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * How one database product differs from standard SQL and plain JDBC. Only {@link #name} and {@link #schemes} are
 * required. The other methods default to the standard, and the schema is read from the driver's metadata.
 *
 * <p>List the class in {@code META-INF/services/org.skang.squeal.engine.DatabaseEngine}. One instance is made when the
 * first database is opened, whatever its engine, so the constructor should do nothing. That instance serves all
 * databases on all threads, so it should have no state.
 *
 * <p>Expressions that are passed in are SQL already, and never hold a value that a user typed.
 */
public interface DatabaseEngine {
    /** The product's name, for messages. */
    String name();

    /** The JDBC subprotocols that it serves: {@code derby} for {@code jdbc:derby:...}. */
    List<String> schemes();

    /** The endings of its database files, in lower case and with the dot. Empty for a server. */
    default List<String> extensions() {
        return List.of();
    }

    /** The JDBC URL for a path, which need not exist yet, or null if it is not this engine's. */
    default @Nullable String urlOf(Path file) {
        String path = file.toAbsolutePath().toString();
        return extensions().stream().anyMatch(path.toLowerCase(Locale.ROOT)::endsWith)
                ? "jdbc:" + schemes().get(0) + ":" + path
                : null;
    }

    /**
     * What to give the driver for a URL. It must not connect or change any file.
     *
     * @param folder where a relative path in the URL starts from
     */
    default DriverSettings settings(String url, Path folder, boolean readOnly) {
        return new DriverSettings(url, Map.of(), null, false, null);
    }

    /** A table's or column's name as a quoted identifier. */
    default String quote(String name) {
        return '"' + name.replace("\"", "\"\"") + '"';
    }

    /** How to spell the name of a new table or column so that SQL can use it without quotes. */
    default String fold(String name) {
        return name;
    }

    /** The end of a query that skips {@code offset} rows and returns at most {@code count}. It starts with a space. */
    default String limit(long offset, long count) {
        return (offset > 0 ? " OFFSET " + offset + " ROWS" : "") + " FETCH FIRST " + count + " ROWS ONLY";
    }

    /** The end of a query that locks its rows until the transaction ends. It starts with a space. */
    default String forUpdate() {
        return " FOR UPDATE";
    }

    /** An expression converted to text, for searching. Its type is one of {@link Types}. */
    default String asText(String expression, int jdbcType) {
        return "CAST(" + expression + " AS VARCHAR(4000))";
    }

    /** The number of bytes in a binary expression. A list shows it in place of a large value, which is read later. */
    default String byteLength(String expression) {
        return "OCTET_LENGTH(" + expression + ")";
    }

    /** Two or more text expressions joined by spaces, leaving out those that are NULL. */
    default String joinWithSpaces(List<String> texts) {
        return "CONCAT_WS(' ', " + String.join(", ", texts) + ")";
    }

    /** What follows the table's name in an INSERT that gives no values. {@code column} is its first, quoted. */
    default String defaultValues(String column) {
        return " DEFAULT VALUES";
    }

    /** Whether the driver returns the generated keys of a whole batch. If not, rows are inserted one by one. */
    default boolean returnsBatchKeys() {
        return true;
    }

    /**
     * Makes an identity column continue after its highest value. It is called inside a transaction, after rows were
     * inserted with explicit ids, and must not commit. The names are not quoted, and the schema is '' if there is none.
     */
    default void advanceIdentity(Connection connection, String schema, String table, String column)
            throws SQLException {}

    /**
     * The type to declare for a column of a new table.
     *
     * @param type INTEGER, BIGINT, NUMERIC, DOUBLE, BOOLEAN, DATE, TIME, TIMESTAMP, either of the last two with a time zone, BLOB or VARCHAR
     * @param size characters or decimal digits, or -1 for no limit
     * @param scale decimal places, or -1 for no limit
     * @param isIndexed whether the column is part of a key or an index
     */
    default String columnType(JDBCType type, int size, int scale, boolean isIndexed) {
        return switch (type) {
            case NUMERIC -> size < 0 ? "NUMERIC" : "NUMERIC(" + size + ", " + Math.max(0, scale) + ")";
            case DOUBLE -> "DOUBLE PRECISION";
            case TIME, TIMESTAMP -> type + "(6)";
            case TIME_WITH_TIMEZONE -> "TIME(6) WITH TIME ZONE";
            case TIMESTAMP_WITH_TIMEZONE -> "TIMESTAMP(6) WITH TIME ZONE";
            case VARCHAR -> size < 0 ? "VARCHAR" : "VARCHAR(" + size + ")";
            default -> type.getName();
        };
    }

    /** What follows the type of a column that numbers new rows and also takes explicit ids. It starts with a space. */
    default String identity() {
        return " GENERATED BY DEFAULT AS IDENTITY";
    }

    /** Sets a parameter to null, a string, a number, a boolean, a byte array or a {@code java.time} value. */
    default void bind(PreparedStatement statement, int index, @Nullable Object value) throws SQLException {
        if (value == null) {
            statement.setNull(index, Types.NULL);
        } else if (value instanceof String text) {
            statement.setString(index, text);
        } else if (value instanceof Long whole) {
            statement.setLong(index, whole);
        } else if (value instanceof byte[] bytes) {
            statement.setBytes(index, bytes);
        } else {
            statement.setObject(index, value);
        }
    }

    /** Reads a date or time as a local or offset class of {@code java.time}; null for NULL. */
    default <T extends TemporalAccessor> @Nullable T readTemporal(ResultSet row, int index, Class<T> type)
            throws SQLException {
        return row.getObject(index, type);
    }

    /** What an error means. The default goes by the SQLSTATE. */
    default ErrorKind classify(SQLException error) {
        String state = requireNonNullElse(error.getSQLState(), "") + "     ";
        return switch (state.substring(0, 5)) {
            case "23505" -> ErrorKind.UNIQUE;
            case "23503", "23506", "23001" -> ErrorKind.FOREIGN_KEY;
            case "23502" -> ErrorKind.NOT_NULL;
            case "25006" -> ErrorKind.READ_ONLY;
            case "40001", "40P01", "55P03", "HYT00" -> ErrorKind.LOCKED;
            case "3D000" -> ErrorKind.NO_DATABASE;
            default ->
                switch (state.substring(0, 2)) {
                    case "23" -> ErrorKind.CHECK;
                    case "22" -> ErrorKind.DATA;
                    case "28" -> ErrorKind.LOGIN;
                    case "08" -> ErrorKind.CONNECTION;
                    default ->
                        error instanceof SQLTransientConnectionException ? ErrorKind.CONNECTION : ErrorKind.OTHER;
                };
        };
    }

    /** An error's message, without the driver's codes and its copy of the statement. */
    default String message(SQLException error) {
        return requireNonNullElse(error.getMessage(), error.toString());
    }
}
