package org.skang.squeal.internal.files;

import java.nio.charset.Charset;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * Tells Western text from that of the other Latin code pages. Their letters are letters in Windows-1252 too, but stand where no
 * Western language puts them: Czech "Jiří" becomes "Jiøí". General detectors need far more text than a column of names has.
 */
final class CodePages {
    private static final String VOWEL = "[aeiouyáéíóúý]";
    private static final Pattern MISPLACED = Pattern.compile(String.join(
            "|",
            // Consonants elsewhere: č, ř, ć, ň and ď.
            "[aeoáéí]è|(?<![gq])uè|è" + VOWEL + "|^è\\p{L}(?<![vrlc])",
            VOWEL + "ø|ø[aáíéì]|^[pt]øe|" + VOWEL + "æ|æ[aiou]",
            "[aeuí]ò|ò[aeuoá]",
            // Vowels elsewhere: ě, ů, ő, ű, ă and ą.
            "ì\\p{L}|ù\\p{L}|[^oi]ù$|õ(?!e)|û$|[^aeo]û[^rtlcms]|ã(?![oe]|s?$)|à\\p{L}",
            // Polish ń, ś, ł, ą, ż and ź, and Romanian ş.
            "ñ(?!" + VOWEL
                    + ")\\p{L}|œ(?![uidb])|[£¥]\\p{L}{2}|\\p{L}{2}[³¹¿¾]|[³¹¾]\\p{L}|\\p{L}¿|[ºª]\\p{L}{2}|[aeiou]º$|ê$(?<!voc.)",
            // Turkish and Baltic letters, where Icelandic has none.
            "^ð|\\p{L}þ|ý$(?<!n.)|ý\\p{L}*ý",
            // The accents of DOS and of the classic Mac.
            "\\p{L}[‚„…]\\p{L}|\\p{L}[‚„]$|\\p{L}”\\p{L}|[^aeiouyáéíóú]š[lnrh]"));
    private static final Pattern CAPITAL_INSIDE = Pattern.compile("\\p{Ll}[ŽŸŠŒ]");
    private static final Pattern BETWEEN_WORDS = Pattern.compile("[\\x00-\\x7F&&[^A-Za-z]]+");

    /** Bytes that are the same letter in the Western, Central European and Turkish pages, and so say nothing. */
    private static final Pattern TELLING = Pattern.compile("[^\\x00-\\x7Fáâäçéëíîóôöúüß]");

    private static final Pattern ICELANDIC = Pattern.compile("[áéíóúæ]");
    private static final List<Language> LANGUAGES = List.of(
            new Language("windows-1250", "áčďéěíňóřšťúůýž"),
            new Language("windows-1250", "ąćęłńóśźż"),
            new Language("windows-1250", "áéíóöőúüű"),
            new Language("windows-1250", "čćđšž"),
            new Language("windows-1250", "áäčďéíĺľňóôŕšťúýž"),
            new Language("windows-1254", "âçğıİîöşûü"),
            new Language("windows-1250", "ăâîşţ"),
            new Language("windows-1257", "ąčęėįšųūž"),
            new Language("windows-1257", "āčēģīķļņšūž"));

    private record Language(String page, String letters) {
        boolean writes(byte[] sample) {
            String all = letters + letters.toUpperCase(Locale.ROOT);
            String text = new String(sample, Charset.forName(page));
            return !text.equals(new String(sample, Encoding.WESTERN))
                    && text.chars().allMatch(c -> c < 128 || all.indexOf(c) >= 0 || " \u00A0€°§–—„“”’".indexOf(c) >= 0);
        }
    }

    private CodePages() {}

    /** Whether Windows-1252 makes words of the sample that a Western language could have. */
    static boolean isWestern(byte[] sample) {
        String text = new String(sample, Encoding.WESTERN);
        List<String> words = BETWEEN_WORDS
                .splitAsStream(text)
                .distinct()
                .filter(word -> TELLING.matcher(word.toLowerCase(Locale.ROOT)).find())
                .toList();
        long odd = words.stream()
                .filter(word -> CAPITAL_INSIDE.matcher(word).find()
                        || MISPLACED.matcher(word.toLowerCase(Locale.ROOT)).find())
                .count();
        boolean hasRival = rival(sample).isPresent();
        String lower = text.toLowerCase(Locale.ROOT);
        boolean isTurkishOrBaltic = hasRival
                && lower.chars().anyMatch(c -> "ðþý".indexOf(c) >= 0)
                && !ICELANDIC.matcher(lower).find();
        return !isTurkishOrBaltic && odd * (hasRival ? 10 : 3) <= words.size() - (odd > 0 ? 1 : 0);
    }

    /** Another code page in which the sample has only the letters of one language. */
    static Optional<String> rival(byte[] sample) {
        return LANGUAGES.stream()
                .filter(language -> language.writes(sample))
                .map(Language::page)
                .findFirst();
    }
}
