package org.skang.report.internal.layout;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.skang.report.internal.pdf.LineAlign;
import org.skang.report.internal.pdf.PdfFonts;
import org.skang.report.internal.pdf.PrintStyle;
import org.skang.thing.Parent;
import org.skang.thing.Row;
import org.skang.thing.Rows;

/**
 * Where a part is being laid out.
 *
 * @param rows the report's rows, or those that the nearest {@code each} goes through
 * @param row the one of them that the part is about, or null for all
 * @param width in points
 * @param scale what sizes of text are multiplied by
 */
public record PartContext(
        ReportRun run, @Nullable Rows rows, @Nullable Parent row, float width, float scale) {
    public PartContext withRow(Row other) {
        return new PartContext(run, other.rows(), other, width, scale);
    }

    public PartContext withWidth(float points) {
        return new PartContext(run, rows, row, points, scale);
    }

    public PartContext withScale(float factor) {
        return new PartContext(run, rows, row, width, factor);
    }

    public PdfFonts fonts() {
        return run.fonts();
    }

    /** Running text, at this scale. */
    public PrintStyle body() {
        return PrintStyle.BODY.sized(PrintStyle.BODY.size() * scale);
    }

    /** The row, for something that cannot do without one. */
    public Parent requireRow(String what) {
        if (row == null) {
            throw new IllegalArgumentException(what + " needs a row: put it inside each, or give the report a row");
        }
        return row;
    }

    /** The rows, for something that cannot do without them. */
    public Rows requireRows(String what) {
        if (rows == null) {
            throw new IllegalArgumentException(what + " needs rows: give them to it or to the report");
        }
        return rows;
    }

    /** What a part with no rows of its own goes through: the row if there is one, and else all that are listed. */
    public Iterable<Row> listed(String what) {
        return row instanceof Row one ? List.of(one) : requireRows(what);
    }

    /** A line that says that there is nothing to list. */
    public Band noRows() {
        return TextBand.paragraph(
                fonts(), ReportRun.TEXTS.get("noRows"), body().colored(PrintStyle.MUTED), width, LineAlign.LEFT);
    }
}
