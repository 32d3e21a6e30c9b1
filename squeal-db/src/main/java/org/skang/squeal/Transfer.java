package org.skang.squeal;

import java.io.OutputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.skang.thing.Rows;
import org.skang.transfer.Outcome;
import org.skang.transfer.Preview;
import org.skang.transfer.RowFiles;
import org.skang.transfer.TransferException;
import org.skang.transfer.TransferOptions;

/**
 * Import, export and sync. Records stream through in batches, are validated by their fields' Stuff and are written in
 * one transaction, so any size fits in memory and a failure changes nothing. Bad files and records throw
 * {@link TransferException}.
 *
 * <pre>{@code
 * Outcome outcome = new Transfer().importFile(db.table("person"), Path.of("people.xlsx"), new TransferOptions());
 * }</pre>
 */
public final class Transfer implements RowFiles {
    /** It holds no state. */
    public Transfer() {}

    @Override
    public Preview preview(Rows rows, Path file, TransferOptions options) {
        return Backend.INSTANCE.preview(rows, file, options);
    }

    @Override
    public Outcome importFile(Rows rows, Path file, TransferOptions options) {
        return Backend.INSTANCE.importFile(rows, file, options);
    }

    /** Imports into a table by name. With {@code CREATE}, a missing one is inferred from the file. */
    public Outcome importFile(Database database, String table, Path file, TransferOptions options) {
        return database.handle.importFile(table, file, options);
    }

    @Override
    public long export(Rows rows, Path file, TransferOptions options) {
        return Backend.INSTANCE.export(rows, file, options);
    }

    /** Writes what the rows list, as CSV unless the options name a format, leaving the stream open, and returns how many that was. */
    public long export(Rows rows, OutputStream out, TransferOptions options) {
        return Backend.INSTANCE.export(rows, out, options);
    }

    /** Makes rows match what other rows list, or all of a Keyed table. */
    public Outcome sync(Rows from, TableRows to, TransferOptions options) {
        return Backend.INSTANCE.sync(from, to, options);
    }

    /** Makes rows match maps of values by field name. A field that a map lacks keeps its value. */
    public Outcome sync(
            List<? extends Map<String, ? extends @Nullable Object>> from, TableRows to, TransferOptions options) {
        return Backend.INSTANCE.sync(from, to, options);
    }

    /** Makes the tables named, or with none those of the options' schemas, match across databases. Returns what happened to each. */
    public Map<String, Outcome> sync(Database from, Database to, List<String> tables, TransferOptions options) {
        return from.handle.sync(to.handle, tables, options);
    }

    /**
     * Makes tables match those of an Access file, or the sheets of a workbook: those named, or with none all of them. The
     * file is only read. The options' notes say what was left behind.
     */
    public Map<String, Outcome> sync(Path from, Database to, List<String> tables, TransferOptions options) {
        return to.handle.syncFrom(from, tables, options);
    }
}
