package org.skang.report.internal.chart;

import java.awt.Shape;
import java.awt.geom.Rectangle2D;
import java.util.List;

/** Draws a whole chart: its title, legend, plot and note. */
public final class ChartPainter {
    private static final double LINE = 1.5;

    private final ChartPen pen;
    private final ChartTheme theme;

    /** A painter for one surface. */
    public ChartPainter(ChartSurface surface, ChartTheme theme) {
        pen = new ChartPen(surface, theme);
        this.theme = theme;
    }

    /** The height at which every bar has its name beside it. It is 0 where the axis has dates or numbers. */
    public static float heightForNames(ChartData data, ChartTheme theme) {
        float each = 1.5f * Math.min(2, data.series().size());
        return data.shape() == ChartShape.BAR && !data.hasPositions()
                ? theme.size() * (7 + each * data.groups().size())
                : 0;
    }

    /** Draws it, and returns the area of each group. There are none if the bounds have no room for a plot. */
    public List<Shape> paint(String title, ChartData data, Rectangle2D bounds) {
        double top = bounds.getY();
        if (!title.isEmpty()) {
            float size = theme.size() * 1.15f;
            String line = pen.fit(title.replaceAll("\\s+", " "), bounds.getWidth(), size, true);
            pen.surface().text(line, bounds.getX(), top + size, size, true, theme.text());
            top += pen.em(2.1);
        }
        List<String> note = pen.wrap(data.note(), bounds.getWidth());
        double bottom = bounds.getMaxY() - note.size() * pen.em(LINE);
        boolean isEmpty = data.groups().isEmpty();
        for (int i = 0; i < note.size(); i++) {
            double middle = (isEmpty ? (top + bottom) / 2 : bottom + pen.em(0.2)) + pen.em(LINE) * (i + 0.5);
            pen.write(
                    note.get(i),
                    isEmpty ? bounds.getCenterX() : bounds.getX(),
                    middle,
                    isEmpty ? 0.5 : 0,
                    theme.muted());
        }
        if (data.series().size() > 1) {
            top = legend(data.series(), bounds, top);
        }
        Rectangle2D rest = new Rectangle2D.Double(bounds.getX(), top, bounds.getWidth(), bottom - top);
        if (isEmpty || rest.getWidth() < pen.em(6) || rest.getHeight() < pen.em(3)) {
            return List.of();
        }
        return data.shape() == ChartShape.PIE
                ? new PiePainter(pen, data).paint(rest)
                : new AxesPainter(pen, data).paint(rest);
    }

    /** Returns where it ends. */
    private double legend(List<String> captions, Rectangle2D bounds, double top) {
        double x = bounds.getX();
        double middle = top + pen.em(0.5);
        for (int i = 0; i < captions.size(); i++) {
            String caption = pen.fit(captions.get(i), bounds.getWidth() - pen.em(1.3));
            if (i > 0 && x + pen.em(1.3) + pen.width(caption) > bounds.getMaxX()) {
                x = bounds.getX();
                middle += pen.em(LINE);
            }
            x = pen.swatch(i, x, middle);
            pen.write(caption, x, middle, 0, theme.text());
            x += pen.width(caption) + pen.em(1.2);
        }
        return middle + pen.em(1.2);
    }
}
