package org.skang.value;

import static java.util.Objects.requireNonNullElse;

import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.skang.internal.Internal;

/** Equality, order and copies of values, whatever their Java class. */
@Internal
public final class Values {
    private Values() {}

    /** Whether a person would call them the same: 2.50 is 2.5, and 3 is 3.0. */
    public static boolean same(@Nullable Object a, @Nullable Object b) {
        if (a == null || b == null) {
            return a == null && b == null;
        }
        if (a instanceof Number && b instanceof Number) {
            return compare(a, b) == 0;
        }
        if (a instanceof Unparsed first && b instanceof Unparsed second) {
            return first.text().equals(second.text());
        }
        return a.equals(b);
    }

    /** A stand-in for use in hash maps, equal for values that are {@link #same}. */
    public static Object hashKey(Object value) {
        if (value instanceof Long || value instanceof String) {
            return value;
        }
        if (value instanceof List<?> parts) {
            return parts.stream()
                    .map(part -> part == null ? null : hashKey(part))
                    .toList();
        }
        if (value instanceof Double binary && (binary != Math.rint(binary) || Numbers.isInexact(binary))) {
            return Double.isFinite(binary) ? BigDecimal.valueOf(binary).stripTrailingZeros() : binary;
        }
        if (value instanceof Number) {
            Object whole = Numbers.integer(value);
            return whole != null
                    ? whole
                    : requireNonNullElse(Numbers.decimal(value), BigDecimal.ZERO)
                            .stripTrailingZeros();
        }
        if (value instanceof OffsetDateTime moment) {
            return moment.toInstant();
        }
        return value instanceof Unparsed unparsed ? unparsed.text() : value;
    }

    /** A total order: null, then numbers, then dates and times, then the rest by its text. */
    public static int compare(@Nullable Object a, @Nullable Object b) {
        if (a instanceof Long first && b instanceof Long second) {
            return first.compareTo(second);
        }
        int byKind = Integer.compare(rank(a), rank(b));
        if (byKind != 0 || a == null || b == null) {
            return byKind;
        }
        if (a instanceof Number first && b instanceof Number second) {
            return compareNumbers(first, second);
        }
        Instant moment = instant(a);
        return moment != null ? moment.compareTo(instant(b)) : IsoText.of(a).compareTo(IsoText.of(b));
    }

    /** A copy that shares nothing mutable with the value. */
    public static @Nullable Object deepCopy(@Nullable Object value) {
        if (value instanceof Copyable copyable) {
            return copyable.deepCopy();
        }
        if (value instanceof Map<?, ?> map) {
            Map<Object, @Nullable Object> copy = new LinkedHashMap<>();
            map.forEach((key, item) -> copy.put(key, deepCopy(item)));
            return copy;
        }
        return value instanceof List<?> items
                ? items.stream().map(Values::deepCopy).toList()
                : value;
    }

    /** The items of a collection, or of a map whose keys are 1, 2, 3 as in a Lua array; else null. */
    public static @Nullable List<Object> list(Object value) {
        if (value instanceof Collection<?> items) {
            return List.copyOf(items);
        }
        if (!(value instanceof Map<?, ?> map)) {
            return null;
        }
        List<Object> items = new ArrayList<>();
        int size = map.size();
        for (long index = 1; index <= size; index++) {
            Object item = map.get(index);
            if (item == null) {
                return null;
            }
            items.add(item);
        }
        return List.copyOf(items);
    }

    private static int compareNumbers(Number a, Number b) {
        if (a instanceof Double || b instanceof Double) {
            // Adding zero makes -0.0 and 0.0 the same.
            return Double.compare(a.doubleValue() + 0.0, b.doubleValue() + 0.0);
        }
        BigDecimal first = Numbers.decimal(a);
        BigDecimal second = Numbers.decimal(b);
        return first != null && second != null
                ? first.compareTo(second)
                : Double.compare(a.doubleValue(), b.doubleValue());
    }

    private static int rank(@Nullable Object value) {
        if (value == null) {
            return 0;
        }
        return value instanceof Number ? 1 : instant(value) != null ? 2 : 3;
    }

    private static @Nullable Instant instant(Object value) {
        if (value instanceof OffsetDateTime moment) {
            return moment.toInstant();
        }
        if (value instanceof LocalDateTime moment) {
            return moment.toInstant(ZoneOffset.UTC);
        }
        return value instanceof LocalDate day ? day.atStartOfDay().toInstant(ZoneOffset.UTC) : null;
    }
}
