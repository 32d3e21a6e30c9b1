package org.skang.report.internal.chart;

import java.util.Locale;
import java.util.stream.Stream;

/** How a chart draws its values. */
public enum ChartShape {
    BAR(100),
    LINE(2000),
    PIE(2000);

    /** The most rows that are read. */
    final int mostRows;

    ChartShape(int mostRows) {
        this.mostRows = mostRows;
    }

    /** The shape that scripts call by this name. Throws {@link IllegalArgumentException} if there is none. */
    public static ChartShape named(Object name) {
        return Stream.of(values())
                .filter(shape -> shape.name().toLowerCase(Locale.ROOT).equals(name))
                .findFirst()
                .orElseThrow(() ->
                        new IllegalArgumentException("a chart's shape is 'bar', 'line' or 'pie', not '" + name + "'"));
    }
}
