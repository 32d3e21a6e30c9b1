package org.skang.widget.internal.grid;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.skang.thing.Stuff;

/**
 * What a user has done to a grid's columns, by field name.
 *
 * @param widths in the columns' order, with 0 where the user has set no width
 * @param frozen only for the columns that the user has frozen or unfrozen
 */
record ColumnChoices(Map<String, Integer> widths, List<String> hidden, Map<String, Boolean> frozen) {
    static final ColumnChoices NONE = new ColumnChoices(Map.of(), List.of(), Map.of());

    ColumnChoices withWidths(Map<String, Integer> changed) {
        return new ColumnChoices(changed, hidden, frozen);
    }

    ColumnChoices withHidden(String name, boolean isHidden) {
        List<String> changed = new ArrayList<>(hidden);
        changed.remove(name);
        if (isHidden) {
            changed.add(name);
        }
        return new ColumnChoices(widths, changed, frozen);
    }

    ColumnChoices withFrozen(String name, boolean isFrozen) {
        Map<String, Boolean> changed = new HashMap<>(frozen);
        changed.put(name, isFrozen);
        return new ColumnChoices(widths, hidden, changed);
    }

    /** These choices laid over a script's columns. What the script hides stays hidden, and some column stays in view. */
    GridColumns over(GridColumns declared) {
        boolean hidesAll = declared.visibleFields().stream().map(Stuff::name).allMatch(hidden::contains);
        return new GridColumns(declared.all().stream()
                        .map(column -> column.with(
                                column.isHidden()
                                        || (!hidesAll
                                                && hidden.contains(
                                                        column.field().name())),
                                frozen.getOrDefault(column.field().name(), column.isFrozen())))
                        .toList())
                .withSettings(widths);
    }

    /** As it is stored. */
    Map<String, Object> encode() {
        return Map.of("widths", ColumnSettings.encode(widths), "hidden", hidden, "frozen", frozen);
    }

    static ColumnChoices decode(@Nullable Object stored) {
        Map<?, ?> parts = ColumnSettings.table(stored);
        Map<String, Boolean> frozen = new HashMap<>();
        ColumnSettings.table(parts.get("frozen"))
                .forEach((name, isOn) -> frozen.put(name.toString(), Boolean.TRUE.equals(isOn)));
        return new ColumnChoices(
                ColumnSettings.decode(parts.get("widths")),
                ColumnSettings.list(parts.get("hidden")).stream()
                        .map(Object::toString)
                        .toList(),
                frozen);
    }
}
