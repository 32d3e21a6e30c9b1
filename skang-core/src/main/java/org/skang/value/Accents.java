package org.skang.value;

import java.text.Normalizer;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.skang.internal.Internal;

/** Letters without their case and accents, as someone types them whose keyboard has only the plain ones. */
@Internal
public final class Accents {
    /** The first of the accents that are characters of their own, and follow their letter. */
    public static final char FIRST_MARK = 0x300;

    /** The last of them. */
    public static final char LAST_MARK = 0x36f;

    /** The small letters that stand for two, each with those. */
    public static final List<Map.Entry<String, String>> LIGATURES =
            List.of(Map.entry("ß", "ss"), Map.entry("æ", "ae"), Map.entry("œ", "oe"));

    /** Unicode does not take a stroke for an accent. */
    private static final String STROKED = "øđðłħŧ";

    private static final String UNSTROKED = "oddlht";

    private Accents() {}

    /** The text in small letters, with no accents or ligatures. */
    public static String strip(String text) {
        StringBuilder plain = new StringBuilder(text.length());
        text.codePoints().filter(c -> !isMark(c)).forEach(c -> plain.appendCodePoint(base(c)));
        return replace(plain.toString(), LIGATURES);
    }

    /** Every character that is this plain one in some case and with some accent. */
    public static String variants(int plain) {
        return Table.VARIANTS.getOrDefault(plain, Folding.variants(plain));
    }

    static int base(int letter) {
        if (letter < 128) {
            return Character.toLowerCase(letter);
        }
        return letter < Table.END
                ? Table.BASES[letter]
                : Folding.fold(Character.toString(letter)).codePointAt(0);
    }

    static boolean isMark(int c) {
        return c >= FIRST_MARK && c <= LAST_MARK;
    }

    static String replace(String text, List<Map.Entry<String, String>> replacements) {
        String replaced = text;
        for (Map.Entry<String, String> each : replacements) {
            replaced = replaced.replace(each.getKey(), each.getValue());
        }
        return replaced;
    }

    /** Made at first use. */
    private static final class Table {
        /** Latin, Greek and Cyrillic letters with accents all come before this. */
        static final int END = 0x2000;

        static final int[] BASES = new int[END];
        static final Map<Integer, String> VARIANTS = new HashMap<>();

        static {
            for (int letter = 0; letter < END; letter++) {
                BASES[letter] = decompose(letter);
                if (!isMark(letter)) {
                    VARIANTS.merge(BASES[letter], Character.toString(letter), String::concat);
                }
            }
            VARIANTS.replaceAll((plain, own) -> (own + Folding.variants(plain))
                    .codePoints()
                    .filter(c -> !isMark(c))
                    .distinct()
                    .mapToObj(Character::toString)
                    .collect(Collectors.joining()));
        }

        private static int decompose(int letter) {
            String whole = Character.toString(letter);
            String parts = Normalizer.normalize(whole, Normalizer.Form.NFD);
            boolean isAccented =
                    Character.isLetter(letter) && parts.chars().skip(1).allMatch(Accents::isMark);
            int small = Folding.fold(isAccented ? parts : whole).codePointAt(0);
            int stroked = STROKED.indexOf(small);
            return stroked < 0 ? small : UNSTROKED.charAt(stroked);
        }
    }
}
