package org.skang.squeal.internal.files;

import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Finds the header among the first rows of a sheet, below any title. */
final class HeaderRow {
    static final int SEARCHED = 50;

    private static final Pattern NUMERIC = Pattern.compile("[\\d\\s.,:/+-]+");

    private HeaderRow() {}

    /** The position of the row that names the most known columns, or else of the first that is no title. */
    static int find(List<Entry> head, Predicate<String> isKnown) {
        int best = 0;
        for (int at = 1; at < head.size(); at++) {
            best = known(head.get(at), isKnown) > known(head.get(best), isKnown) ? at : best;
        }
        return known(head.get(best), isKnown) > 0 ? best : belowTitles(head);
    }

    static long known(Entry row, Predicate<String> isKnown) {
        return IntStream.range(0, row.cells().size())
                .mapToObj(row::text)
                .filter(text -> !text.isEmpty() && isKnown.test(text))
                .distinct()
                .count();
    }

    private static int belowTitles(List<Entry> head) {
        int widest = head.stream().mapToInt(Entry::filled).max().orElse(0);
        int at = 0;
        while (at + 1 < head.size() && isTitle(head.get(at), head.get(at + 1), widest)) {
            at++;
        }
        // Rather a bad header, which is reported, than rows passed over as if they were titles.
        Entry header = head.get(at);
        long numbers = IntStream.range(0, header.width())
                .filter(column -> NUMERIC.matcher(header.text(column)).matches())
                .count();
        return numbers > 0 && !isSetApart(head.get(Math.max(0, at - 1)), header) ? 0 : at;
    }

    private static boolean isTitle(Entry row, Entry next, int widest) {
        if (isSetApart(row, next) && row.filled() <= 2) {
            return row.filled() < widest || row.text(0).contains(" ");
        }
        boolean isLoneName =
                row.cells().size() == 1 && widest == 2 && row.text(0).matches("\\w+");
        return row.filled() * 2
                        <= widest
                                + (row.filled() == 2
                                                && widest == 3
                                                && row.text(0).endsWith(":")
                                        ? 1
                                        : 0)
                && !isLoneName;
    }

    private static boolean isSetApart(Entry row, Entry next) {
        return next.line() > row.line() + 1;
    }
}
