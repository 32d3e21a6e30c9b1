package org.skang.squeal.internal.transfer;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicLong;
import org.skang.squeal.internal.files.AtomicFile;
import org.skang.squeal.internal.files.Format;
import org.skang.squeal.internal.files.RecordSource;
import org.skang.squeal.internal.files.RecordWriter;
import org.skang.squeal.internal.files.TransferMessages;
import org.skang.thing.Rows;
import org.skang.transfer.TransferOptions;

/** Writes what rows list. */
public final class Exporter {
    private static final int PROGRESS_EVERY = 1000;

    private Exporter() {}

    /** Exports to a file, which appears whole or not at all, and returns the number of rows. */
    public static long toFile(Rows rows, Path file, TransferOptions options) {
        Format format = Format.named(file);
        if (format == null && (!Files.exists(file) || Files.isRegularFile(file))) {
            throw TransferMessages.error("file.format", file);
        }
        if (format == Format.XLSX && rows.size() > Format.MOST_SHEET_ROWS) {
            throw TransferMessages.error("xlsx.tooManyRows", Format.MOST_SHEET_ROWS);
        }
        return RecordSources.listing(rows, source -> {
            AtomicLong count = new AtomicLong();
            AtomicFile.write(
                    file, out -> count.set(write(source, requireNonNullElse(format, Format.CSV), out, options)));
            return count.get();
        });
    }

    /** Exports as CSV to a stream, which stays open, and returns the number of rows. */
    public static long toStream(Rows rows, OutputStream out, TransferOptions options) {
        return RecordSources.listing(rows, source -> {
            try {
                return write(source, Format.CSV, out, options);
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        });
    }

    private static long write(RecordSource source, Format format, OutputStream out, TransferOptions options)
            throws IOException {
        RecordWriter writer =
                RecordWriter.of(format, out, source.name(), source.headers(), !options.has(TransferOptions.Flag.RAW));
        AtomicLong count = new AtomicLong();
        AtomicLong empty = new AtomicLong();
        source.records().scan(entry -> {
            writer.write(entry.cells());
            empty.addAndGet(entry.cell(0) == null && entry.cells().stream().allMatch(Objects::isNull) ? 1 : 0);
            if (count.incrementAndGet() % PROGRESS_EVERY == 0) {
                options.progress().reached(source.name(), count.get());
            }
            return true;
        });
        writer.finish(options.notes());
        if (empty.get() > 0 && format != Format.JSON && format != Format.JSON_LINES) {
            options.notes().accept(TransferMessages.get("note.emptyRows", empty.get()));
        }
        return count.get();
    }
}
