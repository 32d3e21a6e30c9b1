package org.skang.squeal.internal.files;

import de.siegmar.fastcsv.reader.CsvCallbackHandler;
import de.siegmar.fastcsv.reader.RecordType;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.skang.format.DataRecord;

/** Collects one record from FastCSV, keeping the difference between an empty cell and {@code ""}. */
final class CsvCells extends CsvCallbackHandler<DataRecord> {
    private final String file;
    private final boolean keepsSpaces;
    private @Nullable Object[] cells = new Object[16];
    private int count;
    private long length;
    private long line;
    private boolean isBlank;

    /** Whether the file quotes cells that have no need of it. A row of nothing but {@code ""} is then empty. */
    private boolean quotesAll = true;

    CsvCells(String file, boolean keepsSpaces) {
        this.file = file;
        this.keepsSpaces = keepsSpaces;
    }

    /** Where the record being read starts. */
    long line() {
        return line;
    }

    @Override
    protected void beginRecord(long startingLine) {
        line = startingLine;
        count = 0;
        length = 0;
        isBlank = true;
    }

    @Override
    protected void addField(char[] buffer, int offset, int size, boolean quoted) {
        length += size;
        if (count == ReadLimits.COLUMNS || length > ReadLimits.RECORD) {
            throw count == ReadLimits.COLUMNS
                    ? TransferMessages.error("limit.columns", file, ReadLimits.COLUMNS)
                    : TransferMessages.error("limit.record", file, Long.toString(line), ReadLimits.RECORD);
        }
        if (count == cells.length) {
            cells = Arrays.copyOf(cells, count * 2);
        }
        int start = offset;
        int end = offset + size;
        while (!quoted && start < end && buffer[start] == ' ') {
            start++;
        }
        while (!quoted && start < end && buffer[end - 1] == ' ') {
            end--;
        }
        quotesAll &= quoted || start == end;
        isBlank &= start == end && (!quoted || quotesAll);
        if (keepsSpaces) {
            cells[count++] = size == 0 && !quoted ? null : new String(buffer, offset, size);
        } else {
            cells[count++] = start == end && !quoted ? null : new String(buffer, start, end - start);
        }
    }

    @Override
    protected @Nullable DataRecord buildRecord() {
        return isBlank ? null : DataRecord.of(line, Arrays.copyOf(cells, count));
    }

    @Override
    protected RecordType getRecordType() {
        return RecordType.DATA;
    }

    @Override
    protected int getFieldCount() {
        return count;
    }

    @Override
    protected void setComment(char[] buffer, int offset, int size) {
        throw new IllegalStateException("Comments are not enabled");
    }

    @Override
    protected void setEmpty() {
        isBlank = true;
    }
}
