package org.skang.office.internal.access;

import com.healthmarketscience.jackcess.DataType;
import com.healthmarketscience.jackcess.PropertyMap;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.skang.value.Type;

/** The values that a field offers. A list that Access keeps to becomes a check, and any other goes into the description. */
record ValueList(AccessColumn column, List<String> values, boolean isBinding) {
    private static final Pattern ITEM =
            Pattern.compile("\\G\\s*+(\"(?:[^\"]|\"\")*+\"|'(?:[^']|'')*+'(?=\\s*(?:;|$))|[^;]*+)\\s*+(?:;|,|$)");

    /** It is empty if the field has no list. */
    static ValueList of(AccessColumn column) {
        List<String> values = new ArrayList<>();
        if (column.property(PropertyMap.ROW_SOURCE_TYPE_PROP).equalsIgnoreCase("Value List")) {
            // A list of several columns is written row by row, and only one column is stored.
            int width = number(column.property(PropertyMap.COLUMN_COUNT_PROP));
            int stored = number(column.property(PropertyMap.BOUND_COLUMN_PROP)) - 1;
            Matcher item = ITEM.matcher(column.property(PropertyMap.ROW_SOURCE_PROP));
            for (int at = 0; item.find(); at++) {
                String value = AccessConstants.unquoted(item.group(1).strip());
                if (at % width == stored && !value.isEmpty() && !values.contains(value)) {
                    values.add(value);
                }
            }
        }
        return new ValueList(
                column, values, !column.property(PropertyMap.LIMIT_TO_LIST_PROP).equals("false"));
    }

    /** The condition that a column has one of the values, or null if it need not or they are not of its type. */
    @Nullable
    String check(String name, Type type) {
        List<String> constants = values.stream()
                .map(value -> AccessConstants.sql(
                        type == Type.STRING ? '"' + value.replace("\"", "\"\"") + '"' : value, type))
                .filter(Objects::nonNull)
                .toList();
        return isBinding && !values.isEmpty() && constants.size() == values.size()
                ? AccessConstants.name(name) + " IN (" + String.join(", ", constants) + ")"
                : null;
    }

    boolean excludes(String value) {
        return isBinding && !values.isEmpty() && !values.contains(value);
    }

    /** A description, with the values if they are only suggestions. */
    String addTo(String description, LeftBehind left) {
        if (values.isEmpty()
                || (isBinding
                        && (column.column.getType() == DataType.COMPLEX_TYPE || check("", column.type()) != null))) {
            return description;
        }
        left.add(LeftBehind.Kind.OPEN_LISTS, column.place());
        return (description + " " + AccessMessages.get("suggestions", String.join(", ", values))).strip();
    }

    private static int number(String text) {
        return text.matches("[1-9]\\d{0,2}") ? Integer.parseInt(text) : 1;
    }
}
