package org.skang.widget.internal.grid;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.skang.thing.Rows;
import org.skang.thing.Stuff;
import org.skang.widget.internal.edit.FieldTraits;

/**
 * What a grid shows.
 *
 * @param rows null while there are none to show, as for the details of no row
 * @param columns as the script declares them, without the user's order and widths
 * @param isLocked whether nothing can be changed through this grid
 * @param hasSearch whether it has a search box and filters
 * @param settingsKey what its column widths and order are remembered under
 * @param style the grid's own, for each of its rows
 */
public record GridSetup(
        @Nullable Rows rows,
        GridColumns columns,
        List<Stuff> totals,
        boolean isLocked,
        boolean hasSearch,
        String settingsKey,
        @Nullable Object style) {
    /** For a grid that is bound to nothing. */
    public static final GridSetup NONE = new GridSetup(null, GridColumns.NONE, List.of(), true, false, "", null);

    /** The fields of the visible columns, in the order that the script gave. */
    List<Stuff> fields() {
        return columns.visibleFields();
    }

    /** The fields that can have a filter. */
    List<Stuff> filterable() {
        return fields().stream()
                .filter(field -> rows != null && rows.canQuery(field) && !FieldTraits.isFile(field))
                .toList();
    }
}
