package org.skang.squeal.internal.sheet;

import java.io.Closeable;
import java.io.IOException;
import java.util.List;
import java.util.function.Predicate;
import org.skang.format.DataRecord;
import org.skang.format.FileTable;

/**
 * One sheet of a workbook, which has not been read yet.
 *
 * @param rows opens it, once for each scan
 * @param merges reads its merged ranges, at most once
 */
public record Sheet(
        String name, boolean isHidden, WorkbookFile.Parse<Cursor> rows, WorkbookFile.Parse<List<CellRange>> merges) {
    /** The rows of an open sheet. */
    public interface Cursor extends Closeable {
        /** Moves to the next row, which may be empty. False at the end. */
        boolean next() throws IOException;

        /** The row that it is on. */
        DataRecord row();
    }

    /** The sheet as import sees it, with no empty rows and no merged cells. */
    FileTable table(WorkbookFile file) {
        MergedCells merged = new MergedCells(visitor -> scan(file, visitor), () -> file.parse(merges), file);
        return FileTable.ofGrid(merged).named(name).hidden(isHidden).noting(merged::notes);
    }

    private void scan(WorkbookFile file, Predicate<DataRecord> visitor) {
        try (Cursor cursor = file.parse(rows)) {
            while (file.parse(cursor::next)) {
                DataRecord row = cursor.row();
                if (!SheetRow.isEmpty(row) && !visitor.test(row)) {
                    return;
                }
            }
        } catch (IOException e) {
            throw file.damaged(e);
        }
    }
}
