package org.skang.report.internal.table;

import java.math.BigDecimal;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.skang.report.internal.pdf.LineAlign;
import org.skang.report.internal.pdf.PdfFonts;
import org.skang.report.internal.pdf.PrintStyle;

/** A column of a listing, and how wide its text has been. Measures are for text of size 1. */
public final class PrintedColumn {
    static final PrintStyle UNIT = PrintStyle.BODY.sized(1);

    /** A longer word, such as an address on the web, may be broken. */
    private static final float LONGEST_WORD = 14;

    final String caption;
    final LineAlign align;
    final boolean wraps;

    /** In points, or 0 if the text decides. */
    final float fixedWidth;

    /** Shows a sum, if the column has totals. */
    final @Nullable Function<BigDecimal, String> total;

    /** What it needs for no cell to wrap. */
    float widest;

    /** What it needs for no word to be broken. */
    float narrowest;

    /** A column that does not wrap holds numbers or dates, which are never broken. */
    public PrintedColumn(
            String caption,
            LineAlign align,
            boolean wraps,
            float fixedWidth,
            @Nullable Function<BigDecimal, String> total) {
        this.caption = caption;
        this.align = align;
        this.wraps = wraps;
        this.fixedWidth = fixedWidth;
        this.total = total;
    }

    void measure(PdfFonts fonts, String text, PrintStyle style, boolean mayWrap) {
        float whole = fonts.width(text, style);
        if (whole <= narrowest) {
            return;
        }
        if (!mayWrap) {
            narrowest = Math.max(narrowest, Math.min(whole, 2 * LONGEST_WORD));
            widest = Math.max(widest, whole);
            return;
        }
        int line = 0;
        int word = 0;
        for (int i = 0; i <= text.length(); i++) {
            char c = i == text.length() ? '\n' : text.charAt(i);
            if (c == ' ' || c == '\n') {
                narrowest = Math.max(narrowest, Math.min(LONGEST_WORD, fonts.width(text, word, i, style)));
                word = i + 1;
            }
            if (c == '\n') {
                widest = Math.max(widest, i - line == text.length() ? whole : fonts.width(text, line, i, style));
                line = i + 1;
            }
        }
    }
}
