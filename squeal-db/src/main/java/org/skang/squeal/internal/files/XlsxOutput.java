package org.skang.squeal.internal.files;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.ArrayList;
import java.util.List;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.jspecify.annotations.Nullable;
import org.skang.format.FileTable;
import org.skang.format.SheetNumber;
import org.skang.value.IsoText;
import org.skang.value.Numbers;

/** A workbook of one sheet. A value that a spreadsheet's numbers and dates cannot hold exactly is written as text. */
final class XlsxOutput {
    /** The rows that fit below the header. */
    static final int MAX_ROWS = 1_048_575;

    private static final int LONGEST_CELL = 32_767;
    private static final int ROWS_HELD = 500;
    private static final int CHARACTERS_HELD = 2_000_000;
    private static final int WIDEST = 50;
    private static final int NANOS_PER_MILLI = 1_000_000;
    private static final double NANOS_PER_DAY = 86_400e9;

    /** Spreadsheets disagree about the days before this one. */
    private static final LocalDate FIRST_DAY = LocalDate.of(1900, 3, 1);

    private final Workbook workbook;
    private final Worksheet sheet;
    private final List<String> headers;
    private final @Nullable String[] numberFormats;
    private final @Nullable String[] dateFormats;
    private final int[] widths;
    private int row;
    private long held;

    XlsxOutput(OutputStream out, String title, List<String> headers) {
        this.headers = headers;
        numberFormats = new String[headers.size()];
        dateFormats = new String[headers.size()];

        workbook = new Workbook(out, "Skang", null);
        sheet = workbook.newWorksheet(
                title.replaceAll("[\\p{Cc}']", " ").isBlank() ? "Rows" : title.replaceAll("[\\p{Cc}']", " "));
        widths = new int[headers.size()];
        write(new ArrayList<>(headers));
        sheet.range(0, 0, 0, Math.max(0, headers.size() - 1)).style().bold().set();
        sheet.freezePane(0, 1);
    }

    void takeFormats(FileTable table) {
        for (int column = 0; column < headers.size(); column++) {
            numberFormats[column] = CellFormats.ofNumbers(table.format(column));
            dateFormats[column] = CellFormats.ofDates(table.format(column));
        }
    }

    void write(List<@Nullable Object> cells) {
        if (row > MAX_ROWS) {
            throw TransferMessages.error("file.tooManyRows", "XLSX", MAX_ROWS);
        }
        if (held > CHARACTERS_HELD || (row + 1) % ROWS_HELD == 0) {
            flush();
        }
        for (int column = 0; column < cells.size(); column++) {
            Object cell = cells.get(column);
            if (cell != null) {
                put(column, cell);
            }
        }
        row++;
    }

    void finish() throws IOException {
        flush();
        workbook.finish();
    }

    private void put(int column, Object value) {
        String text = IsoText.of(value);
        held += text.length();
        widen(column, text.length());
        if (value instanceof Boolean truth) {
            sheet.value(row, column, truth);
        } else if (value instanceof SheetNumber number && number.digits() == 0) {
            sheet.value(row, column, number.stored());
        } else if (value instanceof Number number && fits(number)) {
            sheet.value(row, column, number);
            showDigits(column, number, text);
        } else if (!putMoment(column, value)) {
            if (text.length() > LONGEST_CELL) {
                throw TransferMessages.error(
                        "xlsx.tooLong", row + 1, column < headers.size() ? headers.get(column) : "", LONGEST_CELL);
            }
            sheet.inlineString(row, column, SheetText.escape(text));
        }
    }

    /** The general format would show 2.50 as 2.5, and twelve digits with an exponent. */
    private void showDigits(int column, Number number, String text) {
        int places = number instanceof BigDecimal decimal ? Math.min(decimal.scale(), Numbers.DOUBLE_DIGITS) : 0;
        String format = column < widths.length ? numberFormats[column] : null;
        if (format != null) {
            // The library puts a format into its XML as it is.
            sheet.style(row, column)
                    .format(format.replace("&", "&amp;").replace("<", "&lt;").replace("\"", "&quot;"))
                    .set();
            // A number that is too wide shows as ####, and later rows may have larger ones.
            widen(column, String.valueOf(number.longValue()).length() * 4 / 3 + format.length());
        } else if (places > 0 || (text.length() > 11 && !(number instanceof Double))) {
            sheet.style(row, column)
                    .format(places > 0 ? "0." + "0".repeat(places) : "0")
                    .set();
        }
    }

    private boolean putMoment(int column, Object value) {
        LocalDate date = value instanceof LocalDateTime moment
                ? moment.toLocalDate()
                : value instanceof LocalDate day ? day : null;
        LocalTime time = value instanceof LocalDateTime moment
                ? moment.toLocalTime()
                : value instanceof LocalTime clock ? clock : null;
        if ((date == null && time == null)
                || (date != null && (date.isBefore(FIRST_DAY) || date.getYear() > 9999))
                || (time != null && time.toNanoOfDay() % NANOS_PER_MILLI != 0)) {
            return false;
        }
        long days = date == null
                ? 0
                : date.toEpochDay() - LocalDate.of(1899, 12, 30).toEpochDay();
        sheet.value(row, column, time == null ? (Number) days : (Number) (days + time.toNanoOfDay() / NANOS_PER_DAY));
        String clock = time == null ? "" : time.equals(time.withNano(0)) ? " hh:mm:ss" : " hh:mm:ss.000";
        String own = time == null && column < widths.length ? dateFormats[column] : null;
        sheet.style(row, column)
                .format(own != null ? own : ((date == null ? "" : "yyyy-mm-dd") + clock).strip())
                .set();
        if (own != null) {
            widen(
                    column,
                    own.replace("mmmm", "September")
                            .replace("dddd", "Wednesday")
                            .length());
        }
        return true;
    }

    private void widen(int column, int characters) {
        if (column < widths.length) {
            widths[column] = Math.max(widths[column], Math.min(WIDEST, characters));
        }
    }

    /** Whether a spreadsheet keeps all of a number's digits. */
    static boolean fits(Number number) {
        if (number instanceof Double binary) {
            return Double.isFinite(binary);
        }
        BigDecimal decimal = requireNonNull(Numbers.decimal(number)).stripTrailingZeros();
        return decimal.precision() - Math.min(0, decimal.scale()) <= Numbers.DOUBLE_DIGITS && decimal.scale() < 300;
    }

    private void flush() {
        // Only the widths at the first flush are written.
        for (int column = 0; column < widths.length; column++) {
            sheet.width(column, Math.max(8, widths[column] + 2));
        }
        try {
            sheet.flush();
            held = 0;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
