package org.skang.internal;

import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.ToIntFunction;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Turns names into captions, and misspelt names into suggestions. */
public final class Names {
    private static final Pattern WORD_BREAK =
            Pattern.compile("[_\\s]+|(?<=[\\p{Ll}\\d])(?=\\p{Lu})|(?<=\\p{Lu})(?=\\p{Lu}\\p{Ll})");

    private Names() {}

    /** {@code unit_price} and {@code UnitPrice} both give "Unit price". */
    public static String caption(String name) {
        boolean isUpperCase = name.equals(name.toUpperCase(Locale.ROOT));
        String caption = WORD_BREAK
                .splitAsStream(name)
                .filter(word -> !word.isEmpty())
                .map(word -> captionWord(word, isUpperCase))
                .collect(Collectors.joining(" "));
        if (caption.isEmpty()) {
            return name;
        }
        int first = caption.offsetByCodePoints(0, 1);
        return caption.substring(0, first).toUpperCase(Locale.ROOT) + caption.substring(first);
    }

    /** Text to end a sentence about an unknown name: {@code "; did you mean 'x'?"}, or what there is to choose from. */
    public static String suggestion(String wrong, Collection<String> known) {
        return nearest(wrong, known)
                .map(name -> "; did you mean '" + name + "'?")
                .orElse(
                        known.isEmpty() || known.size() > 16
                                ? ""
                                : "; there " + (known.size() == 1 ? "is " : "are ") + String.join(", ", known));
    }

    /** The known name that is closest, if any is close. */
    public static Optional<String> nearest(String wrong, Collection<String> known) {
        String folded = wrong.toLowerCase(Locale.ROOT);
        ToIntFunction<String> distance = name -> distance(folded, name.toLowerCase(Locale.ROOT));
        return known.stream()
                .filter(name -> distance.applyAsInt(name) <= Math.max(1, (wrong.length() + 2) / 3)
                        || (folded.length() > 2 && name.toLowerCase(Locale.ROOT).contains(folded)))
                .min(Comparator.comparingInt(distance));
    }

    /** The known name that an unknown one differs from only by letter case or one typing error, if any. */
    public static Optional<String> nearMiss(String name, Collection<String> known) {
        String folded = name.toLowerCase(Locale.ROOT);
        return known.contains(name)
                ? Optional.empty()
                : known.stream()
                        .filter(each -> Math.abs(each.length() - name.length()) <= 1
                                && distance(folded, each.toLowerCase(Locale.ROOT)) <= (each.length() < 4 ? 0 : 1))
                        .findFirst();
    }

    /** The trimmed, non-empty items of a comma list. */
    public static List<String> split(String commaList) {
        return Arrays.stream(commaList.split(",", -1))
                .map(String::strip)
                .filter(item -> !item.isEmpty())
                .toList();
    }

    private static String captionWord(String word, boolean isUpperCase) {
        if (word.equalsIgnoreCase("id")) {
            return "ID";
        }
        boolean acronym = !isUpperCase && word.length() > 1 && word.equals(word.toUpperCase(Locale.ROOT));
        return acronym ? word : word.toLowerCase(Locale.ROOT);
    }

    /** Edits between two words, where swapping neighbours counts as one. */
    public static int distance(String a, String b) {
        int[][] cost = new int[a.length() + 1][b.length() + 1];
        for (int i = 0; i <= a.length(); i++) {
            for (int j = 0; j <= b.length(); j++) {
                if (i == 0 || j == 0) {
                    cost[i][j] = i + j;
                    continue;
                }
                int replace = cost[i - 1][j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
                cost[i][j] = Math.min(replace, 1 + Math.min(cost[i - 1][j], cost[i][j - 1]));
                if (i > 1 && j > 1 && a.charAt(i - 1) == b.charAt(j - 2) && a.charAt(i - 2) == b.charAt(j - 1)) {
                    cost[i][j] = Math.min(cost[i][j], cost[i - 2][j - 2] + 1);
                }
            }
        }
        return cost[a.length()][b.length()];
    }
}
