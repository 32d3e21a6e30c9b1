package org.skang.report.internal.chart;

import java.awt.Color;
import java.awt.Graphics2D;
import java.util.function.Consumer;

/** Where a chart is drawn. The origin is at the top left. */
public interface ChartSurface {
    /** Draws shapes, and never text. */
    void shapes(Consumer<Graphics2D> drawing);

    /** The width of one line of text. */
    double width(String text, float size, boolean bold);

    /** Draws one line of text, from the left end of its baseline. */
    void text(String text, double x, double y, float size, boolean bold, Color color);
}
