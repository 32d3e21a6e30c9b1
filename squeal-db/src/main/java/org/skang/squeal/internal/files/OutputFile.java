package org.skang.squeal.internal.files;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.function.LongSupplier;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.skang.format.DataRecord;
import org.skang.format.FileTable;
import org.skang.format.ReadableFormat;
import org.skang.format.RowsFormat;
import org.skang.format.WritableFormat;
import org.skang.transfer.AtomicFile;
import org.skang.transfer.TransferException;
import org.skang.transfer.TransferOptions;

/** Writes records in the format that was chosen for a file or stream, and reports progress. Use it in the background. */
public final class OutputFile {
    private static final int PROGRESS_EVERY = 1000;

    private final WritableFormat format;
    private final TransferOptions options;
    private List<String> formats = List.of();
    private long count;
    private long empty;

    /** Picks the format, for a file or with null for a stream. Throws {@link TransferException} if there is none. */
    public OutputFile(@Nullable Path file, TransferOptions options) {
        format = FormatChooser.toWrite(file, options.format());
        this.options = options;
    }

    /** The format, if it takes rows in place of records; else null. */
    public @Nullable RowsFormat rowsFormat() {
        return format instanceof RowsFormat readable ? readable : null;
    }

    /** Gives each column's display format, for a file format that can show one. */
    public void setFormats(List<String> byColumn) {
        formats = byColumn;
    }

    /** Refuses more rows than the format holds. Counting may cost a query, so it is only done if there is a limit. */
    public void checkSize(LongSupplier rows) {
        if (format.maxRecords() < Long.MAX_VALUE && rows.getAsLong() > format.maxRecords()) {
            throw TransferMessages.error("file.tooManyRows", format.name(), format.maxRecords());
        }
    }

    /** Writes to a file, which appears whole or not at all, and returns the number of records. */
    public long write(RecordSource source, Path file) {
        AtomicFile.write(file, out -> write(source, out));
        return count;
    }

    /** Writes to a stream, which stays open, and returns the number of records. */
    public long write(RecordSource source, OutputStream out) throws IOException {
        format.write(
                FileTable.of(source.headers(), visitor -> scan(source, visitor))
                        .named(source.name())
                        .withFormats(formats),
                out,
                options);
        if (empty > 0 && format instanceof ReadableFormat && !format.keepsEmptyRecords()) {
            options.notes().accept(TransferMessages.get("note.emptyRows", empty));
        }
        return count;
    }

    /** A format may scan more than once, or look at only the first records. The longest scan gives the counts. */
    private void scan(RecordSource source, Predicate<DataRecord> visitor) {
        long[] scanned = {0};
        source.records().scan(entry -> {
            boolean continues = visitor.test(entry);
            if (++scanned[0] > count) {
                count++;
                empty += entry.cell(0) == null && entry.cells().stream().allMatch(Objects::isNull) ? 1 : 0;
            }
            if (scanned[0] % PROGRESS_EVERY == 0) {
                options.progress().reached(source.name(), scanned[0]);
            }
            return continues;
        });
    }
}
