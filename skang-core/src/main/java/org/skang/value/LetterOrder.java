package org.skang.value;

import java.text.Collator;
import java.text.Normalizer;
import java.text.RuleBasedCollator;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.skang.internal.Internal;

/**
 * The order of a language's letters, as steps that SQL can take too. A text's {@link #key} is made by swapping each of the
 * {@link #letters} for its {@link #substitutes substitute}, and then making the {@link #replacements}. Keys are compared
 * character by character. The JDK's {@link Collator} says which letters a language has of its own, and where they go.
 */
@Internal
public final class LetterOrder implements Comparator<String> {
    private static final Map<Locale, LetterOrder> KNOWN = new ConcurrentHashMap<>();
    private static final Pattern LETTERS = Pattern.compile("(?:[\\p{IsLatin}\\p{IsCyrillic}]\\p{M}*+)++");

    /** Characters from here on are for private use, and come after every letter. */
    private static final char AFTER_LETTERS = 0xf000;

    private final Locale locale;
    private final Map<Character, Character> swaps = new LinkedHashMap<>();
    private final List<Map.Entry<String, String>> replacements = new ArrayList<>();

    private LetterOrder(Locale locale) {
        this.locale = locale;
        Map<String, String> own = ownLetters(Collator.getInstance(locale));
        // The commonest characters come first, since engines go through the list for each one.
        IntStream.concat(IntStream.rangeClosed('a', 'z'), IntStream.range(' ', 0x2000))
                .filter(c -> Character.isLetterOrDigit(c) || c == ' ' || Accents.isMark(c))
                .forEach(c -> {
                    String small = Character.toString(c).toLowerCase(locale);
                    boolean isKept = small.equals("й") || (small.length() == 1 && own.containsKey(small));
                    int swapped = Accents.isMark(c) ? Accents.FIRST_MARK : isKept ? small.charAt(0) : Accents.base(c);
                    if (swapped != c || c < 128) {
                        swaps.put((char) c, (char) swapped);
                    }
                });
        replacements.add(Map.entry(String.valueOf(Accents.FIRST_MARK), ""));
        own.entrySet().stream()
                .sorted(Comparator.comparingInt(letter -> -letter.getKey().length()))
                .forEach(replacements::add);
        replacements.addAll(Accents.LIGATURES);
    }

    /** That of the user's language. */
    public static LetterOrder current() {
        return of(Locale.getDefault(Locale.Category.FORMAT));
    }

    /** That of a language. */
    public static LetterOrder of(Locale locale) {
        return KNOWN.computeIfAbsent(locale, LetterOrder::new);
    }

    /** The language's code, such as {@code sv}. */
    public String language() {
        return locale.getLanguage();
    }

    /** The characters to swap. They are letters, digits, accents and the space. */
    public String letters() {
        StringBuilder letters = new StringBuilder();
        swaps.keySet().forEach(letters::append);
        return letters.toString();
    }

    /** What takes the place of each of the {@link #letters}. */
    public String substitutes() {
        return swap(letters());
    }

    /** The parts to replace after that, in order. None has a character that means anything to SQL. */
    public List<Map.Entry<String, String>> replacements() {
        return List.copyOf(replacements);
    }

    /** What a text is sorted by. */
    public String key(String text) {
        return Accents.replace(swap(text), replacements);
    }

    @Override
    public int compare(String one, String other) {
        int order = key(one).compareTo(key(other));
        return order != 0 ? order : one.compareTo(other);
    }

    private String swap(String text) {
        char[] swapped = text.toCharArray();
        for (int i = 0; i < swapped.length; i++) {
            swapped[i] = swaps.getOrDefault(swapped[i], swapped[i]);
        }
        return new String(swapped);
    }

    /** The letters, and pairs such as the Czech "ch", that the language puts in a place of its own; each with its key. */
    private Map<String, String> ownLetters(Collator collator) {
        collator.setStrength(Collator.PRIMARY);
        collator.setDecomposition(Collator.CANONICAL_DECOMPOSITION);
        List<String> usual = usualLetters(collator);
        List<String> named = LETTERS.matcher(rules(collator).replace(rules(Collator.getInstance(Locale.ROOT)), ""))
                .results()
                .map(MatchResult::group)
                .map(letter -> Normalizer.normalize(letter, Normalizer.Form.NFC).toLowerCase(locale))
                .filter(letter -> !usual.contains(letter) && letter.chars().noneMatch(Accents::isMark))
                .distinct()
                .sorted(collator)
                .toList();
        Map<String, String> keys = new LinkedHashMap<>();
        for (String letter : named) {
            List<String> before = usual.stream()
                    .filter(other -> isLatin(other) == isLatin(letter) && collator.compare(other, letter) <= 0)
                    .toList();
            if (isOwn(letter, collator) && !before.isEmpty()) {
                String last = before.get(before.size() - 1);
                long rank = named.stream()
                        .filter(other -> collator.compare(other, letter) < 0)
                        .count();
                keys.put(letter, collator.equals(last, letter) ? last : last + (char) (AFTER_LETTERS + rank));
            }
        }
        return keys;
    }

    /** A plain letter may have moved, as the Estonian z has. A pair is one letter if it comes after its first letter's words. */
    private static boolean isOwn(String letter, Collator collator) {
        String plain = Accents.strip(letter);
        return plain.equals(letter)
                ? letter.length() == 1 || collator.compare(letter, letter.charAt(0) + "x") > 0
                : !collator.equals(letter, plain);
    }

    /** The Latin and Russian letters that the language leaves in their usual order. */
    private static List<String> usualLetters(Collator collator) {
        List<String> usual = new ArrayList<>();
        IntStream.concat(IntStream.rangeClosed('a', 'z'), IntStream.rangeClosed('а', 'я'))
                .mapToObj(Character::toString)
                .forEach(letter -> {
                    if (usual.isEmpty()
                            || !isLatin(letter)
                            || collator.compare(usual.get(usual.size() - 1), letter) <= 0) {
                        usual.add(letter);
                    }
                });
        return usual;
    }

    private static boolean isLatin(String letter) {
        return Character.UnicodeScript.of(letter.charAt(0)) == Character.UnicodeScript.LATIN;
    }

    private static String rules(Collator collator) {
        return collator instanceof RuleBasedCollator ruled ? ruled.getRules() : "";
    }
}
