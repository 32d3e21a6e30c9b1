package org.skang.value;

import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.skang.internal.Internal;

/** What was typed in a search box. Each word must be found, in any of a row's texts or as one of its whole numbers. */
@Internal
public record SearchWords(List<Word> words) {
    /** Databases limit the size of a pattern and of a statement, and a whole page may be pasted. */
    private static final int MOST_WORDS = 20;

    private static final int MOST_LETTERS = 60;
    private static final Pattern SPACE = Pattern.compile("[\\s\\p{Z}]+");
    private static final Pattern NUMBER = Pattern.compile("#?-?[0-9]+");

    /**
     * One word.
     *
     * @param plain as {@link Accents#strip} leaves it
     * @param number the whole number that it spells, or null
     */
    public record Word(String typed, String plain, @Nullable Object number) {}

    /** The words of some text. */
    public static SearchWords of(String text) {
        return new SearchWords(SPACE.splitAsStream(text)
                .map(SearchWords::word)
                .filter(word -> !word.plain.isEmpty())
                .distinct()
                .limit(MOST_WORDS)
                .toList());
    }

    /** Whether a text has every word. */
    public boolean areIn(String text) {
        return areIn(List.of(text), List.of());
    }

    /** Whether every word is in one of the texts, or is one of the numbers. */
    public boolean areIn(List<String> texts, List<? extends @Nullable Object> numbers) {
        String all = words.isEmpty() ? "" : Accents.strip(String.join(" ", texts));
        return words.stream()
                .allMatch(word -> all.contains(word.plain)
                        || (word.number != null && numbers.stream().anyMatch(held -> Values.same(held, word.number))));
    }

    private static Word word(String whole) {
        int letters = Math.min(MOST_LETTERS, whole.codePointCount(0, whole.length()));
        String typed = whole.substring(0, whole.offsetByCodePoints(0, letters));
        Object number = NUMBER.matcher(whole).matches() ? Type.INTEGER.fit(whole.replace("#", "")) : null;
        return new Word(typed, Accents.strip(typed), number instanceof Number ? number : null);
    }
}
