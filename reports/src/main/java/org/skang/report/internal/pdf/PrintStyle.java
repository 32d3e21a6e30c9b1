package org.skang.report.internal.pdf;

import org.skang.style.TextStyle;

/** How text looks on paper. Colours are 0xRRGGBB, or {@link #NONE}. */
public record PrintStyle(float size, boolean bold, boolean italic, int color, int background) {
    public static final int NONE = -1;
    public static final int INK = 0x1F2328;
    public static final int MUTED = 0x5F6772;
    public static final int RULE = 0xD5D9DF;
    public static final int SHADE = 0xEFF1F4;

    /** Running text. */
    public static final PrintStyle BODY = new PrintStyle(10, false, false, INK, NONE);

    public PrintStyle sized(float points) {
        return new PrintStyle(points, bold, italic, color, background);
    }

    public PrintStyle strong() {
        return new PrintStyle(size, true, italic, color, background);
    }

    public PrintStyle colored(int rgb) {
        return new PrintStyle(size, bold, italic, rgb, background);
    }

    /** With what a row's or a field's style changes. */
    public PrintStyle with(TextStyle style) {
        if (style.equals(TextStyle.PLAIN)) {
            return this;
        }
        int ofLook =
                switch (style.look()) {
                    case DANGER -> 0xB42318;
                    case WARNING -> 0x9A5B00;
                    case SUCCESS -> 0x15703A;
                    case MUTED -> MUTED;
                    case PLAIN, STRONG -> color;
                };
        return new PrintStyle(
                size,
                style.bold() == null ? bold || style.isBold() : style.isBold(),
                italic || style.isItalic(),
                style.color() == null ? ofLook : TextStyle.rgb(style.color()),
                style.background() == null ? background : TextStyle.rgb(style.background()));
    }

    /** From one line to the next. */
    public float lineHeight() {
        return size * 1.35f;
    }

    /** From the top of a line to its baseline. */
    public float baseline() {
        return size * 1.02f;
    }
}
