package org.skang.report.internal.layout;

import org.skang.report.internal.pdf.PdfCanvas;

/** Empty space, which is dropped at the top and the foot of a page. */
public class GapBand extends Band {
    private final float height;

    public GapBand(float height) {
        this.height = height;
    }

    @Override
    public float height() {
        return height;
    }

    @Override
    public void draw(PdfCanvas canvas, float x, float y) {}
}
