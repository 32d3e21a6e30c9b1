package org.skang.report.internal.pdf;

import java.util.stream.Stream;

/** Where something goes in a space that is wider than it is. */
public enum LineAlign {
    LEFT,
    CENTER,
    RIGHT;

    /** The one that scripts call by this name. */
    public static LineAlign named(String name) {
        return Stream.of(values())
                .filter(align -> align.name().equalsIgnoreCase(name))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException("align is left, center or right, not '" + name + "'"));
    }

    /** How much of the spare width comes before. */
    public float offset(float spare) {
        return this == LEFT ? 0 : this == CENTER ? spare / 2 : spare;
    }
}
