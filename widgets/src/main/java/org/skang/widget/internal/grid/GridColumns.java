package org.skang.widget.internal.grid;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.skang.thing.Stuff;

/**
 * The column model of a grid: every column in order, the hidden ones included. It is immutable. The script declares
 * one, the user's saved order and widths are laid over that, and {@link ColumnSizer} makes Swing's columns from the
 * result.
 */
public record GridColumns(List<GridColumn> all) {
    /** No columns. */
    public static final GridColumns NONE = new GridColumns(List.of());

    /** Frozen columns move to the front, and a field that is given twice keeps its first column. */
    public GridColumns {
        Map<Stuff, GridColumn> byField = new LinkedHashMap<>();
        all.forEach(column -> byField.putIfAbsent(column.field(), column));
        all = byField.values().stream()
                .sorted(Comparator.comparing(column -> !column.isFrozen()))
                .toList();
    }

    /** The fields of the columns that are not hidden. */
    List<Stuff> visibleFields() {
        return all.stream()
                .filter(column -> !column.isHidden())
                .map(GridColumn::field)
                .toList();
    }

    /** How many of the visible columns are frozen. */
    int frozenCount() {
        return (int) all.stream()
                .filter(column -> column.isFrozen() && !column.isHidden())
                .count();
    }

    /** A field's column, or a plain one if it has none. */
    GridColumn of(Stuff field) {
        for (GridColumn column : all) {
            if (column.field().equals(field)) {
                return column;
            }
        }
        return GridColumn.of(field);
    }

    /** With the order and widths that the user has set, by field name. A column that is new since then goes last. */
    GridColumns withSettings(Map<String, Integer> widths) {
        List<String> order = List.copyOf(widths.keySet());
        return new GridColumns(all.stream()
                .sorted(Comparator.comparingInt(
                        column -> Math.floorMod(order.indexOf(column.field().name()), order.size() + 1)))
                .map(column -> {
                    int width = widths.getOrDefault(column.field().name(), 0);
                    return width > 0 ? column.withWidth(width) : column;
                })
                .toList());
    }

    /** The fields in order, after the visible ones have been dragged into another. Hidden ones keep their places. */
    List<Stuff> reordered(List<Stuff> visible) {
        Iterator<Stuff> next = visible.iterator();
        List<Stuff> order = new ArrayList<>();
        all.forEach(column -> order.add(column.isHidden() ? column.field() : next.next()));
        return order;
    }
}
