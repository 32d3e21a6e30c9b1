package org.skang.report;

import java.awt.geom.Rectangle2D;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.skang.internal.Internal;
import org.skang.report.internal.chart.ChartData;
import org.skang.report.internal.chart.ChartPainter;
import org.skang.report.internal.chart.ChartReader;
import org.skang.report.internal.chart.ChartSpec;
import org.skang.report.internal.chart.ChartTheme;
import org.skang.report.internal.chart.PdfChartSurface;
import org.skang.report.internal.layout.Band;
import org.skang.report.internal.layout.PartContext;
import org.skang.thing.Parent;
import org.skang.thing.Rows;
import org.skang.thing.Stuff;

/**
 * Bars, lines or a pie of the report's rows, unless it is given others. Each row is one group. If the chart asks for a
 * {@code count} or a period such as {@code placed:month} that the rows lack, it summarises them itself.
 */
public final class ChartPart extends ReportPart {
    private static final String WHAT = "a chart";
    private static final float USUAL_HEIGHT = 65 * Band.MM;
    private static final float EMPTY_HEIGHT = 20 * Band.MM;

    private final ChartSpec spec;
    private final RowSource source = new RowSource(WHAT);
    private ReportText label = ReportText.literal("");
    private String name = "";
    private float height;

    /** Use {@link ReportParts#barChart} and its like. */
    @Internal
    public ChartPart(ChartSpec spec) {
        this.spec = spec;
    }

    /** Draws a detail of the row. */
    public ChartPart detail(String detail) {
        source.setDetail(detail);
        return this;
    }

    /** Draws these rows. */
    public ChartPart rows(Rows rows) {
        return rowsFrom(row -> rows);
    }

    /** Draws the rows that a function gives for the row. */
    public ChartPart rowsFrom(Function<@Nullable Parent, Rows> rows) {
        source.set(rows);
        return this;
    }

    /** Sets the title, as a {@link ReportText#template template}. */
    public ChartPart label(String template) {
        return label(ReportText.template(template));
    }

    /** Sets the title. */
    public ChartPart label(ReportText title) {
        label = title;
        return this;
    }

    /** Sets its height, with the title. */
    public ChartPart height(double millimetres) {
        if (millimetres < 25) {
            throw new IllegalArgumentException("a chart's height must be at least 25 mm, not " + millimetres);
        }
        height = points("height", millimetres);
        return this;
    }

    /** Sets a script's name for it. With no rows of its own, it draws the detail of that name if there is one. */
    @Internal
    public ChartPart named(String given) {
        name = given;
        return this;
    }

    @Internal
    @Override
    public void layOut(PartContext context, Consumer<Band> out) {
        ChartData data = new ChartReader(spec, rowsIn(context)).read();
        String title = label.fill(context);
        float usual = data.groups().isEmpty()
                ? EMPTY_HEIGHT
                : Math.max(USUAL_HEIGHT, ChartPainter.heightForNames(data, ChartTheme.PAPER));
        float tall = Math.min(height > 0 ? height : usual, context.run().page().innerHeight() * 0.85f);
        out.accept(Band.drawn(
                tall,
                (canvas, x, y) -> new ChartPainter(new PdfChartSurface(canvas), ChartTheme.PAPER)
                        .paint(title, data, new Rectangle2D.Double(x, y, context.width(), tall))));
    }

    private Rows rowsIn(PartContext context) {
        Parent row = context.row();
        Stuff field = source.isOwn() || row == null || name.isEmpty()
                ? null
                : row.stuff().find(name);
        return row != null && field != null && row.get(field) instanceof Rows details
                ? details
                : source.open(context).requireRows(WHAT);
    }
}
