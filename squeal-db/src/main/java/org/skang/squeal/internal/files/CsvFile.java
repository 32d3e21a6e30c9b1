package org.skang.squeal.internal.files;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import java.io.IOException;
import java.io.Reader;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.skang.format.DataRecord;
import org.skang.format.RecordScanner;
import org.skang.format.SourceFile;
import org.skang.transfer.TransferException;

/** The records of separated text, less the empty ones. */
record CsvFile(SourceFile file, char separator, boolean isSpaced, boolean keepsSpaces) implements RecordScanner {
    private static final Pattern SEPARATOR_LINE = Pattern.compile("(?i)\"?sep=([^\"\\r\\n])\"?[,;\\t]*(?=[\\r\\n])");
    private static final Pattern IN_NAME = Pattern.compile("\\p{L}, |\\([^()]{0,40},");
    private static final int SAMPLE = 1 << 16;

    /** FastCSV lets a quote that is never closed swallow the rest of the file. Appending this line detects that. */
    private static final String END = "\uFFFF\uFFFE\uFFFF";

    /** Picks the separator under which the header names the most fields and the most rows have its width. */
    static CsvFile sniff(SourceFile file, String separators, boolean keepsSpaces) throws IOException {
        String sample = sample(file);
        Matcher declared = SEPARATOR_LINE.matcher(sample);
        String candidates = declared.lookingAt() ? declared.group(1) : separators;
        CsvFile best = null;
        double bestScore = -1;
        for (int i = 0; i < candidates.length(); i++) {
            char separator = candidates.charAt(i);
            boolean isSpaced = separator != '\t' && !keepsSpaces && sample.contains(separator + " ");
            CsvFile candidate = new CsvFile(file, separator, isSpaced, keepsSpaces);
            double score = candidate.score(sample, file::isFieldName);
            if (score > bestScore) {
                best = candidate;
                bestScore = score;
            }
        }
        return requireNonNull(best);
    }

    @Override
    public void scan(Predicate<DataRecord> visitor) {
        try {
            scan(file.openText(), visitor);
        } catch (IOException e) {
            throw TransferMessages.unreadable(file.name(), e);
        }
    }

    /**
     * Mends a header such as {@code name,price, net,unit}, which has more cells than any row because a name has the separator in it.
     */
    FileHeader rejoin(FileHeader header) throws IOException {
        if (header.rows().size() != 1 || header.lastLine() > HeaderRow.SEARCHED) {
            return header;
        }
        int widest = head(2 * HeaderRow.SEARCHED).stream()
                .filter(row -> row.line() > header.lastLine())
                .mapToInt(row -> row.cells().size())
                .max()
                .orElse(0);
        if (widest < 2 || widest >= header.names().size()) {
            return header;
        }
        String line = file.lines()
                .head((int) header.lastLine())
                .get((int) header.lastLine() - 1)
                .text(0);
        String between = Pattern.quote(String.valueOf(separator));
        for (String notInName : List.of("(?![^(]*\\))", "(?! )")) {
            List<String> names = Stream.of(line.split(between + notInName, widest + 1))
                    .map(String::strip)
                    .toList();
            if (names.size() == widest && line.indexOf('"') < 0) {
                return new FileHeader(
                        names,
                        List.of(DataRecord.of(header.lastLine(), names.toArray())),
                        header.titles(),
                        header.passed());
            }
        }
        return header;
    }

    private void scan(Reader text, Predicate<DataRecord> visitor) throws IOException {
        CsvCells cells = new CsvCells(file.name(), keepsSpaces);
        try (CsvReader<DataRecord> reader = CsvReader.builder()
                .fieldSeparator(separator)
                .allowExtraFields(true)
                .allowMissingFields(true)
                .trimWhitespacesAroundQuotes(isSpaced)
                .maxBufferSize(ReadLimits.RECORD)
                .build(cells, new Ended(text))) {
            for (DataRecord entry : reader) {
                if (entry.cell(entry.cells().size() - 1) instanceof String last && last.endsWith(END)) {
                    if (last.equals(END) && entry.cells().size() == 1) {
                        continue;
                    }
                    if (last.endsWith("\n" + END)) {
                        throw TransferMessages.error("csv.unclosed", file.name(), Long.toString(entry.line()));
                    }
                }
                boolean isDeclaration = entry.line() == 1 && entry.text(0).matches("(?is)sep=.?");
                if (!isDeclaration && !visitor.test(entry)) {
                    return;
                }
            }
        } catch (CsvParseException e) {
            throw explain(e, Long.toString(cells.line()));
        }
    }

    private TransferException explain(CsvParseException failure, String line) {
        Throwable cause = requireNonNullElse(failure.getCause(), failure);
        if (cause instanceof TransferException known) {
            return known;
        }
        return cause instanceof OutOfMemoryError
                        || String.valueOf(cause.getMessage()).contains("buffer size")
                ? TransferMessages.error("limit.record", file.name(), line, ReadLimits.RECORD)
                : TransferMessages.error("csv.afterQuote", file.name(), line);
    }

    private double score(String sample, Predicate<String> isKnown) throws IOException {
        List<DataRecord> head = new ArrayList<>();
        try {
            scan(new StringReader(sample), entry -> head.add(entry) && head.size() < HeaderRow.SEARCHED);
        } catch (TransferException wrongSeparatorOrCutShort) {
            // The records before the failure still count, and the real reading reports it if it is real.
            head.add(DataRecord.of(0, new Object[0]));
        }
        if (head.isEmpty()) {
            return 0;
        }
        int at = HeaderRow.find(head, isKnown);
        DataRecord header = head.get(at);
        int width = header.cells().size();
        List<DataRecord> rows = head.subList(at, head.size());
        double alike = rows.stream()
                .mapToInt(row -> row.cells().size())
                .mapToDouble(size -> size == width ? 1 : size > 1 && size < width ? 0.5 : 0)
                .average()
                .orElse(0);
        // "Price, net" and "Size (w,h)" are one name each, unless the rows are split there too and nothing else splits
        // them.
        boolean isInName = separator == ','
                && sample.lines().skip(Math.max(0, header.line() - 1)).limit(1).anyMatch(IN_NAME.asPredicate());
        boolean splits = width > 1
                && (!isInName
                        || rows.size() == 1
                        || rows.stream().skip(1).anyMatch(row -> row.cells().size() > 1));
        // Commas are common in text and in numbers, so any other separator that fits as well is the likelier.
        double breadth =
                separator == ',' && isInName ? 0 : Math.min(width, 100) / 1000.0 + (separator == ',' ? 0 : 0.0005);
        long known = splits || width == 1 ? HeaderRow.known(header, isKnown) : 0;
        return 4 * known * (width == 1 ? 1 : alike) + alike - 0.5 * at / head.size() + (splits ? 2 + breadth : 0);
    }

    private static String sample(SourceFile file) throws IOException {
        try (Reader text = file.openText()) {
            char[] start = new char[SAMPLE];
            return new String(start, 0, Math.max(0, text.read(start)));
        }
    }

    private static final class Ended extends Reader {
        private final Reader text;
        private final Reader end = new StringReader("\n" + END);

        Ended(Reader text) {
            this.text = text;
        }

        @Override
        public int read(char[] buffer, int offset, int length) throws IOException {
            int count = text.read(buffer, offset, length);
            return count >= 0 ? count : end.read(buffer, offset, length);
        }

        @Override
        public void close() throws IOException {
            text.close();
        }
    }
}
