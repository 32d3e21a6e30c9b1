package org.skang.report.internal.chart;

import java.awt.BasicStroke;
import java.awt.Graphics2D;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Rectangle2D;
import java.math.BigDecimal;
import java.util.List;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.plot.CrosshairState;
import org.jfree.chart.plot.PlotOrientation;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.xy.StandardXYBarPainter;
import org.jfree.chart.renderer.xy.XYBarRenderer;
import org.jfree.chart.renderer.xy.XYLineAndShapeRenderer;
import org.jfree.data.xy.XYIntervalSeries;
import org.jfree.data.xy.XYIntervalSeriesCollection;
import org.jfree.data.xy.XYSeries;
import org.jfree.data.xy.XYSeriesCollection;

/** JFreeChart's bars or lines, with none of its text or decoration. */
record AxesPlot(ChartData data, ChartTheme theme, List<Double> places) {
    /** The share of a group's room that its bars take. */
    private static final double FILLED = 0.72;

    private static final int MOST_DOTS = 40;

    /** The width of one bar, as a share of an axis of this length. */
    double barWidth(double length) {
        return Math.min(FILLED / places.size() / data.series().size(), 4.5 * theme.size() / length);
    }

    /** How far along an axis of this length the middle of a bar is, from 0 to 1. */
    double barPlace(int group, int series, double length) {
        return places.get(group)
                + barWidth(length) * (series + 0.5 - data.series().size() / 2.0);
    }

    void draw(Graphics2D graphics, Rectangle2D area, ValueScale scale, boolean isSideways) {
        XYPlot plot = new XYPlot(null, axis(0, 1), axis(scale.least(), scale.most()), null);
        if (data.shape() == ChartShape.BAR) {
            addBars(plot, isSideways ? area.getHeight() : area.getWidth());
        } else {
            addLines(plot);
        }
        for (int i = 0; i < data.series().size(); i++) {
            plot.getRenderer().setSeriesPaint(i, theme.palette().get(i));
        }
        plot.setOrientation(isSideways ? PlotOrientation.HORIZONTAL : PlotOrientation.VERTICAL);
        plot.getDomainAxis().setInverted(isSideways);
        // The plot's own draw would cut the dots at its edges in half.
        plot.render(graphics, area, 0, null, new CrosshairState());
    }

    private static NumberAxis axis(double least, double most) {
        NumberAxis axis = new NumberAxis();
        axis.setRange(least, most);
        return axis;
    }

    private void addBars(XYPlot plot, double length) {
        XYIntervalSeriesCollection all = new XYIntervalSeriesCollection();
        double half = barWidth(length) * (data.series().size() > 1 ? 0.46 : 0.5);
        for (int i = 0; i < data.series().size(); i++) {
            XYIntervalSeries bars = new XYIntervalSeries(i);
            for (int group = 0; group < places.size(); group++) {
                BigDecimal value = data.groups().get(group).values().get(i);
                double x = barPlace(group, i, length);
                if (value != null) {
                    bars.add(x, x - half, x + half, value.doubleValue(), 0, 0);
                }
            }
            all.addSeries(bars);
        }
        XYBarRenderer renderer = new XYBarRenderer();
        renderer.setBarPainter(new StandardXYBarPainter());
        renderer.setShadowVisible(false);
        plot.setDataset(all);
        plot.setRenderer(renderer);
    }

    private void addLines(XYPlot plot) {
        XYSeriesCollection all = new XYSeriesCollection();
        Dots renderer = new Dots(all, places.size() <= MOST_DOTS);
        boolean isPlaced = data.hasPositions();
        float radius = theme.size() / 4;
        for (int i = 0; i < data.series().size(); i++) {
            XYSeries line = new XYSeries(i, false);
            for (int group = 0; group < places.size(); group++) {
                // No line leads to or from a group that has no date.
                boolean isApart =
                        isPlaced && Double.isNaN(data.groups().get(group).position());
                if (isApart) {
                    line.add(places.get(group), null, false);
                }
                line.add(places.get(group), data.groups().get(group).values().get(i), false);
                if (isApart) {
                    line.add(places.get(group), null, false);
                }
            }
            all.addSeries(line);
            renderer.setSeriesStroke(
                    i, new BasicStroke(theme.size() / 6, BasicStroke.CAP_ROUND, BasicStroke.JOIN_ROUND));
            renderer.setSeriesShape(i, new Ellipse2D.Float(-radius, -radius, 2 * radius, 2 * radius));
        }
        renderer.setDrawOutlines(false);
        plot.setDataset(all);
        plot.setRenderer(renderer);
    }

    /** Where dots would crowd, only a point that no line reaches has one. */
    private static final class Dots extends XYLineAndShapeRenderer {
        private final XYSeriesCollection lines;
        private final boolean hasRoom;

        Dots(XYSeriesCollection lines, boolean hasRoom) {
            this.lines = lines;
            this.hasRoom = hasRoom;
        }

        @Override
        public boolean getItemShapeVisible(int series, int item) {
            return hasRoom || (isGap(series, item - 1) && isGap(series, item + 1));
        }

        private boolean isGap(int series, int item) {
            return item < 0 || item >= lines.getItemCount(series) || lines.getY(series, item) == null;
        }
    }
}
