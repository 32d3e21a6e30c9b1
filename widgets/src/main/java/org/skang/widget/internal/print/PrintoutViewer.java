package org.skang.widget.internal.print;

import java.util.List;
import org.skang.thing.Row;
import org.skang.thing.Stuff;

/** Previews what a window shows. A {@link java.util.ServiceLoader} finds it. */
public interface PrintoutViewer {
    /** Previews a grid. */
    void preview(GridPrintout grid);

    /** Previews some fields of a row, and under them its details. */
    void preview(Row row, List<Stuff> fields, List<GridPrintout> details);
}
