package org.skang.report.internal.chart;

import java.awt.Color;
import java.awt.Graphics2D;
import java.util.function.Consumer;
import org.skang.report.internal.pdf.LineAlign;
import org.skang.report.internal.pdf.PdfCanvas;
import org.skang.report.internal.pdf.PrintStyle;

/** Draws a chart on a page as vectors, with text in the document's fonts. */
public record PdfChartSurface(PdfCanvas canvas) implements ChartSurface {
    /** The widest page that a PDF may have. Shapes are clipped to it. */
    private static final float WIDEST = 14_400;

    @Override
    public void shapes(Consumer<Graphics2D> drawing) {
        Graphics2D graphics = canvas.content().createGraphicsShapes(WIDEST, canvas.flip(0));
        try {
            drawing.accept(graphics);
        } finally {
            graphics.dispose();
        }
    }

    @Override
    public double width(String text, float size, boolean bold) {
        return canvas.fonts().width(canvas.fonts().clean(text), style(size, bold));
    }

    @Override
    public void text(String text, double x, double y, float size, boolean bold, Color color) {
        PrintStyle style = style(size, bold).colored(color.getRGB() & 0xFFFFFF);
        canvas.text(canvas.fonts().clean(text), style, (float) x, (float) y - style.baseline(), 0, LineAlign.LEFT);
    }

    private static PrintStyle style(float size, boolean bold) {
        return (bold ? PrintStyle.BODY.strong() : PrintStyle.BODY).sized(size);
    }
}
