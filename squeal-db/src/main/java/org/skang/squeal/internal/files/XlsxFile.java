package org.skang.squeal.internal.files;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Row;
import org.dhatim.fastexcel.reader.SheetVisibility;
import org.jspecify.annotations.Nullable;
import org.skang.format.DataRecord;
import org.skang.format.FileTable;
import org.skang.format.SheetNumber;
import org.skang.internal.UserFiles;
import org.skang.transfer.TransferException;
import org.skang.value.Unparsed;

/** Reads the sheets of a workbook, less their empty rows. Each scan opens the file again. */
final class XlsxFile {
    private static final Pattern ERROR = Pattern.compile("#(N/A|[A-Z_/0]+[!?])");
    private static final Pattern LITERAL_IN_FORMAT =
            Pattern.compile("\"[^\"]*\"|[\\\\_*].|\\[(?![hms]+])[^]]*]|general|e[+-]");
    private static final int LAST_DAY = 2_958_465;
    private static final int LARGEST_EXPONENT = 400;

    private final Path file;
    private final String name;
    private final XlsxArchive archive;
    private final Map<Integer, CellFormat> cellFormats = new HashMap<>();
    private final boolean keepsSpaces;

    /** What a number format makes of a number. */
    private record CellFormat(boolean hasDate, boolean hasTime, int digits) {}

    private XlsxFile(Path file, String name, XlsxArchive archive, boolean keepsSpaces) {
        this.keepsSpaces = keepsSpaces;
        this.file = file;
        this.name = name;
        this.archive = archive;
    }

    /** Checks the archive, and lists the sheets without reading them. */
    static List<FileTable> sheets(Path file, String name, boolean keepsSpaces) {
        try {
            XlsxFile xlsx = new XlsxFile(file, name, XlsxArchive.inspect(file, name), keepsSpaces);
            try (ReadableWorkbook workbook = xlsx.workbook()) {
                return workbook.getSheets()
                        .map(sheet -> FileTable.ofGrid(visitor -> xlsx.scan(sheet.getIndex(), visitor))
                                .named(sheet.getName())
                                .hidden(sheet.getVisibility() != SheetVisibility.VISIBLE))
                        .toList();
            }
        } catch (IOException e) {
            throw damaged(name, e);
        }
    }

    private void scan(int sheet, Predicate<DataRecord> visitor) {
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
            return Math.abs(number.scale()) > LARGEST_EXPONENT ? number.toString() : number(number, cellFormat(cell));
        }
        if (!(value instanceof String text)) {
            return value;
        }
        // Spaces that were escaped are meant, as those in a quoted CSV cell are.
        String bare = keepsSpaces ? text : text.strip();
        return bare.isEmpty() && (isFormula || !text.isEmpty()) ? null : SheetText.unescape(bare);
    }

    private Object number(BigDecimal stored, CellFormat shown) {
        SheetNumber number = new SheetNumber(stored, shown.digits, archive.from1904());
        if (!(shown.hasDate || shown.hasTime) || stored.signum() < 0 || stored.doubleValue() >= LAST_DAY + 1) {
            return number;
        }
        LocalDateTime moment = number.moment();
        if (!shown.hasDate && stored.doubleValue() < 1) {
            return moment.toLocalTime();
        }
        return !shown.hasTime && moment.toLocalTime().equals(LocalTime.MIDNIGHT) ? moment.toLocalDate() : moment;
    }

    private CellFormat cellFormat(Cell cell) {
        return cellFormats.computeIfAbsent(requireNonNullElse(cell.getDataFormatId(), 0), id -> {
            // The East Asian date formats are built in, and have no text.
            boolean isBuiltInDate = (id >= 27 && id <= 36) || (id >= 50 && id <= 58);
            String format = requireNonNullElse(cell.getDataFormatString(), isBuiltInDate ? "d" : "");
            String codes =
                    LITERAL_IN_FORMAT.matcher(format.toLowerCase(Locale.ROOT)).replaceAll("");
            boolean hasTime = codes.matches(".*[hs].*");
            return new CellFormat(
                    codes.matches(hasTime ? ".*[dy].*" : ".*[dmy].*"),
                    hasTime,
                    format.matches("0{2,40}") ? format.length() : 0);
        });
    }

    private interface Parse<T> {
        T run() throws IOException;
    }

    /** fastexcel throws arbitrary unchecked exceptions for a malformed workbook. */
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
