package org.skang.report.internal.layout;

/** A page's size and margins, in points. */
public record PageSetup(float width, float height, float top, float right, float bottom, float left) {
    /** Between the margins. */
    public float innerWidth() {
        return width - left - right;
    }

    /** Between the margins. */
    public float innerHeight() {
        return height - top - bottom;
    }
}
