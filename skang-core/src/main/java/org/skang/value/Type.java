package org.skang.value;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.OffsetTime;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.skang.internal.Names;

/** What a Thing holds, and the Java class that stands for it. */
public enum Type {
    /** {@link String}. */
    STRING,
    /** {@link Double}. */
    NUMBER,
    /** {@link Long}, or {@link BigInteger} beyond its range. */
    INTEGER,
    /** {@link BigDecimal}. */
    DECIMAL,
    /** {@link Boolean}. */
    BOOLEAN,
    /** {@link LocalDate}. */
    DATE,
    /** {@link LocalTime} or {@link OffsetTime}. */
    TIME,
    /** {@link LocalDateTime} or {@link OffsetDateTime}. */
    DATETIME,
    /** {@link Bytes}. */
    BYTES,
    /** An immutable {@link List}, such as the keys of a many-to-many field. */
    LIST,
    /** A nested parent. */
    TABLE,
    /** Rows: a Keyed table, or a row's details. */
    KEYED,
    /** {@link Command}. */
    FUNCTION,
    /** A widget that was declared as a Thing. */
    WIDGET,
    /** Anything. */
    ANY;

    /**
     * The type that scripts call by this name.
     *
     * @throws IllegalArgumentException if there is none
     */
    public static Type named(String name) {
        for (Type type : values()) {
            if (type.name().equalsIgnoreCase(name)) {
                return type;
            }
        }
        if (name.equals("Stuff")) {
            return KEYED;
        }
        List<String> known = Arrays.stream(values()).map(Type::toString).toList();
        throw new IllegalArgumentException("unknown type '" + name + "'" + Names.suggestion(name, known));
    }

    /** The type of a value, or {@link #ANY} for a class that has none. */
    public static Type of(Object value) {
        if (value instanceof Number) {
            return value instanceof Double || value instanceof Float
                    ? NUMBER
                    : value instanceof BigDecimal ? DECIMAL : INTEGER;
        }
        if (value instanceof Map || value instanceof List) {
            return TABLE;
        }
        return Stream.of(STRING, BOOLEAN, DATE, TIME, DATETIME, BYTES, FUNCTION)
                .filter(type -> type.fit(value) != null)
                .findFirst()
                .orElse(ANY);
    }

    /** Whether it is one of the three kinds of number. */
    public boolean isNumeric() {
        return this == NUMBER || this == INTEGER || this == DECIMAL;
    }

    /** Whether it is a date, a time or both. */
    public boolean isTemporal() {
        return this == DATE || this == TIME || this == DATETIME;
    }

    /** Whether it holds other Things. */
    public boolean isContainer() {
        return this == TABLE || this == KEYED;
    }

    /**
     * The value in this type's own class, or null if that would change its meaning. Dates fit as ISO text, and integers
     * and decimals as strings of digits.
     */
    public @Nullable Object fit(Object value) {
        return switch (this) {
            case STRING -> value instanceof String ? value : null;
            case NUMBER ->
                value instanceof Double ? value : value instanceof Number number ? (Object) number.doubleValue() : null;
            case INTEGER -> Numbers.integer(value);
            case DECIMAL -> Numbers.decimal(value);
            case BOOLEAN -> value instanceof Boolean ? value : null;
            case DATE -> IsoText.date(value);
            case TIME -> IsoText.time(value);
            case DATETIME -> IsoText.dateTime(value);
            case BYTES -> Bytes.from(value);
            case LIST -> Values.list(value);
            case TABLE, KEYED -> value instanceof Map || value instanceof Iterable ? value : null;
            case FUNCTION -> value instanceof Command ? value : null;
            case WIDGET, ANY -> value;
        };
    }

    /** The name that scripts use. */
    @Override
    public String toString() {
        return this == KEYED ? "Keyed" : name().toLowerCase(Locale.ROOT);
    }
}
