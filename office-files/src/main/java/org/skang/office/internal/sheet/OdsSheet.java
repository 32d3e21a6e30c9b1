package org.skang.office.internal.sheet;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.skang.format.DataRecord;
import org.skang.squeal.internal.sheet.CellRange;
import org.skang.squeal.internal.sheet.Sheet;
import org.skang.squeal.internal.sheet.SheetLimits;
import org.skang.squeal.internal.sheet.SheetRow;
import org.skang.squeal.internal.sheet.WorkbookFile;
import org.skang.squeal.internal.sheet.XmlCursor;

/** Streams the rows of one OpenDocument sheet. An empty row or cell costs nothing, however often it is repeated. */
final class OdsSheet implements Sheet.Cursor {
    /** About the least that a cell with a value takes in XML. */
    private static final int CELL_BYTES = 30;

    private final XmlCursor xml;
    private final OdsCell cell;
    private final WorkbookFile file;
    private final int table;
    private final List<CellRange> merges = new ArrayList<>();
    private SheetRow cells;
    private long rowBytes;
    private long line;
    private long firstLine;
    private long lastLine;

    /** The cursor is on the sheet's element. */
    OdsSheet(XmlCursor xml, OdsCell cell, WorkbookFile file) {
        this.cell = cell;
        this.xml = xml;
        this.file = file;
        table = xml.depth();
        cells = new SheetRow(file.name());
    }

    @Override
    public boolean next() throws IOException {
        if (line < lastLine && rowBytes > 0) {
            line++;
            return true;
        }
        return nextStored();
    }

    @Override
    public DataRecord row() {
        return cells.at(line);
    }

    @Override
    public void close() throws IOException {
        xml.close();
    }

    /** Moves to the next row in the file, which may stand for many. */
    boolean nextStored() throws IOException {
        while (xml.nextWithin(table)) {
            if (xml.name().equals("table-row")) {
                readRow();
                return true;
            } else if (xml.name().equals("shapes")) {
                xml.skip();
            }
        }
        return false;
    }

    /** About the bytes that the row would take with no repeat counts. */
    long spelledOutSize() {
        return rowBytes * (lastLine - firstLine + 1);
    }

    /** Adds the ranges that begin in the row and its repeats. */
    void addMerges(List<CellRange> all) {
        for (long down = 0; down <= lastLine - firstLine && rowBytes > 0 && !merges.isEmpty(); down++) {
            for (CellRange range : merges) {
                all.add(new CellRange(range.top() + down, range.left(), range.bottom() + down, range.right()));
            }
            SheetLimits.checkMerges(all.size(), file.name());
        }
    }

    private void readRow() throws IOException {
        firstLine = lastLine + 1;
        line = firstLine;
        lastLine += times("number-rows-repeated");
        cells = new SheetRow(file.name());
        merges.clear();
        rowBytes = 0;
        long column = 0;
        for (int row = xml.depth(); xml.nextWithin(row); ) {
            if (xml.name().endsWith("table-cell")) {
                column += readCell(column);
            } else {
                xml.skip();
            }
        }
        // The empty cells between values have to be made too.
        rowBytes += rowBytes == 0 ? 0 : row().cells().size();
    }

    /** Returns the number of columns that the cell stands for. */
    private long readCell(long column) throws IOException {
        long repeats = times("number-columns-repeated");
        long across = times("number-columns-spanned");
        long down = times("number-rows-spanned");
        boolean isCovered = xml.name().startsWith("covered");
        Object value = cell.read();
        if (value != null && !isCovered) {
            for (long at = column; at < column + repeats; at++) {
                cells.set(at, value);
            }
            rowBytes += repeats * (CELL_BYTES + (value instanceof String text ? text.length() : 0));
            if (across > 1 || down > 1) {
                merges.add(new CellRange(
                        line, (int) column, line + down - 1, (int) Math.min(column + across, SheetLimits.COLUMNS) - 1));
            }
        }
        return repeats;
    }

    private long times(String attribute) throws IOException {
        return Math.max(1, xml.count(attribute, 1));
    }
}
