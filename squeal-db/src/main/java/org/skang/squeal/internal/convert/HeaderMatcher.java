package org.skang.squeal.internal.convert;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.skang.internal.Names;
import org.skang.squeal.internal.files.TransferMessages;
import org.skang.thing.Stuff;

/** Says which field each column of a file or source goes to. Only the thread that owns the Things may use it. */
public final class HeaderMatcher {
    private static final Pattern NOT_A_LETTER = Pattern.compile("[^\\p{L}\\p{N}]");
    private static final Pattern ACCENT = Pattern.compile("(?<=\\p{IsLatin})\\p{M}+");

    private HeaderMatcher() {}

    /** Whether a text names one of the fields. The result is safe on any thread. */
    public static Predicate<String> known(Stuff own) {
        Set<String> names = own.fields().stream()
                .flatMap(HeaderMatcher::spellings)
                .map(HeaderMatcher::squeeze)
                .collect(Collectors.toSet());
        return text -> names.contains(squeeze(text));
    }

    /**
     * The field for each header, or null. An exact name comes first, then any letter case, then any spacing, then
     * captions and aliases.
     *
     * @param chosen fields by header, which win over all that; '' leaves a column out
     */
    public static List<@Nullable Stuff> match(List<String> headers, Stuff own, Map<String, String> chosen) {
        List<@Nullable Stuff> fields = new ArrayList<>(Collections.nCopies(headers.size(), null));
        BitSet settled = new BitSet();
        chosen.forEach((header, field) -> {
            int column = column(headers, header);
            settled.set(column);
            fields.set(column, field.isEmpty() ? null : own.field(field));
        });
        List<BiPredicate<String, Stuff>> bestFirst = List.of(
                (header, field) -> header.equals(field.name()),
                (header, field) -> header.equalsIgnoreCase(field.name()),
                (header, field) -> squeeze(header).equals(squeeze(field.name())),
                (header, field) ->
                        spellings(field).anyMatch(spelling -> squeeze(spelling).equals(squeeze(header))));
        for (var test : bestFirst) {
            List<Stuff> free = own.fields().stream()
                    .filter(field -> !fields.contains(field))
                    .toList();
            for (int column = settled.nextClearBit(0);
                    column < headers.size();
                    column = settled.nextClearBit(column + 1)) {
                String header = headers.get(column);
                List<Stuff> found =
                        free.stream().filter(field -> test.test(header, field)).toList();
                if (found.size() == 1 && !header.isEmpty()) {
                    fields.set(column, found.get(0));
                    settled.set(column);
                }
            }
        }
        return fields;
    }

    /** Whether a header is one or two typing errors away from a field's name. */
    public static boolean isNearly(String header, String field) {
        String typed = squeeze(header).replaceAll("\\d", "");
        String meant = squeeze(field).replaceAll("\\d", "");
        // phone2 beside phone is a column of its own.
        return !typed.equals(meant) && Names.distance(typed, meant) <= (meant.length() < 9 ? 1 : 2);
    }

    /** A column by its header, or by its number as {@code #3}. */
    public static int column(List<String> headers, String wanted) {
        if (wanted.matches("#[1-9]\\d{0,4}") && Integer.parseInt(wanted.substring(1)) <= headers.size()) {
            return Integer.parseInt(wanted.substring(1)) - 1;
        }
        return IntStream.concat(
                        IntStream.range(0, headers.size())
                                .filter(i -> headers.get(i).equals(wanted)),
                        IntStream.range(0, headers.size())
                                .filter(i -> squeeze(headers.get(i)).equals(squeeze(wanted))))
                .findFirst()
                .orElseThrow(
                        () -> TransferMessages.error("columns.noHeader", wanted, Names.suggestion(wanted, headers)));
    }

    /** A name less its case, accents, spaces and punctuation. */
    static String squeeze(String name) {
        String bare =
                ACCENT.matcher(Normalizer.normalize(name, Normalizer.Form.NFKD)).replaceAll("");
        String letters = NOT_A_LETTER
                .matcher(Normalizer.normalize(bare, Normalizer.Form.NFC))
                .replaceAll("");
        return letters.isEmpty() ? name : letters.toLowerCase(Locale.ROOT);
    }

    private static Stream<String> spellings(Stuff field) {
        return Stream.concat(field.names().stream(), Stream.of(field.label()));
    }
}
