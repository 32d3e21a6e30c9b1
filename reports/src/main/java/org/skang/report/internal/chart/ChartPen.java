package org.skang.report.internal.chart;

import java.awt.Color;
import java.awt.geom.RoundRectangle2D;
import java.text.BreakIterator;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Writes a chart's small text, shortened to the room that it has. */
record ChartPen(ChartSurface surface, ChartTheme theme) {
    /** From the middle of a line to its baseline, as a share of the size. */
    private static final double DROP = 0.36;

    /** A length in sizes of the text. */
    double em(double count) {
        return count * theme.size();
    }

    double width(String text) {
        return surface.width(text, theme.size(), false);
    }

    double widest(Stream<String> texts) {
        return texts.mapToDouble(this::width).max().orElse(0);
    }

    /** Writes text that starts at x, is centred on it or ends at it, for an anchor of 0, 0.5 or 1. */
    void write(String text, double x, double middle, double anchor, Color color) {
        surface.text(text, x - anchor * width(text), middle + em(DROP), theme.size(), false, color);
    }

    /** Draws a legend's mark, and returns where its text starts. */
    double swatch(int color, double x, double middle) {
        surface.shapes(graphics -> {
            graphics.setColor(theme.palette().get(color));
            graphics.fill(new RoundRectangle2D.Double(x, middle - em(0.4), em(0.8), em(0.8), em(0.3), em(0.3)));
        });
        return x + em(1.3);
    }

    String fit(String text, double room) {
        return fit(text, room, theme.size(), false);
    }

    String fit(String text, double room, float size, boolean bold) {
        if (surface.width(text, size, bold) <= room + 0.01) {
            return text;
        }
        BreakIterator letters = BreakIterator.getCharacterInstance();
        letters.setText(text);
        String fitted = "…";
        for (int end = letters.next(); end != BreakIterator.DONE; end = letters.next()) {
            String longer = text.substring(0, end).stripTrailing() + "…";
            if (surface.width(longer, size, bold) > room) {
                break;
            }
            fitted = longer;
        }
        return fitted;
    }

    /** Breaks a sentence into lines at its spaces. */
    List<String> wrap(String text, double room) {
        List<String> lines = new ArrayList<>();
        for (String word : text.isEmpty() ? new String[0] : text.split("\\s+", -1)) {
            int last = lines.size() - 1;
            if (last >= 0 && width(lines.get(last) + " " + word) <= room) {
                lines.set(last, lines.get(last) + " " + word);
            } else {
                lines.add(fit(word, room));
            }
        }
        return lines;
    }
}
