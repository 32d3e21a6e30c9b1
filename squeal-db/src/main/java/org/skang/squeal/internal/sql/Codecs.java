package org.skang.squeal.internal.sql;

import static java.util.Objects.requireNonNullElse;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.OffsetTime;
import java.time.temporal.ChronoField;
import java.time.temporal.TemporalAccessor;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.skang.squeal.engine.DatabaseEngine;
import org.skang.value.Bytes;
import org.skang.value.Type;
import org.skang.value.Unparsed;

/** The codecs that plain JDBC gives. Nothing passes through java.sql's dates, which depend on the time zone. */
public final class Codecs {
    /** Whatever the driver gives, bound back as it came. */
    public static final Codec RAW = new Codec(ResultSet::getObject, PreparedStatement::setObject);

    private Codecs() {}

    /** Binds any value that a Thing can hold, with plain JDBC. */
    public static void bind(PreparedStatement statement, int index, Object value) throws SQLException {
        if (value instanceof String text) {
            statement.setString(index, text);
        } else if (value instanceof Long whole) {
            statement.setLong(index, whole);
        } else {
            statement.setObject(index, forDriver(value));
        }
    }

    /** Binds through an engine, after adjusting each value that is not null. */
    public static Codec.ValueBinder binder(DatabaseEngine engine, UnaryOperator<Object> adjustment) {
        return new Codec.ValueBinder() {
            @Override
            public void bind(PreparedStatement statement, int index, Object value) throws SQLException {
                engine.bind(statement, index, bound(value));
            }

            @Override
            public Object bound(Object value) {
                return forDriver(adjustment.apply(value));
            }

            @Override
            public void bindNull(PreparedStatement statement, int index) throws SQLException {
                engine.bind(statement, index, null);
            }
        };
    }

    /** How to read a type. */
    public static Codec.ValueReader reader(DatabaseEngine engine, Type type, boolean hasOffset) {
        return switch (type) {
            case INTEGER -> (row, index) -> orNull(row, row.getLong(index));
            case NUMBER -> (row, index) -> orNull(row, row.getDouble(index));
            case BOOLEAN -> (row, index) -> orNull(row, row.getBoolean(index));
            case DECIMAL -> Codecs::readDecimal;
            case DATE -> temporal(engine, type, LocalDate.class);
            case TIME -> temporal(engine, type, hasOffset ? OffsetTime.class : LocalTime.class);
            case DATETIME -> temporal(engine, type, hasOffset ? OffsetDateTime.class : LocalDateTime.class);
            case BYTES -> (row, index) -> fromDriver(row.getBytes(index));
            case ANY -> (row, index) -> fromDriver(row.getObject(index));
            default -> ResultSet::getString;
        };
    }

    /** Reads the value's text, which stays text if it is not of the type. */
    public static Codec.ValueReader fromText(Type type) {
        return (row, index) -> {
            String text = row.getString(index);
            return text == null ? null : requireNonNullElse(type.fit(text), Unparsed.notA(type, text));
        };
    }

    /** Reads a single-precision column so that 0.1 is 0.1, and not 0.10000000149. */
    public static @Nullable Object readFloat(ResultSet row, int index) throws SQLException {
        return orNull(row, shortest(row.getFloat(index)));
    }

    /** The number of fewest digits that single precision stores as this one. */
    public static double shortest(float stored) {
        // Java 17 writes too many digits for some large floats.
        for (int digits = 1; Math.abs(stored) > 1 << 24 && Float.isFinite(stored) && digits < 9; digits++) {
            BigDecimal rounded = new BigDecimal(stored).round(new MathContext(digits));
            if (rounded.floatValue() == stored) {
                return rounded.doubleValue();
            }
        }
        return Double.parseDouble(Float.toString(stored));
    }

    /** Reads a CHAR column without the padding, which was never typed. */
    public static @Nullable Object readPadded(ResultSet row, int index) throws SQLException {
        String text = row.getString(index);
        int end = text == null ? 0 : text.length();
        while (text != null && end > 0 && text.charAt(end - 1) == ' ') {
            end--;
        }
        return text == null ? null : text.substring(0, end);
    }

    /** A driver's object as a value that a Thing can hold. */
    public static @Nullable Object fromDriver(@Nullable Object value) {
        if (value instanceof byte[] bytes) {
            return Bytes.of(bytes);
        }
        if (value instanceof Integer || value instanceof Short || value instanceof Byte) {
            return ((Number) value).longValue();
        }
        return value == null || value instanceof Number || value instanceof Boolean ? value : value.toString();
    }

    /** Drivers throw, or give something else, for NaN, infinity and money. Those are read as text. */
    private static @Nullable Object readDecimal(ResultSet row, int index) throws SQLException {
        Object value;
        try {
            value = row.getObject(index);
        } catch (SQLException notADecimal) {
            return fromText(Type.DECIMAL).read(row, index);
        }
        return value == null || value instanceof BigDecimal
                ? value
                : fromText(Type.DECIMAL).read(row, index);
    }

    /** Values that ISO text cannot hold, such as infinity, 44 BC and 24:00, stay the engine's own text. */
    private static Codec.ValueReader temporal(
            DatabaseEngine engine, Type type, Class<? extends TemporalAccessor> kind) {
        return (row, index) -> {
            TemporalAccessor value = engine.readTemporal(row, index, kind);
            if (value == null) {
                return null;
            }
            boolean isOdd = value.isSupported(ChronoField.YEAR)
                    ? value.get(ChronoField.YEAR) < 1 || value.get(ChronoField.YEAR) > 9999
                    : value.getLong(ChronoField.NANO_OF_DAY) == LocalTime.MAX.toNanoOfDay();
            return isOdd ? fromText(type).read(row, index) : value;
        };
    }

    private static @Nullable Object orNull(ResultSet row, Object value) throws SQLException {
        return row.wasNull() ? null : value;
    }

    private static Object forDriver(Object value) {
        if (value instanceof Bytes bytes) {
            return bytes.toArray();
        }
        if (value instanceof BigInteger whole) {
            return new BigDecimal(whole);
        }
        return value instanceof Unparsed ? value.toString() : value;
    }
}
