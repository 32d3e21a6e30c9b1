package org.skang.squeal.internal.files;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.LongFunction;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.skang.format.DataRecord;
import org.skang.format.FileTable;
import org.skang.format.RecordScanner;
import org.skang.transfer.TransferOptions;

/** The data under a grid's header, less what is beside or below it. Making one reads the grid, or twice if it may have totals. */
final class DataRows implements RecordScanner {
    private static final int LISTED = 5;

    private final RecordScanner grid;
    private final FileHeader header;
    private final FileTable.CellStyle style;
    private final boolean isLastLineOpen;
    private final BitSet used = new BitSet();
    private final BitSet shortLines = new BitSet();
    private final Map<Long, RowSifter.Role> roles;
    private final long secondTable;
    private final RowSifter sifter;
    private final int width;
    private long lastLine;

    /** @param isLastLineOpen whether the file ends with no line end, as one that was cut off does */
    DataRows(
            RecordScanner grid,
            FileHeader header,
            FileTable.CellStyle style,
            boolean isLastLineOpen,
            boolean keepsAll) {
        this.grid = grid;
        this.header = header;
        this.style = style;
        this.isLastLineOpen = isLastLineOpen;
        RowSifter quick = survey(false, keepsAll);
        sifter = quick.needsSums() && !keepsAll ? survey(true, false) : quick;
        roles = keepsAll ? Map.of() : sifter.finish();
        secondTable = keepsAll ? 0 : sifter.secondTable();
        width = tableWidth();
    }

    /** The header's names, and '' for each column of values that it has none for. */
    List<String> headers() {
        return IntStream.range(0, width)
                .mapToObj(column ->
                        column < header.names().size() ? header.names().get(column) : "")
                .toList();
    }

    /** Says what is passed over. Refuses a second table, unless the options have chosen the first. */
    void report(String file, LongFunction<String> place, TransferOptions options) {
        Consumer<String> notes = options.notes();
        if (secondTable > 0) {
            if (options.header() == 0) {
                throw TransferMessages.error(
                        "header.second",
                        file,
                        place.apply(secondTable),
                        Long.toString(secondTable),
                        Long.toString(Math.max(1, header.lastLine())));
            }
            notes.accept(TransferMessages.get("note.secondTable", place.apply(secondTable)));
        }
        for (RowSifter.Role role :
                List.of(RowSifter.Role.HEADER, RowSifter.Role.UNITS, RowSifter.Role.TOTAL, RowSifter.Role.NOTE)) {
            List<Long> lines = roles.keySet().stream()
                    .filter(line -> roles.get(line) == role)
                    .toList();
            if (!lines.isEmpty()) {
                String first = lines.stream().limit(LISTED).map(place::apply).collect(Collectors.joining(", "));
                notes.accept(TransferMessages.get(
                        "note.passed." + role,
                        TransferMessages.get("copy.parts", first, Math.max(0, lines.size() - LISTED))));
            }
        }
        if (used.length() > width || header.names().size() > width) {
            notes.accept(TransferMessages.get("note.beside", width));
        }
        int[] taken = shortLines.stream()
                .filter(line ->
                        !roles.containsKey((long) line) && line != secondTable && !(isLastLineOpen && line == lastLine))
                .toArray();
        if (taken.length > 0) {
            notes.accept(TransferMessages.get("note.short", place.apply(taken[0]), taken.length));
        }
    }

    @Override
    public void scan(Predicate<DataRecord> visitor) {
        grid.scan(row -> {
            if (secondTable > 0 && row.line() >= secondTable) {
                return false;
            }
            DataRecord kept = row.line() <= header.lastLine() ? null : fit(row);
            return kept == null || visitor.test(kept);
        });
    }

    private RowSifter survey(boolean addsUp, boolean keepsAll) {
        RowSifter rows = new RowSifter(header, addsUp);
        int named = header.names().size();
        int cells = header.cells();
        grid.scan(row -> {
            if (row.line() <= header.lastLine() || row.flaw() != null) {
                return true;
            }
            lastLine = row.line();
            boolean isSound = row.cells().size() <= cells || !isText() || isBeside(row, named);
            for (int column = used.nextClearBit(0);
                    isSound && column < row.cells().size();
                    column = used.nextClearBit(column + 1)) {
                used.set(column, !row.text(column).isBlank());
            }
            if (isText() && row.cells().size() < named && row.line() < Integer.MAX_VALUE) {
                shortLines.set((int) row.line(), checkShort(row, rows, false).flaw() == null);
            }
            DataRecord inside = cut(row, named);
            return (inside.cells().size() < row.cells().size() && HeaderRow.filled(inside) == 0)
                    || rows.add(inside)
                    || keepsAll;
        });
        return rows;
    }

    /** The table ends at a column that is wholly empty, unless a named column of values follows it. */
    private int tableWidth() {
        List<String> names = header.names();
        int gap = names.lastIndexOf("");
        if (gap > 0
                && !header.rows().isEmpty()
                && used.nextSetBit(gap) < 0
                && !used.isEmpty()
                && names.subList(gap + 1, names.size()).stream().allMatch(name -> name.split(" ").length > 2)) {
            return gap;
        }
        return used.nextClearBit(names.size());
    }

    private @Nullable DataRecord fit(DataRecord row) {
        RowSifter.Role role = roles.isEmpty() ? null : roles.get(row.line());
        if (role != null) {
            boolean isDoubtful = role == RowSifter.Role.MAYBE_TOTAL || role == RowSifter.Role.MAYBE_NOTE;
            return isDoubtful ? new DataRecord(row.line(), row.cells(), TransferMessages.get("record." + role)) : null;
        }
        int size = row.cells().size();
        if (size == width || row.flaw() != null) {
            return row;
        }
        if (size < width) {
            return isText() && size < header.names().size()
                    ? checkShort(row, sifter, isLastLineOpen && row.line() == lastLine)
                    : row;
        }
        if (isText() && size > header.cells() && HeaderRow.width(row) > width && !isBeside(row, width)) {
            return new DataRecord(
                    row.line(), row.cells(), TransferMessages.get("record.width", HeaderRow.width(row), width));
        }
        DataRecord inside = cut(row, width);
        return HeaderRow.filled(inside) == 0 && HeaderRow.filled(row) > 0 ? null : inside;
    }

    /** Some programs leave out the empty cells at the end of a line. A line that is broken or cut off looks much the same. */
    private DataRecord checkShort(DataRecord row, RowSifter columns, boolean isCutOff) {
        int size = row.cells().size();
        int named = header.names().size();
        boolean isShifted = IntStream.range(0, size)
                .anyMatch(column -> columns.kind(column).isValue()
                        && CellKind.of(row, column) != CellKind.EMPTY
                        && CellKind.of(row, column) != columns.kind(column));
        boolean hasOtherSeparator = size == 1 && row.text(0).split("[,;\t|]", -1).length == named;
        if (isCutOff || style == FileTable.CellStyle.TEXT || isShifted || hasOtherSeparator) {
            return new DataRecord(
                    row.line(),
                    row.cells(),
                    TransferMessages.get(isCutOff ? "record.cutOff" : "record.width", size, named));
        }
        return new DataRecord(
                row.line(), Arrays.asList(Arrays.copyOf(row.cells().toArray(), named)), null);
    }

    /** Whether the extra cells are a remark after an empty one. Otherwise a separator in a value has pushed them there. */
    private static boolean isBeside(DataRecord row, int width) {
        return row.text(width).isBlank()
                && IntStream.range(width, row.cells().size())
                        .noneMatch(column -> CellKind.of(row, column).isValue());
    }

    private static DataRecord cut(DataRecord row, int width) {
        return row.cells().size() <= width
                ? row
                : new DataRecord(row.line(), row.cells().subList(0, width), null);
    }

    private boolean isText() {
        return style != FileTable.CellStyle.TYPED;
    }
}
