package org.skang.report;

import org.skang.internal.Internal;
import org.skang.report.internal.pdf.LineAlign;

/** Where text or a picture goes across its space. */
public enum ReportAlign {
    /** At the left edge. */
    LEFT,
    /** In the middle. */
    CENTER,
    /** At the right edge. */
    RIGHT;

    /** The one that scripts call by this name. */
    public static ReportAlign named(String name) {
        return valueOf(LineAlign.named(name).name());
    }

    /** The same, for the canvas. */
    @Internal
    public LineAlign onLine() {
        return LineAlign.valueOf(name());
    }
}
