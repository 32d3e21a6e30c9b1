package org.skang.report;

import java.util.ServiceLoader;
import org.jspecify.annotations.Nullable;
import org.skang.internal.Internal;
import org.skang.thing.Row;

/** Shows and prints reports. The module {@code report-widgets} provides one through {@link ServiceLoader}. */
@Internal
public interface ReportViewer {
    /** Opens a window with the pages for one row, or with null for all that are listed. */
    void preview(Report report, @Nullable Row row);

    /** Prints those pages. */
    void print(Report report, @Nullable Row row);
}
