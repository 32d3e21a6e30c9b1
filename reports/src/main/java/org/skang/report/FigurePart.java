package org.skang.report;

import java.util.List;
import java.util.function.Consumer;
import org.skang.report.internal.layout.Band;
import org.skang.report.internal.layout.PartContext;
import org.skang.report.internal.layout.TextBand;
import org.skang.report.internal.pdf.LineAlign;
import org.skang.report.internal.pdf.PrintStyle;

/** A large number under its label, on a shaded panel. */
final class FigurePart extends ReportPart {
    private static final float PADDING = 9;
    private static final float LARGE = 2.2f;

    private final ReportText label;
    private final ReportText text;

    FigurePart(ReportText label, ReportText text) {
        this.label = label;
        this.text = text;
    }

    @Override
    public void layOut(PartContext context, Consumer<Band> out) {
        PrintStyle body = context.body();
        float room = Math.max(body.size(), context.width() - 2 * PADDING);
        String filled = text.fill(context);
        String number = filled.isBlank() ? "–" : context.fonts().clean(filled);
        // A number that wrapped would be misread, so it shrinks first.
        float fitting = 0.99f * room / context.fonts().width(number, body.strong());
        PrintStyle large = body.strong().sized(body.size() * Math.max(0.7f, Math.min(LARGE, fitting)));
        List<Band> lines = List.of(
                TextBand.paragraph(
                        context.fonts(), label.fill(context), body.colored(PrintStyle.MUTED), room, LineAlign.LEFT),
                TextBand.paragraph(context.fonts(), number, large, room, LineAlign.LEFT));
        float height =
                Math.max(Band.heightOf(lines), lines.get(0).height() + body.lineHeight() * LARGE) + 1.6f * PADDING;
        out.accept(Band.drawn(height, (canvas, x, y) -> {
            canvas.fill(x, y, context.width(), height, PrintStyle.SHADE);
            Band.drawAll(lines, canvas, x + PADDING, y + PADDING);
        }));
    }
}
