package org.skang.squeal.internal.change;

import static java.util.Objects.requireNonNullElse;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.skang.squeal.internal.schema.Column;
import org.skang.value.Command;
import org.skang.value.Type;
import org.skang.value.Values;

/** Picks out of a field's definition what its column lacks, and leaves out whatever would narrow it. */
final class Widening {
    private Widening() {}

    /** The attributes to set; none if the column is as wide already. */
    static Map<String, @Nullable Object> of(FieldSettings field, Column column) {
        Map<String, @Nullable Object> wider = new LinkedHashMap<>();
        Type type = requireNonNullElse(field.type(), column.type);
        if (column.isNumbered() || column.isReadOnly || (type != column.type && !grows(field, column, type))) {
            return wider;
        }
        boolean isRetyped = type != column.type;
        Map<String, Boolean> grown = Map.of(
                "types",
                isRetyped,
                "maxLength",
                type == Type.STRING && !isRetyped && exceeds(field.count("maxLength"), column.size),
                "scale",
                type == Type.DECIMAL && (isRetyped || exceeds(field.count("scale"), column.scale)),
                "required",
                !column.nullable && !field.is("required"),
                "isUnique",
                !field.is("isUnique"),
                "min",
                passes(field.bound("min", type), column.min, -1),
                "max",
                passes(field.bound("max", type), column.max, 1),
                "default",
                !(field.get("default") instanceof Command) && !isListedAs(field.preset(type), column.defaultValue));
        grown.forEach((attribute, isGrown) -> {
            if (isGrown && field.has(attribute)) {
                wider.put(attribute, field.field().attributes().get(attribute));
            }
        });
        List<Object> old = column.choices;
        if (old != null && field.has("choices")) {
            List<Object> wanted = field.choices(type);
            List<Object> more = wanted == null
                    ? List.of()
                    : wanted.stream()
                            .filter(choice -> old.stream().noneMatch(each -> isListedAs(choice, each)))
                            .toList();
            if (wanted == null || !more.isEmpty()) {
                wider.put(
                        "choices",
                        wanted == null
                                ? null
                                : Stream.concat(old.stream(), more.stream()).toList());
            }
        }
        return wider;
    }

    /** Whether the type is wider than the column's, and not narrower. Throws if it is neither. */
    private static boolean grows(FieldSettings field, Column column, Type type) {
        if (column.type == Type.ANY
                || type == Type.ANY
                || holds(column.type, type)
                || (column.type.isNumeric() && type == Type.BOOLEAN)
                || (column.type == Type.DECIMAL && type == Type.NUMBER)
                || (column.type == Type.NUMBER && type == Type.DECIMAL)) {
            return false;
        }
        if (!holds(type, column.type)) {
            throw Planner.refusal("schema.otherType", field.name(), column.type, type);
        }
        return true;
    }

    /** A catalog may list an emoji as question marks, though the column has it right. */
    private static boolean isListedAs(@Nullable Object wanted, @Nullable Object listed) {
        String lossy = "[?\\x{10000}-\\x{10FFFF}]+";
        return Values.same(wanted, listed)
                || (wanted instanceof String text
                        && listed instanceof String shown
                        && shown.contains("?")
                        && text.codePoints().anyMatch(Character::isSupplementaryCodePoint)
                        && text.replaceAll(lossy, "?").equals(shown.replaceAll(lossy, "?")));
    }

    private static boolean holds(Type wide, Type narrow) {
        return (wide == Type.STRING && narrow != Type.BYTES)
                || (wide.isNumeric() && narrow == Type.INTEGER)
                || (wide == Type.DATETIME && narrow == Type.DATE);
    }

    /** Whether one size is more than another, where -1 is no limit. */
    static boolean exceeds(int wanted, int present) {
        return present >= 0 && (wanted < 0 || wanted > present);
    }

    private static boolean passes(@Nullable Object wanted, @Nullable Object present, int direction) {
        return present != null && (wanted == null || Integer.signum(Values.compare(wanted, present)) == direction);
    }
}
