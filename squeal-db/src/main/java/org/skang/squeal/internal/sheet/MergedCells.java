package org.skang.squeal.internal.sheet;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.skang.format.DataRecord;
import org.skang.format.RecordScanner;

/**
 * A sheet's rows with their merged cells made plain. A cell that covers several rows gives its value to each. One that
 * covers several columns is in the first of them, since one amount must not become two.
 */
final class MergedCells implements RecordScanner {
    private final RecordScanner stored;
    private final Supplier<List<CellRange>> reader;
    private final WorkbookFile file;
    private @Nullable List<CellRange> ranges;
    private @Nullable MergedHeader header;

    MergedCells(RecordScanner stored, Supplier<List<CellRange>> reader, WorkbookFile file) {
        this.stored = stored;
        this.reader = reader;
        this.file = file;
    }

    @Override
    public void scan(Predicate<DataRecord> visitor) {
        if (ranges().isEmpty()) {
            stored.scan(visitor);
            return;
        }
        MergedHeader joined = header;
        Spreader spreader = new Spreader(ranges());
        stored.scan(row -> {
            DataRecord plain = spreader.spread(row);
            if (joined != null && joined.covers(row.line())) {
                return row.line() < joined.row().line() || visitor.test(joined.row());
            }
            return plain == null || visitor.test(plain);
        });
    }

    /** What was done about the merged cells. A title's are not worth a word. */
    List<String> notes() {
        if (ranges().isEmpty()) {
            return List.of();
        }
        List<String> notes = new ArrayList<>();
        MergedHeader joined = header;
        if (joined != null) {
            notes.add(SheetMessages.get(
                    "note.header",
                    Long.toString(joined.top()),
                    Long.toString(joined.row().line())));
        }
        long titles =
                joined != null ? joined.row().line() : MergedHeader.firstWideLine(stored.head(MergedHeader.SEARCHED));
        Map<String, Predicate<CellRange>> kinds =
                new TreeMap<>(Map.of("note.down", CellRange::isTall, "note.across", CellRange::isWide));
        kinds.forEach((key, kind) -> {
            List<CellRange> found = ranges().stream()
                    .filter(range -> range.top() > titles && kind.test(range))
                    .toList();
            if (!found.isEmpty()) {
                notes.add(SheetMessages.get(key, found.size(), found.get(0)));
            }
        });
        return notes;
    }

    private List<CellRange> ranges() {
        if (ranges == null) {
            ranges = reader.get().stream()
                    .sorted(Comparator.comparingLong(CellRange::top))
                    .toList();
            if (!ranges.isEmpty() && file.findsHeader()) {
                header = MergedHeader.find(stored.head(MergedHeader.SEARCHED), ranges, file.source()::isFieldName);
            }
        }
        return ranges;
    }

    /** Follows one scan down the sheet. */
    private static final class Spreader {
        private final List<CellRange> ranges;

        /** By first column, so that ranges which overlap in a broken file cannot pile up. */
        private final Map<Integer, Open> open = new HashMap<>();

        private int next;

        private record Open(CellRange range, @Nullable Object value) {}

        Spreader(List<CellRange> ranges) {
            this.ranges = ranges;
        }

        /** The row as it is seen, or null if nothing in it is its own. */
        @Nullable
        DataRecord spread(DataRecord row) {
            long line = row.line();
            for (; next < ranges.size() && ranges.get(next).top() <= line; next++) {
                CellRange range = ranges.get(next);
                open.put(range.left(), new Open(range, range.top() == line ? row.cell(range.left()) : null));
            }
            open.values().removeIf(each -> each.range.bottom() < line);
            if (open.isEmpty()) {
                return row;
            }
            // A covered cell may still hold what was there before the merge, which nobody sees.
            List<@Nullable Object> cells = new ArrayList<>(row.cells());
            for (Open each : open.values()) {
                int from = each.range.left() + (each.range.top() == line ? 1 : 0);
                for (int column = from; column <= Math.min(each.range.right(), cells.size() - 1); column++) {
                    cells.set(column, null);
                }
            }
            DataRecord plain = new DataRecord(line, cells, null);
            if (SheetRow.isEmpty(plain)) {
                return null;
            }
            for (Open each : open.values()) {
                if (each.value != null) {
                    cells.addAll(Collections.nCopies(Math.max(0, each.range.left() + 1 - cells.size()), null));
                    cells.set(each.range.left(), each.value);
                }
            }
            return plain;
        }
    }
}
