package org.skang.format;

import java.io.IOException;
import java.io.OutputStream;
import org.skang.transfer.TransferException;
import org.skang.transfer.TransferOptions;

/** A format that export can write. If it can also be read, import saves the records that it rejects in it. */
public interface WritableFormat extends FileFormat {
    /**
     * Writes a table's headers and records, and flushes but does not close the stream. Each scan of the records reads
     * the database again. If this throws, the file stays as it was.
     *
     * @throws TransferException if the format cannot hold a value
     */
    void write(FileTable table, OutputStream out, TransferOptions options) throws IOException;

    /** The most records that a file can hold. Export refuses more before it starts, where it knows their number. */
    default long maxRecords() {
        return Long.MAX_VALUE;
    }

    /** Whether a record of nothing but NULL can be read back. If not, export says how many there were. */
    default boolean keepsEmptyRecords() {
        return false;
    }
}
