package org.skang.report.internal.layout;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.skang.report.internal.pdf.LineAlign;
import org.skang.report.internal.pdf.LineBreaker;
import org.skang.report.internal.pdf.PdfCanvas;
import org.skang.report.internal.pdf.PdfFonts;
import org.skang.report.internal.pdf.PrintStyle;

/** Cells of text side by side: a paragraph, or a row of a table. It splits between lines. */
public final class TextBand extends Band {
    /** No fewer lines than this are left alone on a page. */
    private static final int FEWEST_LINES = 2;

    private final List<TextCell> cells;
    private final Trim trim;
    private final int lines;
    private final float lineHeight;

    /** Lines of text in a space, whose left edge is measured from the band's. */
    public record TextCell(List<String> lines, PrintStyle style, float x, float width, LineAlign align) {
        private TextCell slice(int from, int to) {
            return new TextCell(
                    lines.subList(Math.min(from, lines.size()), Math.min(to, lines.size())), style, x, width, align);
        }
    }

    /** What surrounds the cells. The colours may be {@link PrintStyle#NONE}. */
    public record Trim(float width, float sidePadding, float padding, int background, int ruleAbove, int ruleBelow) {
        /** Nothing. */
        public static final Trim BARE = padded(0);

        /** Only space above and below. */
        public static Trim padded(float padding) {
            return new Trim(0, 0, padding, PrintStyle.NONE, PrintStyle.NONE, PrintStyle.NONE);
        }
    }

    public TextBand(List<TextCell> cells, Trim trim) {
        this.cells = cells;
        this.trim = trim;
        int most = 1;
        float tallest = 0;
        for (TextCell cell : cells) {
            most = Math.max(most, cell.lines.size());
            tallest = Math.max(tallest, cell.style.lineHeight());
        }
        lines = most;
        lineHeight = tallest;
    }

    /** A cell of any text, wrapped. */
    public static TextCell cell(PdfFonts fonts, String text, PrintStyle style, float x, float width, LineAlign align) {
        return new TextCell(LineBreaker.wrap(fonts, fonts.clean(text), style, width), style, x, width, align);
    }

    /** A paragraph of any text, wrapped. */
    public static TextBand paragraph(PdfFonts fonts, String text, PrintStyle style, float width, LineAlign align) {
        return new TextBand(List.of(cell(fonts, text, style, 0, width, align)), Trim.BARE);
    }

    @Override
    public float height() {
        return lines * lineHeight + 2 * trim.padding;
    }

    @Override
    public void draw(PdfCanvas canvas, float x, float y) {
        if (trim.background != PrintStyle.NONE) {
            canvas.fill(x, y, trim.width, height(), trim.background);
        }
        for (TextCell cell : cells) {
            if (cell.style.background() != PrintStyle.NONE) {
                canvas.fill(
                        x + cell.x - trim.sidePadding,
                        y,
                        cell.width + 2 * trim.sidePadding,
                        height(),
                        cell.style.background());
            }
        }
        for (TextCell cell : cells) {
            for (int i = 0; i < cell.lines.size(); i++) {
                canvas.text(
                        cell.lines.get(i),
                        cell.style,
                        x + cell.x,
                        y + trim.padding + i * lineHeight,
                        cell.width,
                        cell.align);
            }
        }
        if (trim.ruleAbove != PrintStyle.NONE) {
            canvas.fill(x, y - 0.5f, trim.width, 0.7f, trim.ruleAbove);
        }
        if (trim.ruleBelow != PrintStyle.NONE) {
            canvas.fill(x, y + height() - 0.4f, trim.width, 0.4f, trim.ruleBelow);
        }
    }

    @Override
    public @Nullable Halves split(float room) {
        int first = Math.min((int) ((room - 2 * trim.padding) / lineHeight), lines - FEWEST_LINES);
        return first < FEWEST_LINES
                ? null
                : new Halves(slice(0, first), slice(first, lines).under(repeated));
    }

    private TextBand slice(int from, int to) {
        return new TextBand(cells.stream().map(cell -> cell.slice(from, to)).toList(), trim);
    }
}
