package org.skang.transfer;

import java.nio.file.Path;
import java.util.Optional;
import java.util.ServiceLoader;
import org.skang.thing.Rows;

/**
 * Imports into and exports any {@link Rows}. Call it on the thread that owns them; it waits as a script's call does.
 * A file or record that is refused throws {@link TransferException}, and nothing has then changed.
 */
public interface RowFiles {
    /** The implementation, which comes with the database module. */
    static Optional<RowFiles> find() {
        return ServiceLoader.load(RowFiles.class, RowFiles.class.getClassLoader())
                .findFirst();
    }

    /** Tries the start of a file, and writes nothing. */
    Preview preview(Rows rows, Path file, TransferOptions options);

    /** Updates the rows whose key is in the file, and inserts the others, all or none. */
    Outcome importFile(Rows rows, Path file, TransferOptions options);

    /** Writes what the rows list, in the format that the file's name ends in, and returns how many that was. */
    long export(Rows rows, Path file, TransferOptions options);
}
