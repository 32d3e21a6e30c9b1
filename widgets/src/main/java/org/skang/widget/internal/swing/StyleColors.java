package org.skang.widget.internal.swing;

import com.formdev.flatlaf.util.ColorFunctions;
import java.awt.Color;
import java.awt.Font;
import org.skang.style.TextStyle;

/** The colours and font of a style in the theme. Text is always legible on what is behind it. */
public final class StyleColors {
    /** The ratio that WCAG asks of ordinary text. Black or white reaches it on any colour. */
    private static final double LEAST_CONTRAST = 4.5;

    private static final int STEPS = 20;

    private StyleColors() {}

    /** The style's own background, or the usual one. */
    public static Color background(TextStyle style, Color usual) {
        return style.background() == null ? usual : new Color(TextStyle.rgb(style.background()));
    }

    /** The colour of its text on a background. */
    public static Color foreground(TextStyle style, Color usual, Color background) {
        Color wanted = style.color() != null
                ? new Color(TextStyle.rgb(style.color()))
                : switch (style.look()) {
                    case DANGER -> Theme.error();
                    case WARNING -> Theme.color("Skang.warningForeground", new Color(0x8F5A00));
                    case SUCCESS -> Theme.color("Skang.successForeground", new Color(0x1B7339));
                    case MUTED -> Theme.muted();
                    case PLAIN, STRONG -> contrast(usual, background) < LEAST_CONTRAST ? extreme(background) : usual;
                };
        return legible(wanted, background);
    }

    /** The colour, made just as much darker or lighter as it takes to read it. */
    public static Color legible(Color wanted, Color background) {
        Color color = wanted;
        for (int step = 1; step <= STEPS && contrast(color, background) < LEAST_CONTRAST; step++) {
            color = Theme.tint(wanted, extreme(background), (float) step / STEPS);
        }
        return color;
    }

    /** The usual font, in bold or italic if the style says so. */
    public static Font font(TextStyle style, Font usual) {
        int added = (style.isBold() ? Font.BOLD : Font.PLAIN) | (style.isItalic() ? Font.ITALIC : Font.PLAIN);
        return added == Font.PLAIN ? usual : usual.deriveFont(usual.getStyle() | added);
    }

    private static Color extreme(Color background) {
        return contrast(Color.BLACK, background) > contrast(Color.WHITE, background) ? Color.BLACK : Color.WHITE;
    }

    private static double contrast(Color a, Color b) {
        double first = ColorFunctions.luma(a) + 0.05;
        double second = ColorFunctions.luma(b) + 0.05;
        return Math.max(first, second) / Math.min(first, second);
    }
}
