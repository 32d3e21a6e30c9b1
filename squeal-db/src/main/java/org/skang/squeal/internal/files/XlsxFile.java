package org.skang.squeal.internal.files;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.Collections;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Row;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;
import org.jspecify.annotations.Nullable;
import org.skang.format.DataRecord;
import org.skang.format.RecordScanner;
import org.skang.internal.UserFiles;
import org.skang.transfer.TransferException;
import org.skang.value.Unparsed;

/** The rows of one sheet of a workbook, less the empty ones. */
final class XlsxFile implements RecordScanner {
    private static final Pattern ERROR = Pattern.compile("#(N/A|[A-Z_/0]+[!?])");
    private static final Pattern LITERAL_IN_FORMAT =
            Pattern.compile("\"[^\"]*\"|[\\\\_*].|\\[(?![hms]+])[^]]*]|general|e[+-]");
    private static final int LAST_DAY = 2_958_465;
    private static final int LARGEST_EXPONENT = 400;

    private final Path file;
    private final String name;
    private final XlsxArchive archive;
    private final Map<Integer, Look> looks = new HashMap<>();
    private final boolean keepsSpaces;
    private List<Sheet> sheets = List.of();
    private int sheet;

    /** What a number format makes of a number. */
    private record Look(boolean hasDate, boolean hasTime, int digits) {}

    private XlsxFile(Path file, String name, XlsxArchive archive, boolean keepsSpaces) {
        this.keepsSpaces = keepsSpaces;
        this.file = file;
        this.name = name;
        this.archive = archive;
    }

    /** Opens the sheet that was asked for, or else the visible one whose header is best known, and then the widest. */
    static XlsxFile open(Path file, String name, InputFile.Reading reading) {
        try {
            XlsxFile workbook = new XlsxFile(file, name, XlsxArchive.inspect(file, name), reading.isRaw());
            workbook.choose(reading.sheet(), reading.isKnown(), reading.notes());
            return workbook;
        } catch (IOException e) {
            throw damaged(name, e);
        }
    }

    List<String> sheetNames() {
        return sheets.stream().map(Sheet::getName).toList();
    }

    @Override
    public void scan(Predicate<DataRecord> visitor) {
        try (ReadableWorkbook workbook = workbook();
                Stream<Row> rows =
                        parsing(() -> workbook.getSheet(sheet).orElseThrow().openStream())) {
            Iterator<Row> each = rows.iterator();
            long line = 0;
            while (parsing(each::hasNext)) {
                Row row = each.next();
                line = Math.max(line + 1, row.getRowNum());
                DataRecord entry = entry(row, line);
                if (entry.cells().stream().anyMatch(value -> value != null && !value.equals(""))
                        && !visitor.test(entry)) {
                    return;
                }
            }
        } catch (IOException e) {
            throw damaged(name, e);
        }
    }

    private void choose(@Nullable String asked, Predicate<String> isKnown, Consumer<String> notes) throws IOException {
        try (ReadableWorkbook workbook = workbook()) {
            sheets = workbook.getSheets().toList();
        }
        Map<Sheet, Long> scores = new LinkedHashMap<>();
        for (Sheet each : sheets) {
            if (asked == null
                    ? each.getVisibility() == SheetVisibility.VISIBLE
                    : each.getName().equalsIgnoreCase(asked)) {
                sheet = each.getIndex();
                List<DataRecord> head = head(HeaderRow.SEARCHED);
                scores.put(
                        each,
                        head.stream()
                                .mapToLong(row ->
                                        HeaderRow.known(row, isKnown) * ReadLimits.COLUMNS + HeaderRow.filled(row))
                                .max()
                                .orElse(-1));
            }
        }
        if (scores.isEmpty()) {

            throw TransferMessages.error(
                    "xlsx.noSheet", name, requireNonNullElse(asked, ""), String.join(", ", sheetNames()));
        }
        Sheet best =
                Collections.max(scores.entrySet(), Map.Entry.comparingByValue()).getKey();
        sheet = best.getIndex();
        scores.entrySet()
                .removeIf(other -> other.getValue() < 0 || other.getKey().equals(best));
        if (!scores.isEmpty()) {
            notes.accept(TransferMessages.get(
                    "note.sheets",
                    best.getName(),
                    scores.keySet().stream().map(Sheet::getName).collect(Collectors.joining(", "))));
        }
    }

    private ReadableWorkbook workbook() throws IOException {
        return parsing(() -> new ReadableWorkbook(file.toFile(), new ReadingOptions(archive.hasStyles(), true)));
    }

    private DataRecord entry(Row row, long line) {
        if (row.getCellCount() > ReadLimits.COLUMNS) {
            throw TransferMessages.error("limit.columns", name, ReadLimits.COLUMNS);
        }
        @Nullable Object[] cells = new Object[row.getCellCount()];
        for (int i = 0; i < cells.length; i++) {
            cells[i] = row.hasCell(i) ? value(row.getCell(i)) : null;
        }
        return DataRecord.of(line, cells);
    }

    private @Nullable Object value(Cell cell) {
        Object value = cell.getValue();
        boolean isFormula = cell.getType() == CellType.FORMULA;
        if (cell.getType() == CellType.ERROR
                || (isFormula
                        && value instanceof String text
                        && ERROR.matcher(text).matches())) {
            return new Unparsed(String.valueOf(cell.getRawValue()), TransferMessages.get("cell.error"));
        }
        if (value == null && cell.getFormula() != null && cell.getRawValue() == null) {
            return new Unparsed("=" + cell.getFormula(), TransferMessages.get("cell.noResult"));
        }
        if (value instanceof BigDecimal number) {
            return Math.abs(number.scale()) > LARGEST_EXPONENT ? number.toString() : number(number, look(cell));
        }
        if (!(value instanceof String text)) {
            return value;
        }
        // Spaces that were escaped are meant, as those in a quoted CSV cell are.
        String bare = keepsSpaces ? text : text.strip();
        return bare.isEmpty() && (isFormula || !text.isEmpty()) ? null : SheetText.unescape(bare);
    }

    private Object number(BigDecimal stored, Look look) {
        SheetNumber number = new SheetNumber(stored, look.digits, archive.from1904());
        if (!(look.hasDate || look.hasTime) || stored.signum() < 0 || stored.doubleValue() >= LAST_DAY + 1) {
            return number;
        }
        LocalDateTime moment = number.moment();
        if (!look.hasDate && stored.doubleValue() < 1) {
            return moment.toLocalTime();
        }
        return !look.hasTime && moment.toLocalTime().equals(LocalTime.MIDNIGHT) ? moment.toLocalDate() : moment;
    }

    private Look look(Cell cell) {
        return looks.computeIfAbsent(requireNonNullElse(cell.getDataFormatId(), 0), id -> {
            // The East Asian date formats are built in, and have no text.
            boolean isBuiltInDate = (id >= 27 && id <= 36) || (id >= 50 && id <= 58);
            String format = requireNonNullElse(cell.getDataFormatString(), isBuiltInDate ? "d" : "");
            String codes =
                    LITERAL_IN_FORMAT.matcher(format.toLowerCase(Locale.ROOT)).replaceAll("");
            boolean hasTime = codes.matches(".*[hs].*");
            return new Look(
                    codes.matches(hasTime ? ".*[dy].*" : ".*[dmy].*"),
                    hasTime,
                    format.matches("0{2,40}") ? format.length() : 0);
        });
    }

    private interface Parse<T> {
        T run() throws IOException;
    }

    /** The library meets a malformed workbook with whatever unchecked exception happens to come first. */
    private <T> T parsing(Parse<T> parse) throws IOException {
        try {
            return parse.run();
        } catch (RuntimeException e) {
            throw new IOException(e.getMessage(), e);
        } catch (OutOfMemoryError e) {
            throw TransferMessages.error("limit.texts", name);
        }
    }

    private static TransferException damaged(String name, IOException cause) {
        return new TransferException(
                TransferMessages.get("xlsx.damaged", name, TransferMessages.abbreviate(UserFiles.reason(cause))),
                cause);
    }
}
