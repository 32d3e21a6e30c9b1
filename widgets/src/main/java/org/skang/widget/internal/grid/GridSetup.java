package org.skang.widget.internal.grid;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.skang.thing.Rows;
import org.skang.thing.Stuff;

/**
 * What a grid shows.
 *
 * @param rows null while there are none to show, as for the details of no row
 * @param isLocked whether nothing can be changed through this grid
 * @param hasSearch whether it has a search box and filters
 * @param settingsKey what its column widths and order are remembered under
 */
public record GridSetup(
        @Nullable Rows rows,
        List<Stuff> columns,
        List<Stuff> totals,
        boolean isLocked,
        boolean hasSearch,
        String settingsKey) {
    static final GridSetup NONE = new GridSetup(null, List.of(), List.of(), true, false, "");
}
