package org.skang.style;

import static java.util.Objects.requireNonNullElse;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.skang.internal.Names;

/**
 * How text stands out. A part that is null is left to the look, or to the style underneath.
 *
 * @param color {@code #rgb}, {@code #rrggbb} or a basic name such as {@code red}, as is the background
 */
public record TextStyle(
        Look look,
        @Nullable String color,
        @Nullable String background,
        @Nullable Boolean bold,
        @Nullable Boolean italic) {
    /** Nothing stands out. */
    public static final TextStyle PLAIN = of(Look.PLAIN);

    private static final List<String> PARTS = List.of("look", "color", "background", "bold", "italic");
    private static final Map<String, Integer> COLORS = Map.ofEntries(
            Map.entry("black", 0x000000),
            Map.entry("white", 0xFFFFFF),
            Map.entry("gray", 0x808080),
            Map.entry("grey", 0x808080),
            Map.entry("red", 0xFF0000),
            Map.entry("orange", 0xFFA500),
            Map.entry("yellow", 0xFFFF00),
            Map.entry("green", 0x008000),
            Map.entry("blue", 0x0000FF),
            Map.entry("purple", 0x800080),
            Map.entry("pink", 0xFFC0CB),
            Map.entry("brown", 0xA52A2A));

    /** A meaning, whose colour is chosen by whatever draws it. */
    public enum Look {
        /** As usual. */
        PLAIN,
        /** Something is wrong. */
        DANGER,
        /** Something needs attention. */
        WARNING,
        /** All is well. */
        SUCCESS,
        /** Of little interest. */
        MUTED,
        /** Bold, in the usual colour. */
        STRONG;

        /** The name that scripts use. */
        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /** Throws {@link IllegalArgumentException} for a colour that is not one. */
    public TextStyle {
        if (color != null) {
            rgb(color);
        }
        if (background != null) {
            rgb(background);
        }
    }

    /** A look with nothing added. */
    public static TextStyle of(Look look) {
        return new TextStyle(look, null, null, null, null);
    }

    /**
     * Reads what a style's function returns: a style, a look, a look's name or a map of parts. Null and false are plain.
     *
     * @throws IllegalArgumentException for anything else
     */
    public static TextStyle from(@Nullable Object given) {
        if (given instanceof TextStyle style) {
            return style;
        }
        if (!(given instanceof Map<?, ?> parts)) {
            return of(lookNamed(given));
        }
        for (Object key : parts.keySet()) {
            String name = String.valueOf(key);
            if (!PARTS.contains(name)) {
                throw new IllegalArgumentException("a style has no '" + name + "'" + Names.suggestion(name, PARTS));
            }
        }
        return new TextStyle(
                lookNamed(parts.get("look")),
                colorIn(parts, "color"),
                colorIn(parts, "background"),
                flag(parts, "bold"),
                flag(parts, "italic"));
    }

    /** A colour as 0xRRGGBB. Throws {@link IllegalArgumentException} for text that is not one. */
    public static int rgb(String color) {
        if (color.matches("#(\\p{XDigit}{3}){1,2}")) {
            String digits = color.substring(1);
            return Integer.parseInt(digits.length() == 3 ? digits.replaceAll("\\p{XDigit}", "$0$0") : digits, 16);
        }
        Integer named = COLORS.get(color.toLowerCase(Locale.ROOT));
        if (named == null) {
            throw new IllegalArgumentException("'" + color + "' is not a colour; use one like '#c0262d' or 'red'");
        }
        return named;
    }

    /** This style, with what it leaves open taken from a more general one. */
    public TextStyle over(TextStyle general) {
        boolean hasLook = look != Look.PLAIN;
        return new TextStyle(
                hasLook ? look : general.look,
                (color != null || (hasLook && look != Look.STRONG)) ? color : general.color,
                background != null ? background : general.background,
                (bold != null || look == Look.STRONG) ? bold : general.bold,
                italic != null ? italic : general.italic);
    }

    /** Whether its text is bold, by its look or by itself. */
    public boolean isBold() {
        return requireNonNullElse(bold, look == Look.STRONG);
    }

    /** Whether its text is italic. */
    public boolean isItalic() {
        return Boolean.TRUE.equals(italic);
    }

    /** As a script writes it: null if it is plain, a name if it is only a look, and else a map of its parts. */
    public @Nullable Object describe() {
        String name = look == Look.PLAIN ? null : look.toString();
        if (equals(of(look))) {
            return name;
        }
        List<@Nullable Object> values = Arrays.asList(name, color, background, bold, italic);
        Map<String, Object> parts = new LinkedHashMap<>();
        PARTS.forEach(part -> parts.computeIfAbsent(part, key -> values.get(PARTS.indexOf(key))));
        return parts;
    }

    private static Look lookNamed(@Nullable Object name) {
        if (name == null || name.equals(false)) {
            return Look.PLAIN;
        }
        return Arrays.stream(Look.values())
                .filter(look -> look.equals(name) || look.toString().equals(name))
                .findFirst()
                .orElseThrow(
                        () -> new IllegalArgumentException(
                                "'" + name
                                        + "' is not a style; use danger, warning, success, muted, strong or a table of color, background, bold and italic"));
    }

    /** False is what {@code isLate and 'red'} gives. */
    private static @Nullable String colorIn(Map<?, ?> parts, String part) {
        Object value = parts.get(part);
        return value == null || value.equals(false) ? null : value.toString();
    }

    private static @Nullable Boolean flag(Map<?, ?> parts, String part) {
        Object value = parts.get(part);
        if (value != null && !(value instanceof Boolean)) {
            throw new IllegalArgumentException(part + " of a style must be true or false");
        }
        return (Boolean) value;
    }
}
