package org.skang.squeal.internal.sheet;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.skang.format.DataRecord;

/** Collects the cells of a row, in any order. */
public final class SheetRow {
    private final List<@Nullable Object> cells = new ArrayList<>();
    private final String file;
    private long characters;

    /** An empty row of the file with that name. */
    public SheetRow(String file) {
        this.file = file;
    }

    /** Sets a cell, counted from 0, and returns whether it had no value before. Null changes nothing. */
    public boolean set(long column, @Nullable Object value) {
        if (value == null) {
            return true;
        }
        SheetLimits.checkColumns(column + 1, file);
        characters += value instanceof String text ? text.length() : 0;
        SheetLimits.checkText(characters, file);
        while (cells.size() <= column) {
            cells.add(null);
        }
        return isEmpty(cells.set((int) column, value));
    }

    /** The row as a record. */
    public DataRecord at(long line) {
        return new DataRecord(line, cells, null);
    }

    static boolean isEmpty(DataRecord row) {
        for (Object cell : row.cells()) {
            if (!isEmpty(cell)) {
                return false;
            }
        }
        return true;
    }

    static boolean isEmpty(@Nullable Object cell) {
        return cell == null || cell.equals("");
    }
}
