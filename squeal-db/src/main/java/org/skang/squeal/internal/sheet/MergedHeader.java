package org.skang.squeal.internal.sheet;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.skang.format.DataRecord;
import org.skang.format.SheetNumber;

/**
 * A header of several rows, in which merged cells put a heading over a group of columns.
 *
 * @param top the line of its first row
 * @param row a name for each column, on the line of its last row
 */
record MergedHeader(long top, DataRecord row) {
    static final int SEARCHED = 50;

    private static final int MOST_ROWS = 4;

    /** The header among a sheet's first rows, or null if it is not of this kind. The ranges are in order of their tops. */
    static @Nullable MergedHeader find(List<DataRecord> head, List<CellRange> all, Predicate<String> isFieldName) {
        long last = head.isEmpty() ? 0 : head.get(head.size() - 1).line();
        List<CellRange> ranges =
                all.stream().takeWhile(range -> range.top() <= last).toList();
        long lowest = firstWideLine(head);
        for (int first = 0; first < head.size() && head.get(first).line() <= lowest; first++) {
            int end = first;
            while (end + 1 < head.size()
                    && end + 1 - first < MOST_ROWS
                    && isAbove(head.get(end), head.get(end + 1), ranges, end > first)) {
                end++;
            }
            DataRecord joined = end > first ? join(head.subList(first, end + 1), ranges, isFieldName) : null;
            // A letterhead has merged cells too, but is not as wide as the table.
            if (joined != null && isWide(joined, head)) {
                return new MergedHeader(head.get(first).line(), joined);
            }
        }
        return null;
    }

    /** The line of the first row that has too many cells to be a title. */
    static long firstWideLine(List<DataRecord> head) {
        return head.stream()
                .filter(row -> isWide(row, head))
                .mapToLong(DataRecord::line)
                .findFirst()
                .orElse(0);
    }

    private static boolean isWide(DataRecord row, List<DataRecord> head) {
        return filled(row).count() * 2
                > head.stream().mapToLong(other -> filled(other).count()).max().orElse(0);
    }

    boolean covers(long line) {
        return line >= top && line <= row.line();
    }

    /** Whether one row has the headings of groups, and the next the names within them. */
    private static boolean isAbove(DataRecord upper, DataRecord lower, List<CellRange> ranges, boolean continues) {
        if (lower.line() != upper.line() + 1
                || filled(upper).anyMatch(column -> upper.text(column).endsWith(":"))) {
            return false;
        }
        List<CellRange> groups = ranges.stream()
                .filter(range -> range.isWide() && range.top() == upper.line() && range.bottom() == upper.line())
                .filter(range -> !upper.text(range.left()).isEmpty())
                .filter(range -> filled(lower)
                                .filter(column -> column >= range.left() && column <= range.right())
                                .count()
                        > 1)
                .toList();
        boolean hasNames = filled(lower).allMatch(column -> isName(lower.cell(column)));
        if (ranges.stream()
                .anyMatch(range -> range.top() <= upper.line()
                        && range.bottom() == lower.line()
                        && !upper.text(range.left()).isEmpty())) {
            return hasNames || !groups.isEmpty();
        }
        if (groups.isEmpty()) {
            return false;
        }
        boolean isTitle = !continues
                && filled(upper).count() == 1
                && groups.get(0).left() <= filled(lower).findFirst().orElse(0);
        // Anything else that has a value below it is the name of a column, and that value is data.
        boolean isOverData = filled(upper)
                .anyMatch(column ->
                        !lower.text(column).isEmpty() && groups.stream().noneMatch(group -> group.left() == column));
        return !isTitle && !isOverData && hasNames;
    }

    private static boolean isName(@Nullable Object cell) {
        return cell instanceof String
                || (cell instanceof SheetNumber year && year.toString().matches("(19|20)\\d\\d"));
    }

    /** A column is "Sales Qty", unless only one part names a field, and no other column has that part. */
    private static DataRecord join(List<DataRecord> rows, List<CellRange> ranges, Predicate<String> isFieldName) {
        int width = rows.stream().mapToInt(row -> row.cells().size()).max().orElse(0);
        List<List<String>> parts =
                Stream.<List<String>>generate(ArrayList::new).limit(width).toList();
        for (DataRecord row : rows) {
            String[] texts = IntStream.range(0, width).mapToObj(row::text).toArray(String[]::new);
            for (CellRange range : ranges) {
                if (range.top() <= row.line() && range.bottom() >= row.line() && range.left() < width) {
                    int end = Math.min(range.right() + 1, width);
                    boolean isGroup = range.bottom() < rows.get(rows.size() - 1).line();
                    Arrays.fill(texts, range.left(), end, "");
                    if (range.top() == row.line()) {
                        Arrays.fill(texts, range.left(), isGroup ? end : range.left() + 1, row.text(range.left()));
                    }
                }
            }
            IntStream.range(0, width)
                    .filter(i -> !texts[i].isBlank())
                    .forEach(i -> parts.get(i).add(texts[i].strip()));
        }
        List<String> all = parts.stream().flatMap(List::stream).toList();
        @Nullable Object[] names = new Object[width];
        for (int column = 0; column < width; column++) {
            String whole = String.join(" ", parts.get(column));
            names[column] = parts.get(column).stream()
                    .filter(part ->
                            !isFieldName.test(whole) && isFieldName.test(part) && Collections.frequency(all, part) == 1)
                    .reduce((upper, lower) -> lower)
                    .orElse(whole);
        }
        return DataRecord.of(rows.get(rows.size() - 1).line(), names);
    }

    private static IntStream filled(DataRecord row) {
        return IntStream.range(0, row.cells().size()).filter(column -> !SheetRow.isEmpty(row.cell(column)));
    }
}
