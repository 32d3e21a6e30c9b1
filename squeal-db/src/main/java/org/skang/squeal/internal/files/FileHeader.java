package org.skang.squeal.internal.files;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.skang.format.DataRecord;
import org.skang.format.RecordScanner;
import org.skang.format.SourceFile;
import org.skang.transfer.TransferOptions;

/**
 * The names of a grid's columns, and the rows that they came from.
 *
 * @param names '' for a column with none
 * @param rows none, one or two
 * @param titles the first of the rows above those
 * @param passed how many rows are above them
 */
record FileHeader(List<String> names, List<DataRecord> rows, List<DataRecord> titles, long passed) {
    /** How many rows under a header are taken as typical. Totals and notes come later. */
    private static final int TYPICAL = 3;

    /** The header that the options name, or the one that the rows show. Refuses if they leave it open. */
    static FileHeader of(RecordScanner grid, SourceFile file, TransferOptions options) {
        List<DataRecord> head = grid.head(HeaderRow.SEARCHED);
        if (head.isEmpty()) {
            throw TransferMessages.error("file.empty", file.name());
        }
        if (options.has(TransferOptions.Flag.NO_HEADER)) {
            int width = Math.max(head.get(0).cells().size(), usualSize(head));
            return new FileHeader(Collections.nCopies(width, ""), List.of(), List.of(), 0);
        }
        return options.header() > 0 ? named(grid, file, options.header()) : found(head, file);
    }

    /** The line after which the data starts. */
    long lastLine() {
        return rows.isEmpty() ? Long.MIN_VALUE : rows.get(rows.size() - 1).line();
    }

    /** The number of cells, with the blank ones at the end. */
    int cells() {
        return rows.stream().mapToInt(row -> row.cells().size()).max().orElse(names.size());
    }

    FileHeader withNames(List<String> others) {
        return new FileHeader(others, rows, titles, passed);
    }

    private static int usualSize(List<DataRecord> head) {
        List<Integer> sizes =
                head.stream().map(row -> row.cells().size()).sorted().toList();
        return sizes.get(sizes.size() / 2);
    }

    private static FileHeader named(RecordScanner grid, SourceFile file, int line) {
        List<DataRecord> titles = new ArrayList<>();
        List<DataRecord> rows = new ArrayList<>();
        long[] passed = {0};
        grid.scan(row -> {
            if (row.line() == line) {
                rows.add(row);
            } else if (row.line() < line && passed[0]++ < HeaderRow.SEARCHED) {
                titles.add(row);
            }
            return row.line() < line;
        });
        if (rows.isEmpty()) {
            throw TransferMessages.error("header.notThere", file.name(), Integer.toString(line));
        }
        return new FileHeader(texts(rows.get(0)), rows, titles, passed[0]);
    }

    private static FileHeader found(List<DataRecord> head, SourceFile file) {
        int at = HeaderRow.find(head, file::isFieldName);
        for (int top = Math.max(0, at - 1); top <= at && top + 2 < head.size(); top++) {
            if (areOneHeader(head.get(top), head.get(top + 1), head.get(top + 2), top < at)) {
                return new FileHeader(
                        joined(head.get(top), head.get(top + 1), file),
                        head.subList(top, top + 2),
                        head.subList(0, top),
                        top);
            }
        }
        DataRecord row = head.get(at);
        List<DataRecord> below = head.subList(at + 1, head.size());
        if (HeaderRow.known(row, file::isFieldName) == 0) {
            String line = Long.toString(row.line());
            if (isData(row, below)) {
                throw TransferMessages.error("header.none", file.name(), line);
            }
            if (below.size() > 2 && isSecondHeader(row, below.get(0), below.subList(1, below.size()))) {
                throw TransferMessages.error(
                        "header.which",
                        file.name(),
                        line,
                        Long.toString(below.get(0).line()));
            }
        }
        return new FileHeader(texts(row), List.of(row), head.subList(0, at), at);
    }

    private static List<String> texts(DataRecord row) {
        return IntStream.range(0, HeaderRow.width(row))
                .mapToObj(column -> row.text(column).strip())
                .toList();
    }

    /** Whether the row has values like those under it. Years, days or numbers in a run may name columns. */
    private static boolean isData(DataRecord row, List<DataRecord> below) {
        List<DataRecord> typical = below.subList(0, Math.min(TYPICAL, below.size()));
        List<Integer> values = columns(row, column -> CellKind.of(row, column).isValue());
        if (values.isEmpty()) {
            return columns(
                                    row,
                                    column -> CellKind.of(row, column) == CellKind.TEXT
                                            && below.stream()
                                                                    .filter(other -> other.text(column)
                                                                                    .equals(row.text(column))
                                                                            && !other.text(0)
                                                                                    .equalsIgnoreCase(row.text(0)))
                                                                    .count()
                                                            * 2
                                                    > Math.max(2, below.size()))
                            .size()
                    > 0;
        }
        return !isRun(row, values)
                && values.stream()
                        .anyMatch(column -> typical.isEmpty()
                                || typical.stream()
                                        .anyMatch(other -> CellKind.of(other, column) == CellKind.of(row, column)
                                                && (!isYear(row, column) || isYear(other, column))));
    }

    private static boolean isYear(DataRecord row, int column) {
        return row.text(column).strip().matches("(19|20)\\d\\d");
    }

    private static boolean isRun(DataRecord row, List<Integer> columns) {
        List<String> texts =
                columns.stream().map(column -> row.text(column).strip()).toList();
        return columns.size() >= 3
                && columns.get(0) > 0
                && texts.stream().allMatch(text -> text.matches("\\d{1,4}"))
                && IntStream.range(1, texts.size())
                        .allMatch(i -> Integer.parseInt(texts.get(i)) == Integer.parseInt(texts.get(0)) + i);
    }

    /** Whether the row under the first has words above all the numbers and dates, and the first has no more claim. */
    private static boolean isSecondHeader(DataRecord first, DataRecord second, List<DataRecord> below) {
        List<Integer> values =
                columns(second, column -> CellKind.of(below, column).isValue());
        return HeaderRow.isNames(second)
                && HeaderRow.filled(second) >= HeaderRow.filled(first)
                && values.stream()
                        .allMatch(column -> CellKind.of(second, column) == CellKind.TEXT
                                && second.text(column).chars().noneMatch(Character::isDigit))
                && (values.size() > 1
                        || values.stream().anyMatch(column -> CellKind.of(below, column) == CellKind.DATE));
    }

    /**
     * Whether the upper row names groups of columns, and leaves gaps that the lower fills.
     *
     * @param isLowerSure whether the lower row has been found to be a header
     */
    private static boolean areOneHeader(DataRecord upper, DataRecord lower, DataRecord data, boolean isLowerSure) {
        int width = HeaderRow.width(lower);
        IntPredicate spans = column -> column > 0
                && upper.text(column).isBlank()
                && !lower.text(column).isBlank()
                && !upper.text(column - 1).isBlank()
                && !lower.text(column - 1).isBlank();
        boolean isGrouped = HeaderRow.filled(upper) > 1
                && HeaderRow.width(upper) <= width
                && !HeaderRow.isLabelled(upper)
                && !HeaderRow.isSetApart(upper, lower)
                && IntStream.range(0, width).anyMatch(spans);
        if (!isGrouped
                || !columns(lower, column -> CellKind.of(lower, column).isValue())
                        .isEmpty()) {
            return false;
        }
        boolean completes = !columns(
                        upper,
                        column -> !upper.text(column).isBlank()
                                && lower.text(column).isBlank())
                .isEmpty();
        boolean repeats =
                texts(lower).stream().filter(text -> !text.isEmpty()).distinct().count() < HeaderRow.filled(lower);
        return (completes || repeats)
                && (isLowerSure
                        || IntStream.range(0, width)
                                .filter(spans)
                                .anyMatch(column -> CellKind.of(data, column).isValue()));
    }

    private static List<String> joined(DataRecord upper, DataRecord lower, SourceFile file) {
        List<String> own = texts(lower);
        List<String> names = new ArrayList<>();
        String group = "";
        for (int column = 0; column < own.size(); column++) {
            String above = upper.text(column).strip();
            String name = own.get(column);
            group = above.isEmpty() && !name.isEmpty() ? group : above;
            String both = (group + " " + name).strip();
            boolean isEnough =
                    file.isFieldName(name) && !file.isFieldName(both) && Collections.frequency(own, name) == 1;
            names.add(isEnough ? name : both);
            group = name.isEmpty() ? "" : group;
        }
        return names;
    }

    private static List<Integer> columns(DataRecord row, IntPredicate test) {
        return IntStream.range(0, HeaderRow.width(row)).filter(test).boxed().toList();
    }
}
