package org.skang.value;

import java.util.HashMap;
import java.util.Map;
import org.skang.internal.Internal;

/**
 * Which characters a search takes for the same. It goes letter by letter and is the same in every language, so a database
 * can be given each letter's {@link #variants} and find just what {@link #contains} finds.
 */
@Internal
public final class Folding {
    private Folding() {}

    /** The text with each letter in the one form that stands for all its cases. */
    public static String fold(String text) {
        StringBuilder folded = new StringBuilder(text.length());
        text.codePoints().forEach(letter -> folded.appendCodePoint(fold(letter)));
        return folded.toString();
    }

    /** By way of the capital, since Greek has two small sigmas and Turkish two small i's. */
    private static int fold(int letter) {
        return Character.toLowerCase(Character.toUpperCase(letter));
    }

    /** Whether the text has the part, in any letter case. */
    public static boolean contains(String text, String part) {
        return fold(text).contains(fold(part));
    }

    /** Every character that folds as this one does, itself included. */
    public static String variants(int letter) {
        int folded = fold(letter);
        return Character.toString(folded) + OtherCases.BY_FOLDED.getOrDefault(folded, "");
    }

    /** Made at the first search. */
    private static final class OtherCases {
        /** No later plane of Unicode has letter cases. */
        private static final int END = 0x20000;

        static final Map<Integer, String> BY_FOLDED = collect();

        private static Map<Integer, String> collect() {
            Map<Integer, String> others = new HashMap<>();
            for (int letter = 0; letter < END; letter++) {
                if (fold(letter) != letter) {
                    others.merge(fold(letter), Character.toString(letter), String::concat);
                }
            }
            return others;
        }
    }
}
