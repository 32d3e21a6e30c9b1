package org.skang.squeal.internal.dialect.syntax;

import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.skang.value.Accents;

/** Regular expressions that find a word in any case and with any accents. */
final class WordPattern {
    private WordPattern() {}

    /**
     * The expression for a word.
     *
     * @param plain as {@link Accents#strip} leaves it
     * @param oneOf gives the expression for any one of some characters
     * @param marks the expression for the accents that may follow a letter
     */
    static String regex(String plain, UnaryOperator<String> oneOf, String marks) {
        StringBuilder regex = new StringBuilder();
        int at = 0;
        while (at < plain.length()) {
            regex.append(at == 0 ? "" : marks);
            String ligature = ligatureAt(plain, at);
            if (ligature.isEmpty()) {
                regex.append(oneOf.apply(letterAt(plain, at)));
                at = plain.offsetByCodePoints(at, 1);
            } else {
                regex.append("(?:%s%s%s|%s)"
                        .formatted(
                                oneOf.apply(letterAt(plain, at)),
                                marks,
                                oneOf.apply(letterAt(plain, at + 1)),
                                oneOf.apply(ligature)));
                at += 2;
            }
        }
        return regex.toString();
    }

    /** The expression for a word, given how a character is escaped. */
    static String regex(String plain, IntFunction<String> escape) {
        return regex(plain, some -> oneOf(some, escape), marks(escape));
    }

    static String oneOf(String characters, IntFunction<String> escape) {
        return characters.codePoints().mapToObj(escape).collect(Collectors.joining("", "[", "]"));
    }

    static String marks(IntFunction<String> escape) {
        return "[" + escape.apply(Accents.FIRST_MARK) + "-" + escape.apply(Accents.LAST_MARK) + "]*";
    }

    /** A character as Java, PCRE and ICU escape it. */
    static String escape(int c) {
        return "\\x{%x}".formatted(c);
    }

    private static String ligatureAt(String plain, int at) {
        return Accents.LIGATURES.stream()
                .filter(ligature -> plain.startsWith(ligature.getValue(), at))
                .map(ligature -> Accents.variants(ligature.getKey().charAt(0)))
                .collect(Collectors.joining());
    }

    /** A word may start or end in the middle of a ligature. */
    private static String letterAt(String plain, int at) {
        int letter = plain.codePointAt(at);
        StringBuilder variants = new StringBuilder(Accents.variants(letter));
        for (Map.Entry<String, String> ligature : Accents.LIGATURES) {
            String pair = ligature.getValue();
            if ((at == 0 && pair.charAt(1) == letter) || (at == plain.length() - 1 && pair.charAt(0) == letter)) {
                variants.append(Accents.variants(ligature.getKey().charAt(0)));
            }
        }
        return variants.toString();
    }
}
