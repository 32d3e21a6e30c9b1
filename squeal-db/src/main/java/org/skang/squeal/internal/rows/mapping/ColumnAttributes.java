package org.skang.squeal.internal.rows.mapping;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.skang.squeal.internal.query.ColumnSlot;
import org.skang.squeal.internal.query.RowLayout;
import org.skang.squeal.internal.schema.Column;
import org.skang.squeal.internal.schema.ForeignKey;
import org.skang.squeal.internal.schema.Table;
import org.skang.thing.Link;
import org.skang.value.Notation;
import org.skang.value.Type;

/** Turns what the schema says about a column into the attributes of its field. */
final class ColumnAttributes {
    private ColumnAttributes() {}

    static Map<String, Object> of(RowLayout layout, ColumnSlot slot, Function<ForeignKey, Link> links) {
        Column column = slot.column();
        Table table = layout.table();
        Map<String, Object> attributes = new HashMap<>(Map.of("types", column.type));
        BiConsumer<String, @Nullable Object> set = (name, value) -> {
            if (value != null && !value.equals(false)) {
                attributes.put(name, value);
            }
        };
        set.accept("isKey", layout.key().contains(slot));
        set.accept("isReadOnly", column.isReadOnly || !slot.isStored());
        if (!slot.isStored() || table == null) {
            return attributes;
        }
        set.accept("required", (!column.nullable || table.primaryKey().contains(column)) && !column.isReadOnly);
        set.accept("isGenerated", column.isIdentity || column.isReadOnly);
        set.accept("isUnique", table.uniqueKeys().contains(List.of(column)));
        set.accept("maxLength", column.size >= 0 && column.type != Type.DECIMAL ? (Object) (long) column.size : null);
        set.accept("scale", column.scale >= 0 && column.type == Type.DECIMAL ? (Object) (long) column.scale : null);
        set.accept("choices", column.choices);
        set.accept("min", column.min);
        set.accept("max", column.max);
        set.accept("help", column.comment.isEmpty() ? null : column.comment);
        if (column.defaultValue != null) {
            attributes.put("default", column.defaultValue);
        }
        Notation notation = notation(layout, table, column);
        set.accept("notation", notation == null ? null : notation.toString());
        set.accept(
                "setMembers",
                notation == Notation.SET ? layout.dialect().catalog().members(column) : null);
        LinkColumns.keyOf(layout, table, column).ifPresent(key -> attributes.put("link", links.apply(key)));
        return attributes;
    }

    /** Where JSON is no type of its own, a check says that a text column holds it. */
    private static @Nullable Notation notation(RowLayout layout, Table table, Column column) {
        String check = "json_valid(" + column.name + ")";
        if (column.type != Type.STRING) {
            return null;
        }
        return table.checks().values().stream()
                        .anyMatch(sql -> sql.replaceAll("[`\"]", "").strip().equalsIgnoreCase(check))
                ? Notation.JSON
                : layout.dialect().catalog().notation(column);
    }
}
