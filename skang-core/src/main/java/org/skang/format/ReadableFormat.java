package org.skang.format;

import java.io.IOException;
import java.util.List;
import org.skang.transfer.TransferException;
import org.skang.transfer.TransferOptions;

/**
 * A format that import can read.
 *
 * <p>Unless the user names a format, a file goes to one whose {@link #signature} it starts with, then to the text format
 * that has its extension, then to one that {@link #recognizes} it, and otherwise to CSV.
 */
public interface ReadableFormat extends FileFormat {
    /**
     * The tables in a file: one, or several {@linkplain FileTable#named named} ones for import to choose from. Nothing is
     * closed afterwards, so each scan of a table opens and closes what it needs.
     *
     * @throws TransferException if the content is wrong; the message should name the file and the line
     */
    List<FileTable> read(SourceFile file, TransferOptions options) throws IOException;

    /**
     * The bytes that every file of a binary format starts with; none for a text format. The extension decides between
     * formats that share a signature, as those in a ZIP file do.
     */
    default byte[] signature() {
        return new byte[0];
    }

    /** Whether a text file whose extension no format has is in this one. */
    default boolean recognizes(SourceFile file) throws IOException {
        return false;
    }
}
