package org.skang.widget.internal.grid;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.skang.internal.Names;
import org.skang.style.Styles;
import org.skang.thing.LinkPath;
import org.skang.thing.Stuff;

/** A column as a script declares it, before there are rows to find its field in. The parts are a {@link GridColumn}'s. */
public record ColumnSpec(
        String field,
        int width,
        boolean isHidden,
        boolean isFrozen,
        @Nullable Object style) {
    private static final List<String> OPTIONS = List.of("field", "width", "hidden", "frozen", "style");
    private static final int WIDEST = 9999;

    /**
     * Reads a field's name, or a table such as {@code {'price', width = 90}}. From Java the name's key is
     * {@code field}. Throws {@link IllegalArgumentException} for anything else.
     */
    public static ColumnSpec parse(Object item) {
        if (item instanceof String name) {
            return new ColumnSpec(name, 0, false, false, null);
        }
        Map<Object, Object> options = new HashMap<>(item instanceof Map<?, ?> table ? table : Map.of());
        Object first = options.remove(1L);
        if (!((first != null ? first : options.get("field")) instanceof String name)) {
            throw new IllegalArgumentException(
                    "each column is a field's name, or a table such as {'price', width = 90}");
        }
        for (Object option : options.keySet()) {
            if (!OPTIONS.contains(option.toString())) {
                throw new IllegalArgumentException("the column '" + name + "' has no option '" + option + "'"
                        + Names.suggestion(option.toString(), OPTIONS));
            }
        }
        Object style = options.get("style");
        Styles.check(style);
        return new ColumnSpec(
                name,
                width(name, options.get("width")),
                flag(name, options, "hidden"),
                flag(name, options, "frozen"),
                style);
    }

    /** The column among the fields of some rows. Throws {@link IllegalArgumentException} if they lack its field. */
    public GridColumn resolve(Stuff rows) {
        Stuff shown = rows.field(field);
        LinkPath.show(shown);
        return new GridColumn(shown, width, isHidden, isFrozen, style);
    }

    private static int width(String column, @Nullable Object given) {
        if (given == null) {
            return 0;
        }
        if (!(given instanceof Number pixels && pixels.doubleValue() >= 1 && pixels.doubleValue() <= WIDEST)) {
            throw new IllegalArgumentException(
                    "width of the column '" + column + "' must be a number from 1 to " + WIDEST);
        }
        return pixels.intValue();
    }

    private static boolean flag(String column, Map<Object, Object> options, String option) {
        if (!(options.getOrDefault(option, false) instanceof Boolean isOn)) {
            throw new IllegalArgumentException(option + " of the column '" + column + "' must be true or false");
        }
        return isOn;
    }
}
