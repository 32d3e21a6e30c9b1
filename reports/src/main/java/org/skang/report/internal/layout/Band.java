package org.skang.report.internal.layout;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.skang.report.internal.pdf.PdfCanvas;

/** A strip of content that is ready to draw. It stays on one page, unless it can {@link #split}. */
public abstract class Band {
    /** Points in a millimetre. */
    public static final float MM = 72 / 25.4f;

    boolean keepsWithNext;
    boolean keepsWithPrevious;
    List<Band> repeated = List.of();

    /** Something that draws itself, given its top left corner. */
    @FunctionalInterface
    public interface Painter {
        void paint(PdfCanvas canvas, float x, float y);
    }

    /** The two pieces of a band that has been split. */
    public record Halves(Band head, Band tail) {}

    /** A band that is never split. */
    public static Band drawn(float height, Painter painter) {
        return new Band() {
            @Override
            public float height() {
                return height;
            }

            @Override
            public void draw(PdfCanvas canvas, float x, float y) {
                painter.paint(canvas, x, y);
            }
        };
    }

    /** The height of bands, one under another. */
    public static float heightOf(List<Band> bands) {
        float height = 0;
        for (Band band : bands) {
            height += band.height();
        }
        return height;
    }

    /** Draws bands one under another. */
    public static void drawAll(List<Band> bands, PdfCanvas canvas, float x, float y) {
        float top = y;
        for (Band band : bands) {
            band.draw(canvas, x, top);
            top += band.height();
        }
    }

    public abstract float height();

    public abstract void draw(PdfCanvas canvas, float x, float y);

    /** A first piece that is no taller than the room, and the rest; or null if there is no such piece. */
    public @Nullable Halves split(float room) {
        return null;
    }

    /** Keeps it off the foot of a page. Returns this. */
    public Band keepWithNext() {
        keepsWithNext = true;
        return this;
    }

    /** Keeps it off the top of a page. Returns this. */
    public Band keepWithPrevious() {
        keepsWithPrevious = true;
        return this;
    }

    /** Names what goes above it if it starts a page, such as a table's header. Returns this. */
    public Band under(List<Band> headers) {
        repeated = headers;
        return this;
    }
}
