package org.skang.squeal.internal.dialect.catalog;

import java.sql.Array;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.skang.squeal.internal.schema.Column;
import org.skang.squeal.internal.sql.Codec;
import org.skang.value.Notation;

/** Moves H2's arrays item by item, since its own text for one cannot tell an item with a comma from two items. */
final class H2Arrays {
    private H2Arrays() {}

    /** Whether a type is an array of one dimension, whose items H2 reads back from their text. */
    static boolean isList(String type) {
        return type.matches("(?is)(?!ROW|JSON|BINARY|JAVA_OBJECT|GEOMETRY|.* ARRAY.* ARRAY).* ARRAY(\\[\\d+])?");
    }

    static void describe(Column.Builder column) {
        column.codec = new Codec(H2Arrays::read, H2Arrays::bind);
        column.comparison = new Codec(ResultSet::getString, H2Arrays::bindAsText).selecting("CAST(%s AS VARCHAR)");
        column.refusal = value -> Notation.BRACKETS.flaw(value.toString());
    }

    private static @Nullable Object read(ResultSet row, int index) throws SQLException {
        Array array = row.getArray(index);
        if (array == null) {
            return null;
        }
        List<@Nullable String> items = new ArrayList<>();
        try (ResultSet each = array.getResultSet()) {
            while (each.next()) {
                items.add(each.getString(2));
            }
        }
        return Notation.BRACKETS.join(items);
    }

    private static void bind(PreparedStatement statement, int index, Object value) throws SQLException {
        List<@Nullable String> items = Notation.BRACKETS.split(value.toString());
        if (items == null) {
            throw new SQLException("'" + value + "' " + Notation.BRACKETS.flaw(value.toString()), "22018");
        }
        statement.setObject(index, items.toArray());
    }

    private static void bindAsText(PreparedStatement statement, int index, Object value) throws SQLException {
        List<@Nullable String> items = Notation.BRACKETS.split(value.toString());
        statement.setString(index, items == null ? value.toString() : "[" + String.join(", ", items) + "]");
    }
}
