package org.skang.squeal.internal.change;

import static java.util.Objects.requireNonNullElse;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import org.jspecify.annotations.Nullable;
import org.skang.internal.Names;
import org.skang.squeal.FieldDefinition;
import org.skang.squeal.internal.schema.Column;
import org.skang.squeal.internal.schema.ForeignKey;
import org.skang.squeal.internal.schema.Table;
import org.skang.squeal.internal.sql.SquealMessages;
import org.skang.thing.Stuff;
import org.skang.value.Command;
import org.skang.value.IsoText;
import org.skang.value.Type;
import org.skang.value.Values;

/** The attributes of one field that decide its column. A wrong one throws, with the field's name. */
record FieldSettings(FieldDefinition field) {
    /** The attributes that false or null takes away. */
    static final List<String> LIMITS = List.of("maxLength", "scale", "min", "max", "choices");

    private static final int DIGITS = 38;
    private static final int WHOLE_DIGITS = 20;

    /** The attributes that describe a column, and that would make one like it. */
    static FieldDefinition describe(Table table, Column column, @Nullable String references) {
        Map<String, @Nullable Object> all = new LinkedHashMap<>();
        boolean isKey = table.primaryKey().contains(column);
        all.put("types", column.type.toString());
        all.put("required", !column.nullable || isKey);
        all.put("isUnique", table.uniqueKeys().contains(List.of(column)));
        all.put("isKey", isKey);
        all.put("isGenerated", column.isNumbered() || column.isReadOnly);
        all.put("maxLength", column.type == Type.STRING && column.size >= 0 ? (Object) (long) column.size : null);
        all.put("scale", column.type == Type.DECIMAL && column.scale >= 0 ? (Object) (long) column.scale : null);
        all.put("default", column.defaultValue);
        all.put("defaultSql", column.defaultValue == null ? column.defaultSql : null);
        all.put("choices", column.choices);
        all.put("min", column.min);
        all.put("max", column.max);
        all.put("references", references);
        table.foreignKeys().stream()
                .filter(key -> key.columns().equals(List.of(column.name))
                        && (key.cascades() || key.onDelete().equals("SET NULL")))
                .forEach(key -> all.put("onDelete", key.onDelete().toLowerCase(Locale.ROOT)));
        all.values().removeIf(Objects::isNull);
        return new FieldDefinition(column.shown, all);
    }

    String name() {
        return field.name();
    }

    boolean has(String attribute) {
        return field.attributes().containsKey(attribute);
    }

    /** Null if it is not given, or is taken away. */
    @Nullable
    Object get(String attribute) {
        Object value = field.attributes().get(attribute);
        return Boolean.FALSE.equals(value) ? null : value;
    }

    boolean is(String attribute) {
        Object value = get(attribute);
        if (value != null && !(value instanceof Boolean)) {
            throw unsuitable(attribute, value);
        }
        return value != null;
    }

    @Nullable
    String text(String attribute) {
        Object value = get(attribute);
        if (value != null && !(value instanceof String)) {
            throw unsuitable(attribute, value);
        }
        return (String) value;
    }

    /** What a link does when its target is deleted, as {@link ForeignKey#onDelete} spells it. */
    String onDelete() {
        String given = requireNonNullElse(text("onDelete"), "restrict");
        String action = given.toUpperCase(Locale.ROOT);
        if (!List.of("CASCADE", "SET NULL", "RESTRICT").contains(action)
                || (action.equals("SET NULL") && is("required"))) {
            throw unsuitable("onDelete", given);
        }
        return action.equals("RESTRICT") ? "" : action;
    }

    /** -1 for no limit. */
    int count(String attribute) {
        Object value = get(attribute);
        int least = attribute.equals("scale") ? 0 : 1;
        if (value != null
                && Type.INTEGER.fit(value) instanceof Long count
                && count >= least
                && count <= Integer.MAX_VALUE - WHOLE_DIGITS) {
            return count.intValue();
        }
        if (value != null) {
            throw unsuitable(attribute, value);
        }
        return -1;
    }

    /** The type that is given, or null. */
    @Nullable
    Type type() {
        Object given = get("types");
        if (given == null) {
            return null;
        }
        try {
            return new Stuff("", Type.TABLE)
                    .declare(List.of("field"), Map.of("types", given))
                    .type();
        } catch (IllegalArgumentException e) {
            throw new IllegalArgumentException(
                    String.valueOf(e.getMessage())
                            .replaceFirst("^'field'", Matcher.quoteReplacement("'" + name() + "'")),
                    e);
        }
    }

    /** The type of a new column, which is that of its default if none is given. */
    Type newType() {
        Object preset = field.attributes().get("default");
        Type implied = has("scale")
                ? Type.DECIMAL
                : preset == null || preset instanceof Command ? Type.STRING : Type.of(preset);
        return requireNonNullElse(type(), get("references") == null ? implied : Type.INTEGER);
    }

    /** Whether it holds one plain value that is not worked out. */
    boolean isStored() {
        return get("compute") == null
                && get("sql") == null
                && (newType().compareTo(Type.BYTES) <= 0 || newType() == Type.ANY);
    }

    /** The constant default in a type, or null. */
    @Nullable
    Object preset(Type type) {
        Object given = type == Type.BOOLEAN ? field.attributes().get("default") : get("default");
        return given == null || given instanceof Command ? null : constant("default", given, type);
    }

    @Nullable
    Object bound(String attribute, Type type) {
        Object given = get(attribute);
        if (given instanceof Number && !type.isNumeric() && type != Type.ANY) {
            throw new IllegalArgumentException(SquealMessages.get("schema.bound", name(), attribute, type));
        }
        return given == null || !(type.isNumeric() || type == Type.DATE)
                ? null
                : constant(attribute, given, type.isNumeric() ? Type.DECIMAL : type);
    }

    @Nullable
    List<Object> choices(Type type) {
        Object given = get("choices");
        if (given == null) {
            return null;
        }
        List<?> items = given instanceof String text ? Names.split(text) : Values.list(given);
        if (items == null) {
            throw unsuitable("choices", given);
        }
        return items.isEmpty()
                ? null
                : items.stream().map(item -> constant("choices", item, type)).toList();
    }

    /** Gives a column another type, and forgets what made sense only for the old one. */
    void retype(Column.Builder column, Type type) {
        if (type.compareTo(Type.BYTES) > 0 && type != Type.ANY) {
            throw unsuitable("types", type);
        }
        if (!(type.isNumeric() && column.type.isNumeric())) {
            column.min = null;
            column.max = null;
        }
        if (!has("default") && column.defaultValue != null) {
            column.defaultValue = constant("default", column.defaultValue, type);
        } else if (!(type.isTemporal() && column.type.isTemporal())) {
            column.defaultSql = null;
        }
        List<Object> choices = column.choices;
        column.choices = choices == null || has("choices") || type == Type.BOOLEAN
                ? null
                : choices.stream()
                        .map(choice -> constant("choices", choice, type))
                        .toList();
        column.type = type;
        column.isText = type == Type.STRING;
        column.size = -1;
        column.scale = -1;
        column.bits = 0;
        column.isUnsigned = false;
        column.hasOffset = false;
        column.refusal = value -> null;
    }

    /** Sets the sizes, limits and default that are given. */
    void applyTo(Column.Builder column) {
        if (has("maxLength") && column.type == Type.STRING && column.size != count("maxLength")) {
            column.size = count("maxLength");
            // The engine's own check was made for the old size.
            column.refusal = value -> null;
        }
        int scale = count("scale");
        if (has("scale") && column.type == Type.DECIMAL && scale != column.scale) {
            column.size = scale < 0
                    ? -1
                    : column.size < 0 || column.scale < 0
                            ? Math.max(DIGITS, scale + WHOLE_DIGITS)
                            : Math.max(1, column.size - column.scale + scale);
            column.scale = scale;
        }
        column.nullable = has("required") ? !is("required") : column.nullable;
        column.min = has("min") ? bound("min", column.type) : column.min;
        column.max = has("max") ? bound("max", column.type) : column.max;
        column.choices = has("choices") ? choices(column.type) : column.choices;
        Object preset = preset(column.type);
        if (has("default") && (preset == null || !Values.same(preset, column.defaultValue))) {
            column.defaultValue = preset;
            column.defaultSql = null;
        }
    }

    private Object constant(String attribute, Object given, Type type) {
        Object value = type.fit(given);
        value = value != null ? value : ValueFit.convert(given, type);
        if (value == null) {
            throw unsuitable(attribute, given);
        }
        return value;
    }

    private IllegalArgumentException unsuitable(String attribute, Object value) {
        return new IllegalArgumentException(
                SquealMessages.get("schema.attribute", name(), attribute, IsoText.of(value)));
    }
}
