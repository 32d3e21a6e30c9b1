package org.skang.squeal.internal.dialect.syntax;

import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import org.skang.value.Folding;

/**
 * Literal text to look for, with the characters that may stand at each of its places. Engines fold case each in its own way
 * and by collation, so they are told the characters and fold nothing.
 *
 * @param places for each character of the text, those that match it
 * @param isWhole whether the value must have nothing else
 */
public record TextPattern(String text, List<String> places, boolean isWhole) {
    /** The text in any letter case. */
    public static TextPattern anyCase(String text, boolean isWhole) {
        return new TextPattern(
                text, text.codePoints().mapToObj(Folding::variants).toList(), isWhole);
    }

    /** Just this text. */
    public static TextPattern exactly(String text) {
        return new TextPattern(
                text, text.codePoints().mapToObj(Character::toString).toList(), true);
    }

    /** A regular expression for Java, PCRE or ICU. Nothing but letters, digits and escapes comes of the text. */
    String regex() {
        String body = classes(c -> isPlain(c) ? Character.toString(c) : "\\x{%x}".formatted(c));
        return isWhole ? "\\A" + body + "\\z" : body;
    }

    /** Each place as one character or as {@code [éÉ]}. */
    String classes(IntFunction<String> spelling) {
        return join(spelling, "[", "", "]");
    }

    /** Each place as {@code (?:é|É)}, for spellings that are longer than a character. */
    String alternatives(IntFunction<String> spelling) {
        return join(spelling, "(?:", "|", ")");
    }

    /** Whether a character means only itself in any pattern. */
    static boolean isPlain(int c) {
        return c < 128 && Character.isLetterOrDigit(c);
    }

    private String join(IntFunction<String> spelling, String open, String between, String close) {
        return places.stream()
                .map(place -> place.codePoints().mapToObj(spelling).toList())
                .map(forms -> forms.size() == 1 ? forms.get(0) : open + String.join(between, forms) + close)
                .collect(Collectors.joining());
    }
}
