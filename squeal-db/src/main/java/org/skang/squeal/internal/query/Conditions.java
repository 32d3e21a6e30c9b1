package org.skang.squeal.internal.query;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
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
                slots.stream().map(layout::of).toList(),
                slots.stream().map(ColumnSlot::column).toList(),
                tuples);
    }

    /** Rows of a table whose columns hold one of the tuples. */
    public static Sql anyOf(Syntax syntax, List<Column> columns, Collection<List<@Nullable Object>> tuples) {
        return anyOf(columns.stream().map(column -> syntax.column(column.name)).toList(), columns, tuples);
    }

    /** One comparison of a column with a value. */
    public static Sql compare(String expression, Column column, String operator, Object value) {
        return value instanceof Raw raw
                ? new Sql(expression + operator).value(Codecs.RAW, raw.value)
                : new Sql(column.comparison.of(expression) + operator).value(column.comparison, value);
    }

    /** A list in pieces that each fit one statement. */
    public static <T> List<List<T>> pieces(List<T> all) {
        List<List<T>> pieces = new ArrayList<>();
        for (int from = 0; from < all.size(); from += MOST_AT_ONCE) {
            pieces.add(all.subList(from, Math.min(all.size(), from + MOST_AT_ONCE)));
        }
        return pieces;
    }

    private static Sql anyOf(
            List<String> expressions, List<Column> columns, Collection<List<@Nullable Object>> tuples) {
        boolean isPlain = columns.size() == 1
                && tuples.size() > 1
                && tuples.stream().allMatch(tuple -> tuple.get(0) != null && !(tuple.get(0) instanceof Raw));
        if (isPlain) {
            Codec codec = columns.get(0).comparison;
            Sql in = new Sql(codec.of(expressions.get(0)));
            String before = " IN (";
            for (List<@Nullable Object> tuple : tuples) {
                in.add(before).value(codec, tuple.get(0));
                before = ", ";
            }
            return in.add(")");
        }
        return Sql.any(tuples.stream()
                .map(tuple -> Sql.all(IntStream.range(0, columns.size())
                        .mapToObj(i -> {
                            Object value = tuple.get(i);
                            return value == null
                                    ? new Sql(expressions.get(i) + " IS NULL")
                                    : compare(expressions.get(i), columns.get(i), " = ", value);
                        })
                        .toList()))
                .toList());
    }
}
