package org.skang.report.internal.pdf;

import com.lowagie.text.Chunk;
import com.lowagie.text.Element;
import com.lowagie.text.Font;
import com.lowagie.text.Image;
import com.lowagie.text.Phrase;
import com.lowagie.text.pdf.BaseFont;
import com.lowagie.text.pdf.ColumnText;
import com.lowagie.text.pdf.PdfContentByte;
import com.lowagie.text.pdf.PdfWriter;
import java.awt.Color;
import java.text.Bidi;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/** Draws on one page. It leaves out the operators that would change nothing, which keeps long listings small and quick. */
public final class PdfCanvas {
    private static final char FIRST_RIGHT_TO_LEFT = 0x590;

    private final PdfContentByte content;
    private final PdfFonts fonts;
    private final float pageHeight;
    private boolean isInText;
    private float textX;
    private float textY;
    private @Nullable BaseFont font;
    private float fontSize;
    private int color = PrintStyle.NONE;

    public PdfCanvas(PdfContentByte content, PdfFonts fonts, float pageHeight) {
        this.content = content;
        this.fonts = fonts;
        this.pageHeight = pageHeight;
    }

    public PdfFonts fonts() {
        return fonts;
    }

    /** OpenPDF's own canvas, on which y runs up: see {@link #flip}. Ask again after drawing through this one. */
    public PdfContentByte content() {
        endText();
        font = null;
        color = PrintStyle.NONE;
        return content;
    }

    /** A distance from the top as one from the bottom. */
    public float flip(float y) {
        return pageHeight - y;
    }

    /** Fills a rectangle, which is also how rules are drawn. */
    public void fill(float x, float y, float width, float height, int rgb) {
        endText();
        setColor(rgb);
        content.rectangle(x, flip(y + height), width, height);
        content.fill();
    }

    /** Draws a picture to fill a rectangle. */
    public void image(Image image, float x, float y, float width, float height) {
        content().addImage(image, width, 0, 0, height, x, flip(y + height));
    }

    /** Draws one line that {@link PdfFonts#clean} gave, within a width. {@code y} is the top of the line. */
    public void text(String line, PrintStyle style, float x, float y, float width, LineAlign align) {
        if (line.isEmpty()) {
            return;
        }
        float baseline = flip(y + style.baseline());
        char highest = 0;
        for (int i = 0; i < line.length(); i++) {
            highest = (char) Math.max(highest, line.charAt(i));
        }
        if (highest >= FIRST_RIGHT_TO_LEFT && Bidi.requiresBidi(line.toCharArray(), 0, line.length())) {
            bidirectional(line, style, x + align.offset(width), baseline, align);
            return;
        }
        setColor(style.color());
        moveTo(align == LineAlign.LEFT ? x : x + align.offset(width - fonts.width(line, style)), baseline);
        if (highest <= '~') {
            show(line, fonts.fontOf(' ', style), style.size());
        } else {
            forEachRun(line, style, (run, face) -> show(run, face, style.size()));
        }
    }

    /** Must be called before the page ends. */
    public void endText() {
        if (isInText) {
            content.endText();
            isInText = false;
        }
    }

    /** OpenPDF puts the letters in order, and joins Arabic ones. */
    private void bidirectional(String line, PrintStyle style, float x, float baseline, LineAlign align) {
        Phrase phrase = new Phrase();
        forEachRun(
                line,
                style,
                (run, face) -> phrase.add(
                        new Chunk(run, new Font(face, style.size(), Font.NORMAL, new Color(style.color())))));
        boolean startsLeft = new Bidi(line, Bidi.DIRECTION_DEFAULT_LEFT_TO_RIGHT).baseIsLeftToRight();
        int anchor =
                switch (align) {
                    case LEFT -> Element.ALIGN_LEFT;
                    case CENTER -> Element.ALIGN_CENTER;
                    case RIGHT -> Element.ALIGN_RIGHT;
                };
        ColumnText.showTextAligned(
                content(),
                anchor,
                phrase,
                x,
                baseline,
                0,
                startsLeft ? PdfWriter.RUN_DIRECTION_LTR : PdfWriter.RUN_DIRECTION_RTL,
                0);
    }

    private void forEachRun(String line, PrintStyle style, BiConsumer<String, BaseFont> action) {
        int start = 0;
        BaseFont current = fonts.fontOf(line.codePointAt(0), style);
        for (int i = 0; i < line.length(); i = line.offsetByCodePoints(i, 1)) {
            BaseFont face = fonts.fontOf(line.codePointAt(i), style);
            if (!face.equals(current)) {
                action.accept(line.substring(start, i), current);
                start = i;
                current = face;
            }
        }
        action.accept(line.substring(start), current);
    }

    private void moveTo(float x, float y) {
        if (!isInText) {
            content.beginText();
            isInText = true;
            textX = 0;
            textY = 0;
        }
        // Moves are relative and written with two decimals, so unrounded ones would drift.
        float toX = Math.round(x * 4) / 4f;
        float toY = Math.round(y * 4) / 4f;
        content.moveText(toX - textX, toY - textY);
        textX = toX;
        textY = toY;
    }

    private void show(String run, BaseFont face, float size) {
        if (!face.equals(font) || size != fontSize) {
            content.setFontAndSize(face, size);
            font = face;
            fontSize = size;
        }
        content.showText(run);
    }

    private void setColor(int rgb) {
        if (rgb != color) {
            content.setRGBColorFill(rgb >> 16, (rgb >> 8) & 0xFF, rgb & 0xFF);
            color = rgb;
        }
    }
}
