package org.skang.report.internal.chart;

import java.awt.BasicStroke;
import java.awt.Shape;
import java.awt.geom.Line2D;
import java.awt.geom.Rectangle2D;
import java.math.BigDecimal;
import java.util.List;
import java.util.stream.IntStream;

/** Draws bars or lines with their axes. Bars lie on their side when that suits their labels better. */
final class AxesPainter {
    private final ChartPen pen;
    private final ChartTheme theme;
    private final ChartData data;
    private final List<ChartData.Group> groups;

    /** How far along its axis each group is, from 0 to 1. */
    private final List<Double> places;

    private final AxesPlot plot;
    private Rectangle2D area = new Rectangle2D.Double();
    private boolean isSideways;

    AxesPainter(ChartPen pen, ChartData data) {
        this.pen = pen;
        this.data = data;
        theme = pen.theme();
        groups = data.groups();
        places = places(data);
        plot = new AxesPlot(data, theme, places);
    }

    /** Returns the strip that belongs to each group. */
    List<Shape> paint(Rectangle2D bounds) {
        double labels = pen.widest(groups.stream().map(ChartData.Group::label));
        boolean isBar = data.shape() == ChartShape.BAR;
        double height = bounds.getHeight() - pen.em(isBar ? 3.2 : 2.4);
        ValueScale scale = ValueScale.of(data, height / pen.em(2.5));
        double left = Math.min(bounds.getWidth() / 2, pen.widest(scale.labels().stream()) + pen.em(0.6));
        boolean isCrowded = (labels + pen.em(0.8)) * groups.size() > bounds.getWidth() - left;
        isSideways = isBar && isCrowded && !data.hasPositions();
        if (isSideways) {
            double ticks = left;
            left = Math.min(labels, bounds.getWidth() * 0.36) + pen.em(0.6);
            double right = Math.min(bounds.getWidth() / 2.5, widestValue() + pen.em(0.6));
            double width = bounds.getWidth() - left - Math.max(right, ticks / 2);
            area = new Rectangle2D.Double(bounds.getX() + left, bounds.getY(), width, bounds.getHeight() - pen.em(1.7));
            scale = ValueScale.of(data, width / (ticks + pen.em(2)));
        } else {
            area = new Rectangle2D.Double(
                    bounds.getX() + left, bounds.getMaxY() - pen.em(1.8) - height, bounds.getWidth() - left, height);
        }
        if (area.isEmpty()) {
            return List.of();
        }
        boolean hasValues = isBar && valuesFit();
        // Upright lines would cross the values.
        boolean hasGrid = !(isSideways && hasValues);
        plot(scale, hasGrid);
        if (hasGrid) {
            labelValues(scale);
        }
        if (isSideways) {
            labelRows(left - pen.em(0.6));
        } else {
            labelColumns(bounds, labels);
        }
        if (hasValues) {
            labelBars(scale);
        }
        return IntStream.range(0, groups.size()).mapToObj(this::strip).toList();
    }

    /** Evenly spaced, but a line's dates or numbers keep their distances if they ascend. */
    private static List<Double> places(ChartData data) {
        int count = data.groups().size();
        double[] at =
                data.groups().stream().mapToDouble(ChartData.Group::position).toArray();
        int first = Double.isNaN(at[0]) ? 1 : 0;
        boolean isScaled = data.shape() == ChartShape.LINE
                && count - first > 1
                && IntStream.range(first + 1, count).allMatch(i -> at[i] > at[i - 1]);
        double margin = Math.max(0.5 / count, 0.01);
        double start = margin + first * Math.max(1.0 / count, 0.1);
        return IntStream.range(0, count)
                .mapToObj(i -> !isScaled
                        ? (i + 0.5) / count
                        : i < first
                                ? margin
                                : start + (1 - margin - start) * ((at[i] - at[first]) / (at[count - 1] - at[first])))
                .toList();
    }

    private void plot(ValueScale scale, boolean hasGrid) {
        pen.surface().shapes(graphics -> {
            graphics.setStroke(new BasicStroke(theme.size() / 14));
            for (BigDecimal tick : hasGrid ? scale.ticks() : List.of(BigDecimal.ZERO)) {
                double at = across(scale.share(tick));
                graphics.setColor(tick.signum() == 0 ? theme.muted() : theme.line());
                graphics.draw(
                        isSideways
                                ? new Line2D.Double(at, area.getY(), at, area.getMaxY())
                                : new Line2D.Double(area.getX(), at, area.getMaxX(), at));
            }
            plot.draw(graphics, area, scale, isSideways);
        });
    }

    private void labelValues(ValueScale scale) {
        double free = Double.NEGATIVE_INFINITY;
        for (int i = 0; i < scale.ticks().size(); i++) {
            String label = scale.labels().get(i);
            double at = across(scale.share(scale.ticks().get(i)));
            if (!isSideways) {
                pen.write(label, area.getX() - pen.em(0.6), at, 1, theme.muted());
            } else if (at - pen.width(label) / 2 >= free) {
                pen.write(label, at, area.getMaxY() + pen.em(1), 0.5, theme.muted());
                free = at + pen.width(label) / 2 + pen.em(0.5);
            }
        }
    }

    private void labelRows(double room) {
        int every = (int) Math.ceil(pen.em(1.1) * groups.size() / area.getHeight());
        for (int i = 0; i < groups.size(); i += every) {
            pen.write(
                    pen.fit(groups.get(i).label(), room),
                    area.getX() - pen.em(0.6),
                    along(places.get(i)),
                    1,
                    theme.text());
        }
    }

    /** Leaves out the labels that would touch the one before. */
    private void labelColumns(Rectangle2D bounds, double widest) {
        double room = Math.min(widest, Math.max(pen.em(8), area.getWidth() / groups.size() - pen.em(0.8)));
        double free = Double.NEGATIVE_INFINITY;
        for (int i = 0; i < groups.size(); i++) {
            double x = along(places.get(i));
            if (x - room / 2 >= free) {
                String label = pen.fit(groups.get(i).label(), room);
                double half = pen.width(label) / 2;
                if (x + half <= bounds.getMaxX() + pen.em(0.3) && x - half >= bounds.getX() - pen.em(0.3)) {
                    pen.write(label, x, area.getMaxY() + pen.em(1.1), 0.5, theme.text());
                    free = x + room / 2 + pen.em(0.6);
                    mark(x);
                }
            }
        }
    }

    private void mark(double x) {
        pen.surface().shapes(graphics -> {
            graphics.setStroke(new BasicStroke(theme.size() / 14));
            graphics.setColor(theme.muted());
            graphics.draw(new Line2D.Double(x, area.getMaxY(), x, area.getMaxY() + pen.em(0.3)));
        });
    }

    private boolean valuesFit() {
        double length = isSideways ? area.getHeight() : area.getWidth();
        double room = data.series().size() > 1 ? plot.barWidth(length) * length : length / groups.size();
        return room >= (isSideways ? pen.em(1.1) : widestValue() + pen.em(0.3));
    }

    private double widestValue() {
        return pen.widest(groups.stream().flatMap(group -> group.shown().stream()));
    }

    /** Paper has no tooltips, so bars have their values beside them. A negative one's is across the zero line. */
    private void labelBars(ValueScale scale) {
        double length = isSideways ? area.getHeight() : area.getWidth();
        for (int i = 0; i < groups.size(); i++) {
            for (int series = 0; series < data.series().size(); series++) {
                BigDecimal value = groups.get(i).values().get(series);
                if (value != null) {
                    double end = across(scale.share(value.max(BigDecimal.ZERO)));
                    double at = along(plot.barPlace(i, series, length));
                    String text = groups.get(i).shown().get(series);
                    if (isSideways) {
                        pen.write(text, end + pen.em(0.4), at, 0, theme.text());
                    } else {
                        pen.write(text, at, end - pen.em(0.8), 0.5, theme.text());
                    }
                }
            }
        }
    }

    private Shape strip(int group) {
        double from = along(group == 0 ? 0 : (places.get(group - 1) + places.get(group)) / 2);
        double to = along(group == groups.size() - 1 ? 1 : (places.get(group) + places.get(group + 1)) / 2);
        return isSideways
                ? new Rectangle2D.Double(area.getX(), from, area.getWidth(), to - from)
                : new Rectangle2D.Double(from, area.getY(), to - from, area.getHeight());
    }

    /** The coordinate on the groups' axis. */
    private double along(double share) {
        return isSideways ? area.getY() + share * area.getHeight() : area.getX() + share * area.getWidth();
    }

    /** The coordinate on the values' axis. */
    private double across(double share) {
        return isSideways ? area.getX() + share * area.getWidth() : area.getMaxY() - share * area.getHeight();
    }
}
