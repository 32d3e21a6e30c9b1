package org.skang.report.internal.pdf;

import java.text.BreakIterator;
import java.util.ArrayList;
import java.util.List;

/** Breaks text into lines: between words, and inside one only if it is wider than a line. */
public final class LineBreaker {
    /** Widths that have been added up in another order differ by this much. */
    private static final float SLACK = 0.05f;

    private LineBreaker() {}

    /** The lines of text that {@link PdfFonts#clean} gave. There is at least one. */
    public static List<String> wrap(PdfFonts fonts, String text, PrintStyle style, float width) {
        if (text.indexOf('\n') < 0 && fonts.width(text, style) <= width + SLACK) {
            return List.of(text);
        }
        List<String> lines = new ArrayList<>();
        for (String paragraph : text.stripTrailing().split("\n", -1)) {
            wrapParagraph(fonts, paragraph, style, width + SLACK, lines);
        }
        return lines;
    }

    private static void wrapParagraph(PdfFonts fonts, String text, PrintStyle style, float width, List<String> lines) {
        BreakIterator breaks = BreakIterator.getLineInstance();
        breaks.setText(text);
        int start = 0;
        int word = 0;
        float used = 0;
        for (int next = breaks.next(); next != BreakIterator.DONE; next = breaks.next()) {
            int end = next;
            while (end > word && text.charAt(end - 1) == ' ') {
                end--;
            }
            float needed = fonts.width(text, word, end, style);
            if (word > start && used + needed > width) {
                lines.add(text.substring(start, word).stripTrailing());
                start = word;
                used = 0;
            }
            for (int i = word; needed > width && i < end; i = text.offsetByCodePoints(i, 1)) {
                float one = fonts.width(text, i, text.offsetByCodePoints(i, 1), style);
                if (i > start && one > 0 && used + one > width) {
                    lines.add(text.substring(start, i));
                    fonts.countBrokenWord();
                    start = i;
                    used = 0;
                }
                used += one;
            }
            used += fonts.width(text, needed > width ? end : word, next, style);
            word = next;
        }
        lines.add(text.substring(start).stripTrailing());
    }
}
