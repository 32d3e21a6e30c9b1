package org.skang.squeal.internal.files;

import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.skang.format.DataRecord;

/** Finds the header among the first rows of a sheet, below any title. */
final class HeaderRow {
    static final int SEARCHED = 50;

    private static final Pattern NUMERIC = Pattern.compile("[\\d\\s.,:/+-]+");

    private HeaderRow() {}

    /** The position of the row that names the most known columns, or else of the first that is no title. */
    static int find(List<DataRecord> head, Predicate<String> isKnown) {
        int best = 0;
        for (int at = 1; at < head.size(); at++) {
            best = known(head.get(at), isKnown) > known(head.get(best), isKnown) ? at : best;
        }
        return known(head.get(best), isKnown) > 0 ? best : belowTitles(head);
    }

    static long known(DataRecord row, Predicate<String> isKnown) {
        return IntStream.range(0, row.cells().size())
                .mapToObj(row::text)
                .filter(text -> !text.isEmpty() && isKnown.test(text))
                .distinct()
                .count();
    }

    /** The number of cells that are not blank. */
    static int filled(DataRecord row) {
        return (int) IntStream.range(0, row.cells().size())
                .filter(i -> !row.text(i).isBlank())
                .count();
    }

    /** The number of cells up to the last that is not blank. */
    static int width(DataRecord row) {
        int width = row.cells().size();
        while (width > 0 && row.text(width - 1).isBlank()) {
            width--;
        }
        return width;
    }

    private static int belowTitles(List<DataRecord> head) {
        int widest = head.stream().mapToInt(HeaderRow::filled).max().orElse(0);
        int at = 0;
        while (at + 1 < head.size() && isTitle(head.get(at), head.get(at + 1), widest)) {
            at++;
        }
        // Rather a bad header, which is reported, than rows passed over as if they were titles.
        DataRecord header = head.get(at);
        long numbers = IntStream.range(0, width(header))
                .filter(column -> NUMERIC.matcher(header.text(column)).matches())
                .count();
        return numbers > 0 && !isSetApart(head.get(Math.max(0, at - 1)), header) ? 0 : at;
    }

    private static boolean isTitle(DataRecord row, DataRecord next, int widest) {
        if (isSetApart(row, next) && filled(row) <= 2) {
            return filled(row) < widest || row.text(0).contains(" ");
        }
        boolean isLoneName =
                row.cells().size() == 1 && widest == 2 && row.text(0).matches("\\w+");
        return filled(row) * 2
                        <= widest
                                + (filled(row) == 2
                                                && widest == 3
                                                && row.text(0).endsWith(":")
                                        ? 1
                                        : 0)
                && !isLoneName;
    }

    private static boolean isSetApart(DataRecord row, DataRecord next) {
        return next.line() > row.line() + 1;
    }
}
