package org.skang.squeal.internal.files;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.Reader;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.LongPredicate;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.skang.format.DataRecord;
import org.skang.format.RecordScanner;
import org.skang.transfer.TransferException;

/** A file opened for import: its format, encoding and header have been found, and its records can be scanned. */
public final class InputFile implements AutoCloseable {
    private final Path given;
    private final Path file;
    private final String name;
    private final Reading reading;
    private Format format = Format.CSV;
    private List<String> sheets = List.of();
    private char separator = ',';
    private final RecordSource source;

    /**
     * How to read a file.
     *
     * @param isRaw whether cells keep their spaces
     * @param isKnown whether a text is the name of a column that is expected
     * @param notes hears what was passed over or assumed
     */
    public record Reading(
            @Nullable Charset charset,
            @Nullable String sheet,
            boolean isRaw,
            Predicate<String> isKnown,
            Consumer<String> notes) {}

    /** Opens a file, or a pipe, which is first copied. Throws {@link TransferException} naming the cause. */
    public InputFile(Path given, Reading reading) {
        this.given = given;
        this.reading = reading;
        name = String.valueOf(given.getFileName());
        try {
            file = Files.isRegularFile(given) ? given : spool(given);
            source = open();
        } catch (IOException e) {
            throw TransferMessages.unreadable(given.toString(), e);
        }
    }

    /** The records below the header. */
    public RecordSource source() {
        return source;
    }

    /** The names of a workbook's sheets; empty for any other file. */
    public List<String> sheets() {
        return sheets;
    }

    /** Copies some of the records to a new file of the same kind, beside this one if it can be, and returns its path. */
    public Path saveRejected(LongPredicate isRejected) {
        String stem = (file.equals(given) ? name.replaceFirst("\\.\\w+$", "") : "import") + ".rejected";
        Path sibling =
                file.equals(given) && Files.isWritable(given.toAbsolutePath().resolveSibling("."))
                        ? given
                        : Path.of(name);
        Path target = sibling.resolveSibling(stem + format.extension());
        // An earlier one may hold someone's corrections.
        for (int copy = 2; Files.exists(target); copy++) {
            target = sibling.resolveSibling(stem + "-" + copy + format.extension());
        }
        AtomicFile.write(target, out -> {
            RecordWriter writer = source.origin().isSeparated()
                    ? new CsvOutput(out, separator, source.headers(), false)
                    : RecordWriter.of(format, out, "Rejected", source.headers(), false);
            source.records().scan(entry -> {
                if (isRejected.test(entry.line())) {
                    writer.copy(entry);
                }
                return true;
            });
            writer.finish(note -> {});
        });
        return target;
    }

    @Override
    public void close() {
        if (!file.equals(given)) {
            AtomicFile.discard(file);
        }
    }

    private RecordSource open() throws IOException {
        try {
            return detect();
        } catch (IOException | RuntimeException e) {
            close();
            throw e;
        }
    }

    private RecordSource detect() throws IOException {
        String start = Encoding.start(file);
        if (start.equals("d0cf11e0") || start.startsWith("1f8b") || start.equals("25504446")) {
            throw TransferMessages.error(start.equals("d0cf11e0") ? "xlsx.old" : "file.binary", name);
        }
        if (start.equals("504b0304")) {
            format = Format.XLSX;
            XlsxFile workbook = XlsxFile.open(file, name, reading);
            sheets = workbook.sheetNames();
            return belowHeader(workbook, "place.row");
        }
        Charset charset = Encoding.of(file, name, reading.charset);
        if (charset.equals(Encoding.WESTERN) && reading.charset == null) {
            reading.notes.accept(TransferMessages.get("note.western", name));
        }
        Format named = Format.named(given);
        int first = firstCharacter(charset);
        if (first < 0) {
            // JSON Lines has no other way to say that there are no rows.
            if (named != Format.JSON_LINES) {
                throw TransferMessages.error("file.empty", name);
            }
            return new RecordSource(name, List.of(), visitor -> {}, "place.line", RecordSource.Origin.DOCUMENT);
        }
        if (named == Format.JSON || named == Format.JSON_LINES || (named == null && (first == '[' || first == '{'))) {
            format = requireNonNullElse(named, Format.JSON);
            return JsonFile.open(file, name, charset, reading.isKnown, reading.notes);
        }
        CsvFile csv = CsvFile.sniff(file, name, charset, reading.isRaw, reading.isKnown);
        separator = csv.separator();
        format = separator == '\t' ? Format.TSV : Format.CSV;
        return belowHeader(csv, "place.line");
    }

    private RecordSource belowHeader(RecordScanner rows, String unit) {
        List<DataRecord> head = rows.head(HeaderRow.SEARCHED);
        if (head.isEmpty()) {
            throw TransferMessages.error("file.empty", name);
        }
        int at = HeaderRow.find(head, reading.isKnown);
        DataRecord header = head.get(at);
        int width = HeaderRow.width(header);
        if (at > 0) {
            reading.notes.accept(
                    TransferMessages.get("note.title", TransferMessages.get(unit, Long.toString(header.line())), at));
        }
        RecordSource.Origin origin = origin(header.cells().size());
        List<String> headers = IntStream.range(0, width)
                .mapToObj(i -> header.text(i).strip())
                .map(text -> origin.isSeparated() && !reading.isRaw ? FormulaEscaping.unescape(text) : text)
                .toList();
        RecordScanner records =
                visitor -> rows.scan(entry -> entry.line() <= header.line() || visitor.test(fit(entry, width)));
        return new RecordSource(name, headers, records, unit, origin);
    }

    private RecordSource.Origin origin(int width) {
        if (format == Format.XLSX) {
            return RecordSource.Origin.DOCUMENT;
        }
        return separator == ','
                ? RecordSource.Origin.COMMAS
                : separator == ';' && width > 1 ? RecordSource.Origin.SEMICOLONS : RecordSource.Origin.TABS;
    }

    /** A line with too few or too many cells has been cut short, or has its values in the wrong columns. */
    private DataRecord fit(DataRecord entry, int width) {
        int size = entry.cells().size();
        if (size == width || (size > width ? HeaderRow.width(entry) <= width : format == Format.XLSX)) {
            return entry;
        }
        return new DataRecord(
                entry.line(),
                entry.cells(),
                TransferMessages.get("record.width", size > width ? HeaderRow.width(entry) : size, width));
    }

    private int firstCharacter(Charset charset) throws IOException {
        try (Reader text = Encoding.open(file, charset)) {
            int first = text.read();
            while (first >= 0 && Character.isWhitespace(first)) {
                first = text.read();
            }
            return first;
        }
    }

    private static Path spool(Path pipe) throws IOException {
        if (Files.isDirectory(pipe)) {
            throw new IOException(TransferMessages.get("file.folder"));
        }
        try (InputStream content = Files.newInputStream(pipe)) {
            Path copy = Files.createTempFile(
                    "skang", requireNonNullElse(Format.named(pipe), Format.CSV).extension());
            try (OutputStream out = Files.newOutputStream(copy)) {
                content.transferTo(out);
            }
            return copy;
        }
    }
}
