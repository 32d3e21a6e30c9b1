package org.skang.squeal.internal.query;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.skang.squeal.internal.dialect.syntax.Syntax;
import org.skang.squeal.internal.schema.Column;
import org.skang.squeal.internal.sql.Codec;
import org.skang.squeal.internal.sql.Codecs;
import org.skang.squeal.internal.sql.Sql;

/** Conditions that find rows by their values. */
public final class Conditions {
    /** Engines limit the values in one statement. */
    public static final int MOST_AT_ONCE = 500;

    private Conditions() {}

    /** A value to bind exactly as the driver gave it. */
    public record Raw(Object value) {}

    /** Rows of a layout whose slots hold one of the tuples. */
    public static Sql anyOf(RowLayout layout, List<ColumnSlot> slots, Collection<List<@Nullable Object>> tuples) {
        return anyOf(
                layout.syntax(),
                slots.stream().map(layout::of).toList(),
                slots.stream().map(ColumnSlot::column).toList(),
                tuples);
    }

    /** Rows of a table whose columns hold one of the tuples. */
    public static Sql anyOf(Syntax syntax, List<Column> columns, Collection<List<@Nullable Object>> tuples) {
        return anyOf(
                syntax,
                columns.stream().map(column -> syntax.column(column.name)).toList(),
                columns,
                tuples);
    }

    /** One comparison of a column with a value. */
    public static Sql compare(String expression, Column column, String operator, Object value) {
        if (value instanceof Raw raw) {
            return new Sql(expression + operator).value(Codecs.RAW, raw.value);
        }
        Sql comparison = new Sql(column.comparison.of(expression) + operator).value(column.comparison, value);
        Codec.ValueBinder binder = column.comparison.binder();
        return indexed(
                comparison,
                switch (operator) {
                    case " = " -> binder.near(expression, List.of(value));
                    case " < ", " <= " -> binder.nearOrBeyond(expression, value, false);
                    case " > ", " >= " -> binder.nearOrBeyond(expression, value, true);
                    default -> null;
                });
    }

    /** Rows of a table whose column holds a number from the least to the most. */
    public static Sql between(Syntax syntax, Column column, long least, long most) {
        String name = syntax.column(column.name);
        return Sql.all(List.of(compare(name, column, " >= ", least), compare(name, column, " <= ", most)));
    }

    /** A list in pieces that each fit one statement. */
    public static <T> List<List<T>> pieces(List<T> all) {
        List<List<T>> pieces = new ArrayList<>();
        for (int from = 0; from < all.size(); from += MOST_AT_ONCE) {
            pieces.add(all.subList(from, Math.min(all.size(), from + MOST_AT_ONCE)));
        }
        return pieces;
    }

    /** Rows' addresses in pieces that each fit one statement, and that the key's index can find. */
    public static <T> List<List<T>> indexedPieces(RowLayout layout, List<T> addresses) {
        boolean isPlain = layout.key().size() == 1 && !layout.key().get(0).column().hasVariantForms;
        return isPlain || layout.query() != null || layout.syntax().indexesAlternatives()
                ? pieces(addresses)
                : addresses.stream().map(List::of).toList();
    }

    /** Whether a column is known to be unable to hold a value. Engines refuse to compare with some of those, and round others. */
    public static boolean cannotHold(Column column, @Nullable Object value) {
        if (value instanceof BigInteger whole) {
            return column.bits > 0 && !column.isUnsigned && whole.bitLength() >= Long.SIZE;
        }
        return (value instanceof String || value instanceof Double) && column.refusal.apply(value) != null;
    }

    private static Sql anyOf(
            Syntax syntax, List<String> expressions, List<Column> columns, Collection<List<@Nullable Object>> tuples) {
        List<List<Object>> plain = new ArrayList<>();
        List<Sql> ways = new ArrayList<>();
        for (List<@Nullable Object> tuple : tuples) {
            if (IntStream.range(0, columns.size()).anyMatch(i -> cannotHold(columns.get(i), tuple.get(i)))) {
                continue;
            }
            if (tuple.stream().anyMatch(value -> value == null || value instanceof Raw)) {
                ways.add(isTuple(expressions, columns, tuple));
            } else {
                plain.add(tuple.stream().map(Objects::requireNonNull).toList());
            }
        }
        Sql many = plain.size() > MOST_AT_ONCE ? syntax.among(expressions, columns, plain) : null;
        if (many != null) {
            ways.add(many);
        } else if (columns.size() == 1 && plain.size() > 1) {
            pieces(plain.stream().map(tuple -> tuple.get(0)).toList())
                    .forEach(some -> ways.add(in(expressions.get(0), columns.get(0), some)));
        } else {
            plain.forEach(tuple -> ways.add(isTuple(expressions, columns, tuple)));
        }
        return Sql.any(ways);
    }

    private static Sql isTuple(List<String> expressions, List<Column> columns, List<? extends @Nullable Object> tuple) {
        List<Sql> parts = new ArrayList<>();
        for (int i = 0; i < columns.size(); i++) {
            Object value = tuple.get(i);
            parts.add(
                    value == null
                            ? new Sql(expressions.get(i) + " IS NULL")
                            : compare(expressions.get(i), columns.get(i), " = ", value));
        }
        return Sql.all(parts);
    }

    private static Sql in(String expression, Column column, List<Object> values) {
        Sql in = new Sql(column.comparison.of(expression));
        String before = " IN (";
        for (Object value : values) {
            in.add(before).value(column.comparison, value);
            before = ", ";
        }
        return indexed(in.add(")"), column.comparison.binder().near(expression, values));
    }

    private static Sql indexed(Sql condition, @Nullable Sql near) {
        return near == null ? condition : Sql.all(List.of(near, condition));
    }
}
