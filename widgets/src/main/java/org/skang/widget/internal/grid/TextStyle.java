package org.skang.widget.internal.grid;

import java.awt.Color;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.skang.widget.internal.swing.Theme;

/** How a cell's text stands out. The colours are the theme's. */
public enum TextStyle {
    PLAIN(""),
    DANGER("Skang.errorForeground"),
    WARNING("Skang.warningForeground"),
    SUCCESS("Skang.successForeground"),
    MUTED("Skang.mutedForeground"),
    STRONG("");

    private final String colorKey;

    TextStyle(String colorKey) {
        this.colorKey = colorKey;
    }

    /** The style that a script names; null and false are plain. Throws {@link IllegalArgumentException} otherwise. */
    static TextStyle named(@Nullable Object name) {
        if (name == null || name.equals(false)) {
            return PLAIN;
        }
        List<String> names = Arrays.stream(values())
                .map(style -> style.name().toLowerCase(Locale.ROOT))
                .toList();
        int index = name instanceof String text ? names.indexOf(text) : -1;
        if (index < 0) {
            throw new IllegalArgumentException("'" + name + "' is not a style; use " + String.join(", ", names));
        }
        return values()[index];
    }

    Color color(Color usual) {
        return colorKey.isEmpty() ? usual : Theme.color(colorKey, usual);
    }

    boolean isBold() {
        return this == STRONG;
    }
}
