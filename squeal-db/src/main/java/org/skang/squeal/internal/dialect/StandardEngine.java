package org.skang.squeal.internal.dialect;

import java.sql.JDBCType;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Timestamp;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.time.temporal.TemporalAccessor;
import java.util.Calendar;
import java.util.GregorianCalendar;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.skang.squeal.engine.DatabaseEngine;
import org.skang.squeal.engine.ErrorKind;

/**
 * Serves URLs that no engine claims. Where standard SQL or JDBC has two ways, it takes the one that more products have,
 * and it falls back on the older JDBC calls where a driver refuses the newer.
 */
class StandardEngine implements DatabaseEngine {
    private final String scheme;

    StandardEngine(String scheme) {
        this.scheme = scheme;
    }

    static StandardEngine forUrl(String url) {
        String scheme = url.replaceFirst("(?s)^jdbc:(\\w*).*|.*", "$1");
        return scheme.equals("derby") ? new PlainDerbyEngine() : new StandardEngine(scheme);
    }

    @Override
    public String name() {
        return "JDBC";
    }

    @Override
    public List<String> schemes() {
        return List.of(scheme);
    }

    @Override
    public String joinWithSpaces(List<String> texts) {
        String joined =
                texts.stream().map(text -> "COALESCE(' ' || " + text + ", '')").collect(Collectors.joining(" || "));
        return "TRIM(LEADING ' ' FROM CAST(" + joined + " AS VARCHAR(4000)))";
    }

    @Override
    public String defaultValues(String column) {
        return " (" + column + ") VALUES (DEFAULT)";
    }

    /** JDBC does not promise them. */
    @Override
    public boolean returnsBatchKeys() {
        return false;
    }

    /** In the standard, VARCHAR must have a length, and NUMERIC alone has no decimal places. */
    @Override
    public String columnType(JDBCType type, int size, int scale, boolean isIndexed) {
        if (size < 0 && type == JDBCType.NUMERIC) {
            return "NUMERIC(31, " + (scale < 0 ? 12 : scale) + ")";
        }
        return size < 0 && type == JDBCType.VARCHAR
                ? "VARCHAR(32672)"
                : DatabaseEngine.super.columnType(type, size, scale, isIndexed);
    }

    /** The standard leaves the first number open. */
    @Override
    public String identity() {
        return DatabaseEngine.super.identity() + " (START WITH 1)";
    }

    @Override
    public void bind(PreparedStatement statement, int index, @Nullable Object value) throws SQLException {
        try {
            DatabaseEngine.super.bind(statement, index, value);
        } catch (SQLException refusal) {
            if (value == null) {
                statement.setNull(index, statement.getParameterMetaData().getParameterType(index));
            } else if (value instanceof LocalDateTime moment) {
                statement.setTimestamp(index, Timestamp.from(moment.toInstant(ZoneOffset.UTC)), withoutSummerTime());
            } else if (value instanceof LocalDate || value instanceof LocalTime) {
                statement.setString(index, value.toString());
            } else {
                throw refusal;
            }
        }
    }

    @Override
    public <T extends TemporalAccessor> @Nullable T readTemporal(ResultSet row, int index, Class<T> type)
            throws SQLException {
        try {
            return DatabaseEngine.super.readTemporal(row, index, type);
        } catch (SQLException refusal) {
            if (type == LocalDateTime.class) {
                return Optional.ofNullable(row.getTimestamp(index, withoutSummerTime()))
                        .map(stamp -> type.cast(
                                stamp.toInstant().atOffset(ZoneOffset.UTC).toLocalDateTime()))
                        .orElse(null);
            }
            if (type != LocalDate.class && type != LocalTime.class) {
                throw refusal;
            }
            return Optional.ofNullable(row.getString(index))
                    .map(text -> type.cast(type == LocalTime.class ? LocalTime.parse(text) : LocalDate.parse(text)))
                    .orElse(null);
        }
    }

    @Override
    public ErrorKind classify(SQLException error) {
        return switch (String.valueOf(error.getSQLState())) {
            case "23504" -> ErrorKind.FOREIGN_KEY;
            case "25502", "25503" -> ErrorKind.READ_ONLY;
            default -> DatabaseEngine.super.classify(error);
        };
    }

    /** Two products that are both unknown are still not the same. */
    @Override
    public final boolean equals(@Nullable Object other) {
        return other instanceof StandardEngine engine && scheme.equals(engine.scheme);
    }

    @Override
    public final int hashCode() {
        return scheme.hashCode();
    }

    private static Calendar withoutSummerTime() {
        return GregorianCalendar.from(LocalDate.EPOCH.atStartOfDay(ZoneOffset.UTC));
    }
}
