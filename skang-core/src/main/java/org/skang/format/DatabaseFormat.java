package org.skang.format;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;

/** A kind of file that holds related tables, and that a sync can take as its source. */
public interface DatabaseFormat extends FileFormat {
    /** Whether a file's content is of this format, whatever its name. */
    boolean recognizes(Path file) throws IOException;

    /**
     * The file's tables. Nothing is closed afterwards, so each scan of a table opens and closes what it needs.
     *
     * @param notes is told of each thing in the file that the tables do not carry
     * @throws org.skang.transfer.TransferException if the content is wrong; the message should name the file
     */
    List<SourceTable> read(Path file, Consumer<String> notes) throws IOException;
}
