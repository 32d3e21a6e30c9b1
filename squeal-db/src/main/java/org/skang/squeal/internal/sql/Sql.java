package org.skang.squeal.internal.sql;

import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A builder for a statement or a part of one. Values are kept beside the text as parameters and never written into it,
 * so what a user typed cannot become SQL. The {@code add} methods change this object; it is not thread-safe.
 */
public final class Sql {
    private final StringBuilder text = new StringBuilder();
    private final List<Bound> values = new ArrayList<>();

    private record Bound(Codec codec, @Nullable Object value) {}

    /** Starts with some text. */
    public Sql(String start) {
        text.append(start);
    }

    /** Text that already has its placeholders, and the values for them. */
    public static Sql of(String text, Codec codec, List<? extends @Nullable Object> values) {
        Sql sql = new Sql(text);
        values.forEach(value -> sql.values.add(new Bound(codec, value)));
        return sql;
    }

    /** Text with placeholders for strings. */
    public static Sql of(String text, @Nullable String... values) {
        return of(text, Codecs.RAW, Arrays.asList(values));
    }

    /** All of the conditions; true if there are none. */
    public static Sql all(List<Sql> conditions) {
        return join(conditions, " AND ", "1 = 1");
    }

    /** Any of the conditions; false if there are none. */
    public static Sql any(List<Sql> conditions) {
        return join(conditions, " OR ", "1 = 0");
    }

    /** Appends text. */
    public Sql add(String more) {
        text.append(more);
        return this;
    }

    /** Appends another part. */
    public Sql add(Sql more) {
        text.append(more.text);
        values.addAll(more.values);
        return this;
    }

    /** Appends a placeholder and its value. */
    public Sql value(Codec codec, @Nullable Object value) {
        text.append(codec.placeholder());
        values.add(new Bound(codec, value));
        return this;
    }

    /** Sets the parameters of a statement that was prepared from the same text. */
    public void bindTo(PreparedStatement statement) throws SQLException {
        for (int i = 0; i < values.size(); i++) {
            values.get(i).codec.bind(statement, i + 1, values.get(i).value);
        }
    }

    @Override
    public String toString() {
        return text.toString();
    }

    /** Equal for statements with the same text and values. */
    Object key() {
        return List.of(toString(), values.stream().map(Bound::value).toList());
    }

    /** Nests by halves, since engines limit the depth of an expression. */
    private static Sql join(List<Sql> parts, String operator, String ofNone) {
        if (parts.size() < 2) {
            return parts.isEmpty()
                    ? new Sql(ofNone)
                    : new Sql("(").add(parts.get(0)).add(")");
        }
        int half = parts.size() / 2;
        return new Sql("(")
                .add(join(parts.subList(0, half), operator, ofNone))
                .add(operator)
                .add(join(parts.subList(half, parts.size()), operator, ofNone))
                .add(")");
    }
}
