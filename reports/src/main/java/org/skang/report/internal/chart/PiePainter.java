package org.skang.report.internal.chart;

import java.awt.BasicStroke;
import java.awt.Shape;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jfree.chart.ChartRenderingInfo;
import org.jfree.chart.entity.PieSectionEntity;
import org.jfree.chart.plot.RingPlot;
import org.jfree.chart.ui.RectangleInsets;
import org.jfree.data.general.DefaultPieDataset;

/** Draws a ring, beside a legend that has each slice's value and share. */
record PiePainter(ChartPen pen, ChartData data) {
    /** Returns the area of each slice. */
    List<Shape> paint(Rectangle2D bounds) {
        List<ChartData.Group> slices = data.groups();
        double labels = pen.em(2.3) + pen.widest(slices.stream().map(ChartData.Group::label));
        double amounts = pen.widest(slices.stream().map(slice -> slice.shown().get(0)));
        double shares = pen.em(1) + pen.widest(slices.stream().map(data::share));
        double room = bounds.getWidth() - pen.em(1.5);
        double side = Math.min(bounds.getHeight(), Math.max(room * 0.4, room - labels - amounts - shares));
        double legend = Math.min(room - side, labels + amounts + shares);
        boolean hasAmounts = legend - amounts - shares >= Math.min(labels - 1, pen.em(8));
        double left = bounds.getX() + (room - side - legend) / 2;
        double right = left + side + pen.em(1.5) + legend;
        double step = Math.min(pen.em(1.7), bounds.getHeight() / slices.size());
        for (int i = 0; i < slices.size(); i++) {
            ChartData.Group slice = slices.get(i);
            double middle = bounds.getCenterY() + step * (i + 0.5 - slices.size() / 2.0);
            double x = pen.swatch(i, right - legend, middle);
            double end = right - shares - (hasAmounts ? amounts + pen.em(1) : 0);
            pen.write(pen.fit(slice.label(), end - x), x, middle, 0, pen.theme().text());
            if (hasAmounts) {
                pen.write(
                        slice.shown().get(0),
                        right - shares,
                        middle,
                        1,
                        pen.theme().text());
            }
            pen.write(data.share(slice), right, middle, 1, pen.theme().muted());
        }
        return ring(new Rectangle2D.Double(left, bounds.getCenterY() - side / 2, side, side));
    }

    private List<Shape> ring(Rectangle2D square) {
        DefaultPieDataset<Integer> amounts = new DefaultPieDataset<>();
        data.groups().forEach(slice -> amounts.setValue(amounts.getItemCount(), ChartData.amount(slice)));
        RingPlot plot = new RingPlot(amounts);
        plot.setSectionDepth(0.45);
        plot.setSeparatorsVisible(false);
        plot.setLabelGenerator(null);
        plot.setShadowPaint(null);
        plot.setBackgroundPaint(null);
        plot.setOutlineVisible(false);
        plot.setInsets(RectangleInsets.ZERO_INSETS);
        plot.setInteriorGap(0.01);
        plot.setSectionOutlinesVisible(amounts.getItemCount() > 1);
        plot.setDefaultSectionOutlinePaint(pen.theme().background());
        plot.setDefaultSectionOutlineStroke(
                new BasicStroke((float) pen.em(0.12), BasicStroke.CAP_BUTT, BasicStroke.JOIN_BEVEL));
        amounts.getKeys()
                .forEach(key -> plot.setSectionPaint(key, pen.theme().palette().get(key)));
        ChartRenderingInfo drawn = new ChartRenderingInfo();
        pen.surface().shapes(graphics -> plot.draw(graphics, square, null, null, drawn.getPlotInfo()));
        // A slice that is too thin to see is not drawn.
        List<Shape> areas = new ArrayList<>(Collections.nCopies(amounts.getItemCount(), new Rectangle2D.Double()));
        for (Object entity : drawn.getEntityCollection().getEntities()) {
            if (entity instanceof PieSectionEntity slice) {
                areas.set(slice.getSectionIndex(), slice.getArea());
            }
        }
        return areas;
    }
}
