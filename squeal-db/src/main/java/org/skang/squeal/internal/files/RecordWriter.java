package org.skang.squeal.internal.files;

import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.skang.format.DataRecord;

/** Writes records in one format. A failure to write is an {@link UncheckedIOException}. */
public interface RecordWriter {
    /**
     * A writer that has written its header.
     *
     * @param title names the sheet of a workbook
     * @param guardsFormulas whether separated text puts an apostrophe before what a spreadsheet would run
     */
    static RecordWriter of(Format format, OutputStream out, String title, List<String> headers, boolean guardsFormulas)
            throws IOException {
        return switch (format) {
            case CSV, TSV -> new CsvOutput(out, format == Format.TSV ? '\t' : ',', headers, guardsFormulas);
            case XLSX -> new XlsxOutput(out, title, headers);
            case JSON, JSON_LINES -> new JsonOutput(out, headers, format == Format.JSON);
        };
    }

    /** Writes one record. */
    void write(List<@Nullable Object> cells);

    /** Writes a record that was read from this format, flaws and all. */
    default void copy(DataRecord entry) {
        write(entry.cells());
    }

    /** Ends the content, leaving the stream open, and tells what a reader of the file should know. */
    void finish(Consumer<String> notes) throws IOException;
}
