package com.example.plugin;

import java.nio.file.Path;
import java.sql.Connection;
import java.sql.JDBCType;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.sql.Timestamp;
import java.sql.Types;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.time.temporal.TemporalAccessor;
import java.util.Calendar;
import java.util.GregorianCalendar;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.skang.squeal.engine.DatabaseEngine;
import org.skang.squeal.engine.DriverSettings;
import org.skang.squeal.engine.ErrorKind;

/** Apache Derby. A database is a folder, so {@code skang open shop.derby} opens one. It has no state. */
public final class DerbyEngine implements DatabaseEngine {
    private static final String PREFIX = "jdbc:derby:";
    private static final int MOST_CHARACTERS = 32_672;
    private static final int MOST_DIGITS = 31;

    /** For {@link java.util.ServiceLoader}. */
    public DerbyEngine() {}

    @Override
    public String name() {
        return "Derby";
    }

    @Override
    public List<String> schemes() {
        return List.of("derby");
    }

    @Override
    public List<String> extensions() {
        return List.of(".derby");
    }

    @Override
    public DriverSettings settings(String url, Path folder, boolean readOnly) {
        // Derby would write derby.log in the working folder. Setting derby.stream.error.file overrides this.
        System.getProperties().putIfAbsent("derby.stream.error.method", "java.io.OutputStream.nullOutputStream");
        String place = url.substring(PREFIX.length()).replaceFirst("(?s);.*", "");
        boolean isServer = place.startsWith("//");
        Map<String, String> properties = readOnly || isServer ? Map.of() : Map.of("create", "true");
        if (isServer || place.matches("(?s)[a-z]{2,}:.*")) {
            return new DriverSettings(url, properties, null, !isServer, null);
        }
        Path database = folder.resolve(place).toAbsolutePath().normalize();
        String attributes = url.substring(PREFIX.length() + place.length());
        return new DriverSettings(
                PREFIX + database + attributes, properties, database.resolve("service.properties"), true, null);
    }

    @Override
    public String fold(String name) {
        return name.matches("[a-z][a-z0-9_]*") ? name.toUpperCase(Locale.ROOT) : name;
    }

    @Override
    public String forUpdate() {
        return " FOR UPDATE WITH RS";
    }

    /** A number can be cast only to CHAR, and a floating-point one only by way of a function. */
    @Override
    public String asText(String expression, int jdbcType) {
        return "TRIM("
                + (jdbcType == Types.DOUBLE || jdbcType == Types.REAL
                        ? "CHAR(" + expression + ")"
                        : "CAST(" + expression + " AS CHAR(254))")
                + ")";
    }

    @Override
    public String byteLength(String expression) {
        return "LENGTH(" + expression + ")";
    }

    @Override
    public String joinWithSpaces(List<String> texts) {
        return texts.stream()
                .map(text -> "COALESCE(" + text + " || ' ', '')")
                .collect(Collectors.joining(" || ", "RTRIM(CAST(", " AS VARCHAR(" + MOST_CHARACTERS + ")))"));
    }

    @Override
    public String defaultValues(String column) {
        return " (" + column + ") VALUES (DEFAULT)";
    }

    @Override
    public boolean returnsBatchKeys() {
        return false;
    }

    @Override
    public void advanceIdentity(Connection connection, String schema, String table, String column) throws SQLException {
        String name = quote(schema) + "." + quote(table);
        long highest;
        try (PreparedStatement query = connection.prepareStatement("SELECT MAX(" + quote(column) + ") FROM " + name
                + " HAVING MAX(" + quote(column) + ") >= SYSCS_UTIL.SYSCS_PEEK_AT_IDENTITY(?, ?)")) {
            query.setString(1, schema);
            query.setString(2, table);
            try (ResultSet behind = query.executeQuery()) {
                if (!behind.next()) {
                    return;
                }
                highest = behind.getLong(1);
            }
        }
        try (Statement statement = connection.createStatement()) {
            statement.execute(
                    "ALTER TABLE " + name + " ALTER COLUMN " + quote(column) + " RESTART WITH " + (highest + 1));
        }
    }

    @Override
    public String columnType(JDBCType type, int size, int scale, boolean isIndexed) {
        return switch (type) {
            case VARCHAR ->
                size > MOST_CHARACTERS
                        ? "CLOB"
                        : "VARCHAR(" + (size >= 0 ? size : isIndexed ? 255 : MOST_CHARACTERS) + ")";
            case NUMERIC ->
                "NUMERIC(" + (size < 0 ? MOST_DIGITS : Math.min(size, MOST_DIGITS)) + ", " + (scale < 0 ? 10 : scale)
                        + ")";
            case TIME, TIMESTAMP -> type.getName();
            // No type keeps an offset, so such values stay ISO text.
            case TIME_WITH_TIMEZONE, TIMESTAMP_WITH_TIMEZONE -> "VARCHAR(40)";
            default -> DatabaseEngine.super.columnType(type, size, scale, isIndexed);
        };
    }

    /** The driver knows nothing of java.time, and wants a type even for NULL. */
    @Override
    public void bind(PreparedStatement statement, int index, @Nullable Object value) throws SQLException {
        if (value == null) {
            statement.setNull(index, statement.getParameterMetaData().getParameterType(index));
        } else if (value instanceof LocalDateTime moment) {
            statement.setTimestamp(index, Timestamp.from(moment.toInstant(ZoneOffset.UTC)), utc());
        } else {
            DatabaseEngine.super.bind(statement, index, value instanceof TemporalAccessor ? value.toString() : value);
        }
    }

    @Override
    public <T extends TemporalAccessor> @Nullable T readTemporal(ResultSet row, int index, Class<T> type)
            throws SQLException {
        if (type == LocalDateTime.class) {
            Timestamp moment = row.getTimestamp(index, utc());
            return moment == null ? null : type.cast(LocalDateTime.ofInstant(moment.toInstant(), ZoneOffset.UTC));
        }
        String text = row.getString(index);
        return text == null ? null : type.cast(type == LocalDate.class ? LocalDate.parse(text) : LocalTime.parse(text));
    }

    @Override
    public ErrorKind classify(SQLException error) {
        SQLException next = error.getNextException();
        return switch (String.valueOf(error.getSQLState())) {
            case "40XL1" -> ErrorKind.LOCKED;
            case "25502", "25503" -> ErrorKind.READ_ONLY;
            case "XJ004" -> ErrorKind.NO_DATABASE;
            case "XJ040" -> next != null && "XSDB6".equals(next.getSQLState()) ? ErrorKind.IN_USE : ErrorKind.OTHER;
            default -> DatabaseEngine.super.classify(error);
        };
    }

    /** In a zone with no daylight saving, every local time exists exactly once. */
    private static Calendar utc() {
        return GregorianCalendar.from(Instant.EPOCH.atZone(ZoneOffset.UTC));
    }
}
