package org.skang.squeal.internal.files;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.skang.format.DataRecord;

/** Goes through the rows under a header once, and finds those that are not data. It keeps only their line numbers. */
final class RowSifter {
    /** The rows that say what kind each column is. */
    private static final int SAMPLED = 200;

    private static final int LONGEST_FOOTER = 50;
    private static final Pattern REMARK = Pattern.compile(
            "(?isu)(?:(?:data )?sources?|(?:foot)?notes?|n\\.?b\\.?|quelle|hinweis|stand|fuente|nota|remarque) ?:.*|(?:\u00a9|copyright |# |[*\u2020]+ ?\\S+ \\S+ ).*"
                    + "|\\(?\\d+ (?:rows?|records?)\\b.*|(?:report )?(?:generated|exported|printed|created|downloaded|(?:last )?updated)(?::| (?:on|at|by|from) | \\d).*"
                    + "|`{3}|page \\d+ of \\d+|\\W*end of (?:report|file|data|list)\\W*");

    private static final Pattern UNIT = Pattern.compile(
            "[(\\[].{1,20}[)\\]]|(?:in )?(?:\\p{Sc}|%|\u00b0[CF]?|EUR|USD|GBP|CHF|[kmc]?[gmlts][23\u00b2\u00b3]?(?:/[hs])?|h|min|pcs|k?Wh?|[hk]?Pa|ft|lbs?|(?i:[ymd]{2,4}[-./][ymd]{2}[-./][ymd]{2,4}))");

    private static final Pattern STATISTIC =
            Pattern.compile("(?i)(?:average|avg|mean|median|count|minimum|maximum|mittelwert|moyenne):?");

    /** What a row is, if it is not data. */
    enum Role {
        HEADER,
        UNITS,
        TOTAL,
        NOTE,
        MAYBE_TOTAL,
        MAYBE_NOTE
    }

    private record Candidate(long line, ColumnSums.Match match, boolean isLabelled, boolean standsOut) {}

    private final FileHeader header;
    private final int width;
    private final @Nullable ColumnSums totals;
    private final CellKind[] kinds;
    private final boolean[] hasGaps;
    private final NavigableMap<Long, Role> roles = new TreeMap<>();
    private final List<Candidate> candidates = new ArrayList<>();
    private final List<DataRecord> footer = new ArrayList<>();
    private final List<Long> titles = new ArrayList<>();
    private @Nullable DataRecord previous;
    private @Nullable DataRecord beforeFooter;
    private @Nullable DataRecord otherHeader;
    private @Nullable DataRecord units;
    private long count;
    private long lastFull;
    private long secondTable;
    private boolean isSpacedOut;
    private boolean hasLoneCells;
    private boolean hasLabels;

    /** Adding up is slow, so it is left for a second run, if {@link #needsSums} says so. */
    RowSifter(FileHeader header, boolean addsUp) {
        this.header = header;
        width = header.names().size();
        totals = addsUp ? new ColumnSums(width) : null;
        kinds = new CellKind[width];
        Arrays.fill(kinds, CellKind.EMPTY);
        hasGaps = new boolean[width];
    }

    /** Takes the next row, and returns false if another table has started. */
    boolean add(DataRecord row) {
        boolean isApart = previous != null && HeaderRow.isSetApart(previous, row);
        if (otherHeader != null && !isApart && hasValues(row)) {
            secondTable = otherHeader.line();
            return false;
        }
        otherHeader = null;
        if (isAmong(header.rows(), row) && (width > 1 || kinds[0].isValue())) {
            roles.put(row.line(), Role.HEADER);
            // The titles of the next page come before its header.
            titles.forEach(line -> roles.put(line, Role.HEADER));
            titles.clear();
            footer.removeIf(loose -> roles.containsKey(loose.line()));
        } else if (isAmong(header.titles(), row)) {
            titles.add(row.line());
        } else if (previous == null && !header.rows().isEmpty() && isUnits(row)) {
            units = row;
        } else {
            titles.clear();
            sort(row, isApart);
        }
        previous = row;
        return true;
    }

    boolean needsSums() {
        return hasLabels || (beforeFooter != null && isBareNumbers(beforeFooter));
    }

    /** The line of the header of a table under this one, or 0. */
    long secondTable() {
        return secondTable;
    }

    /** What a column holds, as far as the first rows show. */
    CellKind kind(int column) {
        return column < width ? kinds[column] : CellKind.EMPTY;
    }

    /** The rows that are not data, by line. Call it after the last row. */
    Map<Long, Role> finish() {
        boolean hasSubtotals = candidates.stream().filter(Candidate::isLabelled).count() > 1
                && candidates.stream().anyMatch(each -> each.match.compareTo(ColumnSums.Match.PLAIN) >= 0);
        for (Candidate each : candidates) {
            boolean isLast = each.line == lastFull;
            if (!each.isLabelled) {
                if (isLast && each.match.compareTo(ColumnSums.Match.PLAIN) >= 0) {
                    roles.put(each.line, each.match == ColumnSums.Match.TELLING ? Role.TOTAL : Role.MAYBE_TOTAL);
                }
            } else if (each.standsOut || hasSubtotals || (isLast && each.match == ColumnSums.Match.TELLING)) {
                roles.put(each.line, Role.TOTAL);
            } else if (isLast || each.match == ColumnSums.Match.TELLING) {
                roles.put(each.line, Role.MAYBE_TOTAL);
            }
        }
        sortFooter();
        DataRecord first = units;
        if (first != null
                && IntStream.range(0, width)
                        .anyMatch(column -> kind(column).isValue() && CellKind.of(first, column) == CellKind.TEXT)) {
            roles.put(first.line(), Role.UNITS);
        }
        return roles;
    }

    private void sort(DataRecord row, boolean isApart) {
        int first = firstFilled(row);
        boolean isLabelled = count > 0 && ColumnSums.isLabel(row.text(first));
        hasLabels |= isLabelled;
        if (isLabelled && isTotal(row, first)) {
            endFooter(row);
        } else if (followsSureTotal()
                && STATISTIC.matcher(row.text(first).strip()).matches()) {
            roles.put(row.line(), Role.TOTAL);
        } else if (count > 0 && footer.size() < LONGEST_FOOTER && isLoose(row, first, isApart)) {
            footer.add(row);
        } else if (count > 1 && !isSpacedOut && isOtherHeader(row, isApart)) {
            otherHeader = row;
        } else {
            isSpacedOut |= isApart;
            if (totals != null) {
                ColumnSums.Match match = isBareNumbers(row) ? totals.match(row) : ColumnSums.Match.NONE;
                if (match != ColumnSums.Match.NONE) {
                    candidates.add(new Candidate(row.line(), match, false, false));
                }
                totals.add(row);
            }
            endFooter(row);
            learn(row);
        }
    }

    private boolean followsSureTotal() {
        Candidate last = candidates.isEmpty() ? null : candidates.get(candidates.size() - 1);
        return last != null
                && last.line == lastFull
                && last.isLabelled
                && (last.standsOut || last.match == ColumnSums.Match.TELLING);
    }

    private void endFooter(DataRecord row) {
        hasLoneCells |= !footer.isEmpty();
        footer.clear();
        beforeFooter = row;
        lastFull = row.line();
    }

    private void learn(DataRecord row) {
        boolean isWhole = row.cells().size() >= width || count == 0;
        if (count++ < SAMPLED) {
            for (int column = 0; column < width; column++) {
                CellKind kind = CellKind.of(row, column);
                hasGaps[column] |= kind == CellKind.EMPTY;
                // A line that lacks cells may have the others in the wrong columns.
                kinds[column] = isWhole || kinds[column] == CellKind.EMPTY ? kinds[column].and(kind) : kinds[column];
            }
        }
    }

    private boolean isTotal(DataRecord row, int label) {
        if (totals == null) {
            return false;
        }
        boolean isSure = ColumnSums.isSureLabel(row.text(label));
        boolean isMisplaced = kind(label) == CellKind.NUMBER || kind(label) == CellKind.DATE;
        boolean hasOwnText = IntStream.range(label + 1, width)
                .anyMatch(column -> !row.text(column).startsWith("=")
                        && CellKind.of(row, column) != CellKind.NUMBER
                        && CellKind.of(row, column) != CellKind.EMPTY);
        ColumnSums.Match match = totals.match(row);
        boolean leavesGaps = IntStream.range(0, width)
                .anyMatch(column -> !hasGaps[column] && CellKind.of(row, column) == CellKind.EMPTY);
        boolean isTotal = match == ColumnSums.Match.NONE
                ? !hasOwnText
                        && ((isMisplaced && count > 1 && (leavesGaps || kind(label) == CellKind.DATE))
                                || (isSure && leavesGaps))
                : !hasOwnText || isSure || isMisplaced;
        if (isTotal) {
            candidates.add(new Candidate(
                    row.line(),
                    match,
                    true,
                    isSure || isMisplaced || (leavesGaps && match != ColumnSums.Match.ONE_ROW)));
            totals.endGroup();
        } else if (match == ColumnSums.Match.TELLING && repeatsTexts(row, label)) {
            // A unit or a currency may be carried down into the totals.
            candidates.add(new Candidate(row.line(), ColumnSums.Match.PLAIN, true, false));
        }
        return isTotal;
    }

    private boolean repeatsTexts(DataRecord row, int label) {
        DataRecord above = previous;
        return above != null
                && IntStream.range(label + 1, width)
                        .allMatch(column -> CellKind.of(row, column) == CellKind.NUMBER
                                || row.text(column).equals(above.text(column)));
    }

    /** Whether a row has only numbers, where every row before it had a name or a date. */
    private boolean isBareNumbers(DataRecord row) {
        return row.text(0).isBlank()
                && IntStream.range(0, width)
                        .allMatch(column -> CellKind.of(row, column) == CellKind.EMPTY
                                || CellKind.of(row, column) == CellKind.NUMBER)
                && !hasLoneCells;
    }

    /** Whether a row would be a note, if no data came after it. */
    private boolean isLoose(DataRecord row, int first, boolean isApart) {
        boolean isAside = isApart || !footer.isEmpty();
        if (!isAside && width > 1 && row.cells().size() >= width && row.cell(width - 1) != null && first < width - 1) {
            return false;
        }
        if (CellKind.of(row, first) != CellKind.TEXT) {
            return false;
        }
        boolean isRemark = REMARK.matcher(row.text(first).strip()).matches();
        if (width == 1) {
            return isAside && isRemark;
        }
        return HeaderRow.filled(row) == 1 || ((isRemark || HeaderRow.isLabelled(row)) && (isAside || !hasValues(row)));
    }

    private void sortFooter() {
        DataRecord before = beforeFooter;
        boolean isNote = roles.get(lastFull) == Role.TOTAL;
        for (DataRecord row : footer) {
            int first = firstFilled(row);
            String text = row.text(first).strip();
            int words = text.split("\\s+", 6).length;
            boolean isApart = before != null && !isSpacedOut && HeaderRow.isSetApart(before, row);
            isNote |= REMARK.matcher(text).matches()
                    || (kind(first).isValue() && (isApart || words > 2))
                    || (isApart
                            && !hasLoneCells
                            && (words > 5 || text.contains(":") || (words > 2 && text.matches(".*\\p{Ll}{5}[.!]"))));
            if (isNote) {
                roles.put(row.line(), Role.NOTE);
            } else if (words > 2
                    && !hasLoneCells
                    && (isApart || (words > 5 && (row.cells().size() < width || text.endsWith("."))))) {
                roles.put(row.line(), Role.MAYBE_NOTE);
            }
            before = row;
        }
    }

    /** Whether a row after a gap has words in every column that had numbers or dates. */
    private boolean isOtherHeader(DataRecord row, boolean isApart) {
        boolean followsGap = isApart
                || (!footer.isEmpty() && beforeFooter != null && HeaderRow.isSetApart(beforeFooter, footer.get(0)));
        if (!followsGap || HeaderRow.filled(row) < 2 || !HeaderRow.isNames(row)) {
            return false;
        }
        int[] values = IntStream.range(0, HeaderRow.width(row))
                .filter(column -> kind(column).isValue())
                .toArray();
        return values.length > 0 && Arrays.stream(values).allMatch(column -> CellKind.of(row, column) == CellKind.TEXT);
    }

    private static boolean isUnits(DataRecord row) {
        return IntStream.range(0, row.cells().size())
                .allMatch(column -> CellKind.of(row, column) == CellKind.EMPTY
                        || UNIT.matcher(row.text(column).strip()).matches());
    }

    private static boolean hasValues(DataRecord row) {
        return IntStream.range(0, row.cells().size())
                .anyMatch(column -> CellKind.of(row, column).isValue());
    }

    private static int firstFilled(DataRecord row) {
        int column = 0;
        while (column + 1 < row.cells().size() && row.text(column).isBlank()) {
            column++;
        }
        return column;
    }

    private static boolean isAmong(List<DataRecord> rows, DataRecord row) {
        for (DataRecord own : rows) {
            if (isCopy(own, row)) {
                return true;
            }
        }
        return false;
    }

    /** Files that were joined end to end still have their byte-order marks. */
    private static boolean isCopy(DataRecord own, DataRecord row) {
        for (int column = 0; column < Math.max(own.cells().size(), row.cells().size()); column++) {
            String text = row.text(column);
            String bare = text.startsWith("\uFEFF") ? text.substring(1).replace("\"", "") : text;
            if (!bare.strip().equalsIgnoreCase(own.text(column).strip())) {
                return false;
            }
        }
        return true;
    }
}
