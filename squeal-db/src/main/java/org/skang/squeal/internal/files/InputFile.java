package org.skang.squeal.internal.files;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.CancellationException;
import java.util.function.LongPredicate;
import java.util.function.Predicate;
import org.skang.format.DataRecord;
import org.skang.format.FileTable;
import org.skang.format.ReadableFormat;
import org.skang.format.RecordScanner;
import org.skang.format.WritableFormat;
import org.skang.live.Cancellation;
import org.skang.transfer.AtomicFile;
import org.skang.transfer.TransferException;
import org.skang.transfer.TransferOptions;

/**
 * A file opened for import. Opening picks the format and the sheet and finds the header; each scan of the records then
 * reads the file again. It does I/O, so use it in the background, on one thread at a time.
 */
public final class InputFile implements AutoCloseable {
    private static final int PROGRESS_EVERY = 20_000;

    private final LocalFile file;
    private final List<String> sheets;
    private final RecordSource source;
    private final WritableFormat rejectsFormat;

    /** Called for each record that is read while the file is being opened. */
    private Runnable onRecord;

    /**
     * Opens a file, or a pipe, which is first copied. Throws {@link TransferException} naming the cause.
     *
     * @param isFieldName whether a text is the name of a column that is expected
     */
    public static InputFile open(Path path, TransferOptions options, Predicate<String> isFieldName) {
        return open(path, options, isFieldName, new Cancellation());
    }

    /** The same, unless it is cancelled. Finding where a grid's data ends reads all of it. */
    public static InputFile open(
            Path path, TransferOptions options, Predicate<String> isFieldName, Cancellation cancellation) {
        try {
            LocalFile file = new LocalFile(path, options, isFieldName);
            try {
                return new InputFile(file, options, cancellation);
            } catch (IOException | RuntimeException e) {
                file.close();
                throw e;
            }
        } catch (IOException e) {
            throw TransferMessages.unreadable(path.toString(), e);
        } catch (UncheckedIOException e) {
            throw TransferMessages.unreadable(path.toString(), requireNonNull(e.getCause()));
        }
    }

    private InputFile(LocalFile file, TransferOptions options, Cancellation cancellation) throws IOException {
        this.file = file;
        long[] read = {0};
        onRecord = () -> {
            if (++read[0] % PROGRESS_EVERY == 0) {
                // No row has been handled yet, and a count that began again later would look like lost work.
                options.progress().reached(file.name(), 0);
                throwIfCancelled(cancellation);
            }
        };
        ReadableFormat format = FormatChooser.toRead(file, options);
        List<FileTable> tables = format.read(file, options);
        FileTable table = SheetChooser.choose(tables, file, options);
        sheets = SheetChooser.names(tables);
        source = table.isGrid() ? belowHeader(table, options) : withOwnHeaders(table);
        rejectsFormat = requireNonNullElse(
                table.rejectsFormat(), format instanceof WritableFormat same ? same : new CsvFormat());
        onRecord = () -> {};
        throwIfCancelled(cancellation);
    }

    /** The records below the header. */
    public RecordSource source() {
        return source;
    }

    /** The names of the file's sheets or tables; empty if its format has none. */
    public List<String> sheets() {
        return sheets;
    }

    /** Copies some of the records to a new file of the same kind, beside this one if it can be, and returns its path. */
    public Path saveRejected(LongPredicate isRejected) {
        Path target = file.rejectsPath(rejectsFormat.extensions().get(0));
        FileTable rejected = FileTable.of(
                        source.headers(),
                        visitor ->
                                source.records().scan(entry -> !isRejected.test(entry.line()) || visitor.test(entry)))
                .named("Rejected");
        // Cells from CSV still have their apostrophes, and must not get more.
        TransferOptions options = new TransferOptions()
                .set(TransferOptions.Flag.RAW, source.origin().escapesFormulas())
                .notes(note -> {});
        AtomicFile.write(target, out -> rejectsFormat.write(rejected, out, options));
        return target;
    }

    @Override
    public void close() {
        file.close();
    }

    private RecordSource belowHeader(FileTable table, TransferOptions options) throws IOException {
        RecordScanner grid = visitor -> scan(table, visitor);
        FileHeader header = FileHeader.of(grid, file, options);
        RecordSource.Origin origin = origin(table, header.cells());
        boolean isRaw = options.has(TransferOptions.Flag.RAW);
        if (table.records() instanceof CsvFile csv) {
            header = csv.rejoin(header);
        }
        if (origin.escapesFormulas() && !isRaw) {
            header = header.withNames(
                    header.names().stream().map(FormulaEscaping::unescape).toList());
        }
        DataRows body =
                new DataRows(grid, header, table.cells(), origin.escapesFormulas() && !TextLines.isEnded(file), isRaw);
        RecordSource below = new RecordSource(file.name(), body.headers(), body, unit(table), origin);
        if (header.passed() > 0) {
            options.notes()
                    .accept(TransferMessages.get(
                            "note.title", below.place(header.rows().get(0).line()), header.passed()));
        }
        if (header.rows().size() > 1) {
            options.notes()
                    .accept(TransferMessages.get(
                            "note.twoRows", below.place(header.rows().get(0).line())));
        }
        body.report(file.name(), below::place, options);
        return below;
    }

    private RecordSource withOwnHeaders(FileTable table) {
        boolean allowsShort = table.cells() == FileTable.CellStyle.TYPED;
        int width = table.headers().size();
        RecordScanner records = visitor -> scan(table, entry -> visitor.test(checkWidth(entry, width, allowsShort)));
        return new RecordSource(file.name(), table.headers(), records, unit(table), origin(table, width));
    }

    private static void throwIfCancelled(Cancellation cancellation) {
        if (cancellation.isCancelled()) {
            throw new CancellationException("Cancelled");
        }
    }

    private static String unit(FileTable table) {
        return "place." + table.unit().name().toLowerCase(Locale.ROOT);
    }

    /** Names this file in a format's I/O error. One that the visitor throws is about some other file. */
    private void scan(FileTable table, Predicate<DataRecord> visitor) {
        boolean[] isVisiting = {false};
        try {
            table.records().scan(entry -> {
                isVisiting[0] = true;
                onRecord.run();
                boolean continues = visitor.test(entry);
                isVisiting[0] = false;
                return continues;
            });
        } catch (UncheckedIOException e) {
            throw isVisiting[0] ? e : TransferMessages.unreadable(file.name(), requireNonNull(e.getCause()));
        }
    }

    private static RecordSource.Origin origin(FileTable table, int headerCells) {
        return switch (table.cells()) {
            case TYPED -> RecordSource.Origin.DOCUMENT;
            case TEXT -> RecordSource.Origin.PLAIN_TEXT;
            case CSV -> RecordSource.Origin.COMMAS;
            // A file of one column has no separator, so it says nothing about its locale.
            case SEMICOLON_CSV -> headerCells > 1 ? RecordSource.Origin.SEMICOLONS : RecordSource.Origin.COMMAS;
        };
    }

    /** A line with too few or too many cells has been cut short, or has its values in the wrong columns. */
    private static DataRecord checkWidth(DataRecord entry, int width, boolean allowsShort) {
        int size = entry.cells().size();
        if (size == width || entry.flaw() != null || (size > width ? HeaderRow.width(entry) <= width : allowsShort)) {
            return entry;
        }
        return new DataRecord(
                entry.line(),
                entry.cells(),
                TransferMessages.get("record.width", size > width ? HeaderRow.width(entry) : size, width));
    }
}
