package org.skang.widget.internal.swing;

import javax.swing.JComponent;
import javax.swing.JLabel;
import org.jspecify.annotations.Nullable;
import org.skang.internal.Messages;

/** The words in windows, and the guards that keep users' text from being read as HTML. */
public final class Texts {
    /** Stands for a line break where there is room for one line only. */
    public static final char LINE_BREAK = '↵';

    private static final Messages MESSAGES = new Messages("org.skang.widget.messages");
    private static final int LONGEST_TIP = 600;

    private Texts() {}

    /** A message in the user's language. */
    public static String get(String key, Object... arguments) {
        return MESSAGES.get(key, arguments);
    }

    /** A label that shows its text as it is. */
    public static JLabel label(String text) {
        JLabel label = plain(new JLabel());
        label.setText(text);
        return label;
    }

    /** Stops a component from rendering HTML. Call it before setting any text. */
    public static <T extends JComponent> T plain(T component) {
        component.putClientProperty("html.disable", true);
        return component;
    }

    /** For the places where Swing has no switch for HTML: an invisible first character hides the tag from it. */
    public static String inert(String text) {
        return text.regionMatches(true, 0, "<html", 0, 5) ? "\u200B" + text : text;
    }

    /** Text for a tooltip, or null for none. */
    public static @Nullable String tip(@Nullable String text) {
        return text == null || text.isEmpty() ? null : inert(shortened(text, LONGEST_TIP));
    }

    /** The start of a text, on one line. */
    public static String oneLine(String text, int longest) {
        return shortened(text, longest)
                .replace("\r", "")
                .replace('\n', LINE_BREAK)
                .replace('\t', ' ');
    }

    private static String shortened(String text, int longest) {
        if (text.length() <= longest) {
            return text;
        }
        return text.substring(0, Character.isLowSurrogate(text.charAt(longest)) ? longest - 1 : longest) + "…";
    }
}
