package org.skang.squeal.internal.transfer;

import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;
import org.skang.format.RowsFormat;
import org.skang.squeal.internal.files.OutputFile;
import org.skang.squeal.internal.files.RecordSource;
import org.skang.squeal.internal.rows.BulkAccess;
import org.skang.thing.Rows;
import org.skang.transfer.AtomicFile;
import org.skang.transfer.TransferOptions;

/** Writes what rows list. */
public final class Exporter {
    private Exporter() {}

    /** Exports to a file, which appears whole or not at all, and returns the number of rows. */
    public static long toFile(Rows rows, Path file, TransferOptions options) {
        OutputFile output = new OutputFile(file, options);
        output.checkSize(rows::size);
        RowsFormat format = output.rowsFormat();
        if (format != null) {
            AtomicLong count = new AtomicLong();
            AtomicFile.write(file, out -> count.set(write(format, rows, out, options)));
            return count.get();
        }
        return read(rows, output, options, source -> output.write(source, file));
    }

    /** Exports to a stream, which stays open, and returns the number of rows. The default format is CSV. */
    public static long toStream(Rows rows, OutputStream out, TransferOptions options) {
        OutputFile output = new OutputFile(null, options);
        output.checkSize(rows::size);
        RowsFormat format = output.rowsFormat();
        if (format != null) {
            return write(format, rows, out, options);
        }
        return read(rows, output, options, source -> {
            try {
                return output.write(source, out);
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        });
    }

    private static long read(
            Rows rows, OutputFile output, TransferOptions options, Function<RecordSource, Long> writer) {
        ExportedColumns columns = new ExportedColumns(rows, options);
        output.setFormats(columns.formats());
        return columns.read(writer);
    }

    private static long write(RowsFormat format, Rows rows, OutputStream out, TransferOptions options) {
        BulkAccess backing = BulkAccess.of(rows);
        if (backing != null) {
            backing.readIfUnread();
        }
        try {
            return format.write(rows, out, options);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
