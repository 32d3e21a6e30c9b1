package org.skang.format;

import java.io.IOException;
import java.io.OutputStream;
import org.skang.thing.Rows;
import org.skang.transfer.TransferOptions;

/** A format for people to read. Export gives it the rows themselves, with their captions, formats and link names. */
public interface RowsFormat extends WritableFormat {
    /**
     * Writes what the rows list, on their own thread, and returns how many that was. The stream stays open. If this
     * throws, the file stays as it was.
     */
    long write(Rows rows, OutputStream out, TransferOptions options) throws IOException;
}
