package org.skang.office.internal.sheet;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.apache.poi.hssf.record.BoolErrRecord;
import org.apache.poi.hssf.record.CellValueRecordInterface;
import org.apache.poi.hssf.record.FormulaRecord;
import org.apache.poi.hssf.record.LabelRecord;
import org.apache.poi.hssf.record.LabelSSTRecord;
import org.apache.poi.hssf.record.NumberRecord;
import org.apache.poi.hssf.record.Record;
import org.apache.poi.hssf.record.RecordInputStream;
import org.apache.poi.hssf.record.StringRecord;
import org.apache.poi.ss.usermodel.FormulaError;
import org.jspecify.annotations.Nullable;
import org.skang.format.DataRecord;
import org.skang.squeal.internal.sheet.Sheet;
import org.skang.squeal.internal.sheet.SheetMessages;
import org.skang.squeal.internal.sheet.SheetRow;

/** Streams the rows of one sheet of an XLS workbook. One whose cells are not stored in order is first read whole. */
final class XlsSheet implements Sheet.Cursor {
    /** A text with several fonts, which POI leaves unread. */
    private static final short RICH_LABEL = 0xD6;

    private final XlsFile workbook;
    private final XlsRecords records;
    private final boolean isInOrder;
    private final NavigableMap<Integer, SheetRow> begun = new TreeMap<>();
    private DataRecord row = new DataRecord(0, List.of(), null);

    XlsSheet(XlsFile workbook, XlsRecords records, boolean isInOrder) {
        this.workbook = workbook;
        this.records = records;
        this.isInOrder = isInOrder;
    }

    @Override
    public boolean next() throws IOException {
        while (!isInOrder || begun.size() < 2) {
            Record each = records.next();
            if (each == null) {
                break;
            } else if (each instanceof CellValueRecordInterface cell) {
                set(cell.getRow(), Short.toUnsignedInt(cell.getColumn()), value(cell));
            } else if (each.getSid() == RICH_LABEL) {
                readRichLabel(each);
            }
        }
        Map.Entry<Integer, SheetRow> first = begun.pollFirstEntry();
        if (first != null) {
            row = first.getValue().at(first.getKey() + 1L);
        }
        return first != null;
    }

    @Override
    public DataRecord row() {
        return row;
    }

    @Override
    public void close() throws IOException {
        records.close();
    }

    private void set(int line, int column, @Nullable Object value) {
        begun.computeIfAbsent(line, key -> new SheetRow(workbook.file().name())).set(column, value);
    }

    private void readRichLabel(Record label) {
        RecordInputStream content = new RecordInputStream(new ByteArrayInputStream(label.serialize()));
        content.nextRecord();
        int line = content.readUShort();
        int column = content.readUShort();
        // The style, which says nothing about a text.
        content.readUShort();
        set(line, column, workbook.file().text(content.readString()));
    }

    private @Nullable Object value(CellValueRecordInterface cell) throws IOException {
        if (cell instanceof NumberRecord number) {
            return workbook.number(number.getValue(), cell.getXFIndex());
        } else if (cell instanceof LabelSSTRecord shared) {
            return workbook.file().text(workbook.sharedText(shared.getSSTIndex()));
        } else if (cell instanceof LabelRecord label) {
            return workbook.file().text(label.getValue());
        } else if (cell instanceof BoolErrRecord flag) {
            return flag.isBoolean() ? flag.getBooleanValue() : error(flag.getErrorValue());
        }
        return cell instanceof FormulaRecord formula ? result(formula) : null;
    }

    private @Nullable Object result(FormulaRecord formula) throws IOException {
        if (!workbook.isCalculated()) {
            return SheetMessages.noResult("...");
        }
        return switch (formula.getCachedResultTypeEnum()) {
            case NUMERIC -> workbook.number(formula.getValue(), formula.getXFIndex());
            case BOOLEAN -> formula.getCachedBooleanValue();
            case ERROR -> error(formula.getCachedErrorValue());
            default -> formula.hasCachedResultString() ? followingText() : null;
        };
    }

    /** A text result has a record of its own, after any that shares the formula. */
    private @Nullable Object followingText() throws IOException {
        for (Record each = records.next();
                each != null && !(each instanceof CellValueRecordInterface);
                each = records.next()) {
            if (each instanceof StringRecord text) {
                return text.getString().isEmpty() ? null : workbook.file().text(text.getString());
            }
        }
        throw new IOException(SheetMessages.get("damage.result"));
    }

    private static Object error(int code) {
        return SheetMessages.errorCell(
                FormulaError.isValidCode(code) ? FormulaError.forInt(code).getString() : "#N/A");
    }
}
