package org.skang.squeal.internal.query;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;
import org.skang.squeal.internal.dialect.syntax.Syntax;
import org.skang.value.LetterOrder;

/** Writes values as bytes that sort as the values do. No value's bytes are the start of another's. */
final class OrderedBytes {
    private byte[] bytes = new byte[64];
    private int length;

    /** Writes one column of a result's current row. */
    interface ColumnWriter {
        void write(OrderedBytes out, ResultSet row, int index) throws SQLException;
    }

    /** The writer for one of standard SQL's types, or null if only the engine knows its order. NULL is the least value. */
    static @Nullable ColumnWriter writerOf(String typeName, boolean comparesTextAsJava) {
        return switch (typeName) {
            case "TINYINT", "SMALLINT", "INTEGER", "BIGINT", "BOOLEAN" -> of(Long.class, OrderedBytes::whole);
            case "NUMERIC", "DECIMAL" -> of(BigDecimal.class, OrderedBytes::decimal);
            case "REAL", "DOUBLE PRECISION" -> of(Double.class, OrderedBytes::floating);
            case "DATE" -> of(LocalDate.class, (out, day) -> out.whole(day.toEpochDay()));
            case "TIME" -> of(LocalTime.class, (out, time) -> out.whole(time.toNanoOfDay()));
            case "TIMESTAMP" -> of(LocalDateTime.class, (out, time) -> out.moment(time.atOffset(ZoneOffset.UTC)));
            case "TIMESTAMP WITH TIME ZONE" -> of(OffsetDateTime.class, OrderedBytes::moment);
            case "UUID" -> of(String.class, OrderedBytes::text);
            case "CHARACTER" -> comparesTextAsJava ? of(String.class, OrderedBytes::padded) : null;
            case "CHARACTER VARYING" -> comparesTextAsJava ? of(String.class, OrderedBytes::text) : null;
            default -> null;
        };
    }

    /** The writer for text that is sorted by an alphabet. Keys are compared by UTF-16 units, or else by code points. */
    static ColumnWriter writerOf(LetterOrder alphabet, boolean byUnits) {
        return (out, row, index) -> {
            String text = row.getString(index);
            out.put(text == null ? 0 : 1);
            if (text != null) {
                int most = Syntax.SORTED_LENGTH;
                int end = text.length() <= most
                        ? text.length()
                        : byUnits
                                ? most
                                : text.offsetByCodePoints(0, Math.min(most, text.codePointCount(0, text.length())));
                out.text(alphabet.key(text.substring(0, end)), byUnits);
            }
        };
    }

    /** The writer for a number that the engine has given to a row's place. */
    static ColumnWriter writerOfRank() {
        return (out, row, index) -> out.whole(row.getLong(index));
    }

    /** Writes a column, in reverse order if it is descending. */
    void add(ColumnWriter writer, ResultSet row, int index, boolean descending) throws SQLException {
        int start = length;
        writer.write(this, row, index);
        if (descending) {
            invertFrom(start);
        }
    }

    /** Gives what has been written with a load after it, and starts again. */
    byte[] finish(byte[] load) {
        byte[] all = ByteBuffer.allocate(length + load.length + Integer.BYTES)
                .put(bytes, 0, length)
                .put(load)
                .putInt(length)
                .array();
        length = 0;
        return all;
    }

    /** The load that was given to {@link #finish}. */
    static byte[] loadOf(byte[] all) {
        int end = all.length - Integer.BYTES;
        return Arrays.copyOfRange(all, ByteBuffer.wrap(all).getInt(end), end);
    }

    private static <T> ColumnWriter of(Class<T> type, BiConsumer<OrderedBytes, T> writer) {
        return (out, row, index) -> {
            T value = row.getObject(index, type);
            out.put(value == null ? 0 : 1);
            if (value != null) {
                writer.accept(out, value);
            }
        };
    }

    /** The sign and the number of bytes, and then those. */
    void whole(long value) {
        int count = (Long.SIZE + 7 - Long.numberOfLeadingZeros(value < 0 ? ~value : value)) / 8;
        put(value < 0 ? 127 - count : 128 + count);
        for (int i = count - 1; i >= 0; i--) {
            put((int) (value >> (8 * i)));
        }
    }

    private void floating(double value) {
        long bits = Double.doubleToLongBits(value + 0.0);
        whole(bits < 0 ? bits ^ Long.MAX_VALUE : bits);
    }

    /** The sign, the place of the first digit, and the digits. */
    private void decimal(BigDecimal value) {
        put(value.signum() + 1);
        if (value.signum() != 0) {
            int start = length;
            whole((long) value.precision() - value.scale());
            BigInteger unscaled = value.unscaledValue().abs();
            String digits =
                    unscaled.bitLength() < Long.SIZE ? Long.toString(unscaled.longValue()) : unscaled.toString();
            int end = digits.length();
            while (digits.charAt(end - 1) == '0') {
                end--;
            }
            text(digits.substring(0, end));
            if (value.signum() < 0) {
                invertFrom(start);
            }
        }
    }

    private void moment(OffsetDateTime value) {
        whole(value.toEpochSecond());
        whole(value.getNano());
    }

    /** A byte for most of ASCII and three for any other UTF-16 unit, and then a zero. */
    private void text(String value, boolean byUnits) {
        for (int i = 0; i < value.length(); i++) {
            char unit = value.charAt(i);
            if (unit < 127) {
                put(unit + 1);
            } else {
                put(byUnits || !Character.isSurrogate(unit) ? 128 : 129);
                put(unit >> 8);
                put(unit);
            }
        }
        put(0);
    }

    private void text(String value) {
        text(value, true);
    }

    private void padded(String value) {
        int end = value.length();
        while (end > 0 && value.charAt(end - 1) == ' ') {
            end--;
        }
        text(value.substring(0, end));
    }

    private void invertFrom(int start) {
        for (int i = start; i < length; i++) {
            bytes[i] = (byte) ~bytes[i];
        }
    }

    private void put(int value) {
        if (length == bytes.length) {
            bytes = Arrays.copyOf(bytes, 2 * length);
        }
        bytes[length++] = (byte) value;
    }
}
