package org.skang.squeal.internal.files;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.skang.format.DataRecord;

/** Adds up a table's columns, to tell a row of totals from a customer called Total. */
final class ColumnSums {
    private static final int LONGEST_LABEL = 60;
    private static final String WORDS =
            "totals?|totale?s?|totaal|totalt|totaux|sum|summe|summa|suma|somme|gesamt|insgesamt|celkem|razem|toplam|итого|всего|合計|合计";
    private static final String SURE_WORDS = "(?:grand|sub|sous)[- ]?totals?|(?:zwischen|gesamt)summe|gesamtergebnis";

    /** Each of those words that is ASCII has one of these in it. */
    private static final List<String> PARTS = List.of("tota", "sum", "somme", "gesamt", "celkem", "razem", "toplam");

    private static final Pattern LABEL =
            Pattern.compile("(?iu)(?<!\\p{L})(?:" + WORDS + "|" + SURE_WORDS + ")(?!\\p{L})");
    private static final Pattern SURE_LABEL = Pattern.compile("(?iu)(?:" + SURE_WORDS + ")\\b.*|(?:" + WORDS + ") ?:");

    /** With fewer digits than this, a sum may well be there by chance. */
    private static final int TELLING_DIGITS = 3;

    private final List<Sum> all = new ArrayList<>();
    private final List<Sum> group = new ArrayList<>();

    /** How well a row's numbers agree with those above it. */
    enum Match {
        NONE,
        /** They repeat the only row that there is to add up. */
        ONE_ROW,
        /** They are the sums, but short or round ones. */
        PLAIN,
        TELLING
    }

    /** One column's sum, read with a decimal point and with a decimal comma. */
    private static final class Sum {
        double withPoint;
        double withComma;
        long count;
        double last;
        boolean countsUp = true;

        void add(String text) {
            double value = read(text, '.');
            countsUp &= count == 0 || value == last + 1;
            last = value;
            withPoint += value;
            withComma += read(text, ',');
            count++;
        }

        boolean isSum(String text) {
            return count > 0 && (isNear(read(text, '.'), withPoint, text) || isNear(read(text, ','), withComma, text));
        }

        /** Amounts that are shown rounded may be a cent or two off their total. */
        private static boolean isNear(double shown, double sum, String text) {
            double slack = text.matches(".*[.,]\\d\\d\\D*") && Math.abs(sum) >= 10 ? 0.021 : 0;
            return Math.abs(shown - sum) <= slack + Math.abs(sum) * 1e-10;
        }

        private static double read(String text, char point) {
            double value = 0;
            double scale = 0;
            for (int i = 0; i < text.length(); i++) {
                char c = text.charAt(i);
                if (c >= '0' && c <= '9') {
                    value = value * 10 + (c - '0');
                    scale *= 10;
                } else if (c == point) {
                    scale = 1;
                }
            }
            boolean isNegative = text.indexOf('-') >= 0 || text.indexOf('(') >= 0 || text.indexOf('\u2212') >= 0;
            return (isNegative ? -value : value) / Math.max(1, scale);
        }
    }

    ColumnSums(int width) {
        for (int column = 0; column < width; column++) {
            all.add(new Sum());
            group.add(new Sum());
        }
    }

    /** Whether the text has a word for a total. */
    static boolean isLabel(String text) {
        return text.length() <= LONGEST_LABEL
                && mayBeLabel(text)
                && LABEL.matcher(text).find();
    }

    /** Spares most rows of a large file the slow pattern. */
    private static boolean mayBeLabel(String text) {
        for (int i = 0; i < text.length(); i++) {
            if (text.charAt(i) > 127) {
                return true;
            }
        }
        String lower = text.toLowerCase(Locale.ROOT);
        for (String part : PARTS) {
            if (lower.contains(part)) {
                return true;
            }
        }
        return false;
    }

    /** Whether the text is one that nobody is called. */
    static boolean isSureLabel(String text) {
        return SURE_LABEL.matcher(text.strip()).matches();
    }

    void add(DataRecord row) {
        for (int column = 0; column < all.size(); column++) {
            if (CellKind.of(row, column) == CellKind.NUMBER) {
                all.get(column).add(row.text(column));
                group.get(column).add(row.text(column));
            }
        }
    }

    /** Starts the sums for the next subtotal. */
    void endGroup() {
        group.replaceAll(sum -> new Sum());
    }

    /** Compares a row with the sums of all rows, and of those since the last subtotal. */
    Match match(DataRecord row) {
        Match whole = match(row, all);
        Match part = match(row, group);
        return whole.compareTo(part) > 0 ? whole : part;
    }

    private static Match match(DataRecord row, List<Sum> sums) {
        Match best = Match.NONE;
        boolean hasOthers = false;
        for (int column = 0; column < sums.size(); column++) {
            Sum sum = sums.get(column);
            String text = row.text(column);
            if (text.regionMatches(true, 0, "=SUM(", 0, 5)) {
                return Match.TELLING;
            }
            if (CellKind.of(row, column) != CellKind.NUMBER || Sum.read(text, '.') == 0) {
                continue;
            }
            // A row that takes the next number is one of the rows, though 3 is also 1 and 2.
            if (sum.count > 1 && sum.countsUp && Sum.read(text, '.') == sum.last + 1) {
                return Match.NONE;
            }
            if (sum.isSum(text)) {
                boolean isLong = new BigDecimal(text.replaceAll("\\D", ""))
                                .stripTrailingZeros()
                                .precision()
                        >= TELLING_DIGITS;
                best = sum.count == 1
                        ? max(best, Match.ONE_ROW)
                        : isLong || best.compareTo(Match.PLAIN) >= 0 ? Match.TELLING : Match.PLAIN;
            } else {
                hasOthers = true;
            }
        }
        // A row of totals may also have a mean or a rate, but then chance must be ruled out.
        return hasOthers && best != Match.TELLING ? Match.NONE : best;
    }

    private static Match max(Match one, Match other) {
        return one.compareTo(other) > 0 ? one : other;
    }
}
