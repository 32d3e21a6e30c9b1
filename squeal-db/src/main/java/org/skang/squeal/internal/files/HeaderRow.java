package org.skang.squeal.internal.files;

import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.skang.format.DataRecord;

/** Finds the header among the first rows of a sheet, below any title. */
final class HeaderRow {
    static final int SEARCHED = 50;

    private static final int LONGEST_PREAMBLE = 15;
    private static final Pattern NUMERIC = Pattern.compile("[\\d\\s.,:/+-]+");

    private HeaderRow() {}

    /** The position of the row that names the most known columns, or else of the first that is no title. */
    static int find(List<DataRecord> head, Predicate<String> isKnown) {
        int best = 0;
        for (int at = 1; at < head.size(); at++) {
            long lead = known(head.get(at), isKnown) - known(head.get(best), isKnown);
            // "Name: Ann" above the table may name as many fields as the header does.
            best = lead > 0 || (lead == 0 && !isNames(head.get(best)) && isNames(head.get(at)) && headsValues(head, at))
                    ? at
                    : best;
        }
        return known(head.get(best), isKnown) > 0 ? best : belowPreamble(head, belowTitles(head));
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

    /** Whether a row could be a header: different texts, and no values. */
    static boolean isNames(DataRecord row) {
        return !isLabelled(row)
                && IntStream.range(0, width(row))
                        .noneMatch(column -> CellKind.of(row, column).isValue())
                && IntStream.range(0, width(row))
                                .mapToObj(row::text)
                                .filter(text -> !text.isBlank())
                                .distinct()
                                .count()
                        == filled(row);
    }

    /** Whether it is like "Account: 12-345", in two cells. */
    static boolean isLabelled(DataRecord row) {
        return row.text(0).strip().endsWith(":") && !row.text(1).strip().endsWith(":") && filled(row) <= 2;
    }

    /** Whether a row has text above a number or a date. */
    private static boolean headsValues(List<DataRecord> head, int at) {
        return at + 1 < head.size()
                && IntStream.range(0, width(head.get(at)))
                        .anyMatch(column -> CellKind.of(head.get(at), column) == CellKind.TEXT
                                && CellKind.of(head.get(at + 1), column).isValue());
    }

    /** Passes over rows that are too wide to be titles, if a header follows them and they are no table of their own. */
    private static int belowPreamble(List<DataRecord> head, int first) {
        for (int at = first + 1; at + 1 < head.size() && at <= first + LONGEST_PREAMBLE; at++) {
            DataRecord row = head.get(at);
            List<DataRecord> above = head.subList(first, at);
            if (isNames(row) && filled(row) >= Math.max(2, filled(head.get(at + 1))) && isPreamble(above, head, at)) {
                return at;
            }
        }
        return first;
    }

    private static boolean isPreamble(List<DataRecord> above, List<DataRecord> head, int at) {
        DataRecord row = head.get(at);
        DataRecord top = above.get(0);
        DataRecord last = above.get(above.size() - 1);
        if (above.stream().allMatch(line -> isLabelled(line) || line.text(0).startsWith("# "))) {
            return isLabelled(top)
                    || above.size() > 1
                    || isSetApart(last, row)
                    || top.cells().size() != row.cells().size();
        }
        boolean isNarrower = above.stream().allMatch(line -> width(line) < width(row));
        if (!headsValues(head, at) || above.stream().anyMatch(line -> filled(line) > filled(row))) {
            return isNarrower && isSetApart(last, row);
        }
        boolean changes = IntStream.range(0, width(row))
                .anyMatch(column -> CellKind.of(head.get(at + 1), column).isValue()
                        && CellKind.of(last, column) != CellKind.of(head.get(at + 1), column)
                        && CellKind.of(last, column) != CellKind.EMPTY);
        List<DataRecord> below = head.subList(at + 1, Math.min(head.size(), at + 4));
        boolean valuesStart = below.size() > 1
                && IntStream.range(0, width(row))
                        .anyMatch(column -> CellKind.of(below, column).isValue()
                                && CellKind.of(above.subList(1, above.size()), column) == CellKind.TEXT);
        if (valuesStart && isSetApart(last, row) && above.stream().allMatch(line -> filled(line) <= 2)) {
            return true;
        }
        if (above.size() == 1 && filled(top) * 2 <= filled(row)) {
            return true;
        }
        if (isNames(top)) {
            return isSetApart(last, row) && above.size() <= 2 && (changes || isNarrower);
        }
        return above.stream().allMatch(line -> CellKind.of(line, 0) == CellKind.TEXT && filled(line) <= 2)
                && (changes || isNarrower || isSetApart(last, row));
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
        // A title starts at the margin or is one text. Names with gaps between them are a header.
        if (filled(row) > 1
                && width(row) > filled(row)
                && !isSetApart(row, next)
                && !isLabelled(row)
                && isNames(row)
                && !(isNames(next) && row.text(0).contains(" "))) {
            return false;
        }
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

    /** Whether there is an empty row between two rows. A quoted cell may take several lines. */
    static boolean isSetApart(DataRecord row, DataRecord next) {
        long gap = next.line() - row.line() - 1;
        for (int column = 0; gap > 0 && column < row.cells().size(); column++) {
            gap -= row.cell(column) instanceof String text
                    ? (text + ".").lines().count() - 1
                    : 0;
        }
        return gap > 0;
    }
}
