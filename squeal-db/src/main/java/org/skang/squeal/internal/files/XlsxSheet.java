package org.skang.squeal.internal.files;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.math.BigDecimal;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.skang.format.DataRecord;
import org.skang.squeal.internal.sheet.CellRange;
import org.skang.squeal.internal.sheet.Sheet;
import org.skang.squeal.internal.sheet.SheetMessages;
import org.skang.squeal.internal.sheet.SheetRow;
import org.skang.squeal.internal.sheet.XmlCursor;

/** Streams the rows of one sheet of an XLSX workbook. A row or cell with no address follows the one before it. */
final class XlsxSheet implements Sheet.Cursor {
    private static final Pattern ERROR = Pattern.compile("#(N/A|[A-Z_/0]+[!?])");
    private static final int LONGEST_NUMBER = 2000;

    private final XlsxFile workbook;
    private final String part;
    private final XmlCursor xml;
    private DataRecord row = new DataRecord(0, List.of(), null);

    /** What is inside a cell's element. Each is null if it is not there. */
    private record Content(
            @Nullable String formula, @Nullable String value) {
        static Content read(XmlCursor xml) throws IOException {
            String formula = null;
            String value = null;
            for (int cell = xml.depth(); xml.nextWithin(cell); ) {
                switch (xml.name()) {
                    case "f" -> formula = xml.text();
                    case "v" -> value = xml.text();
                    case "is" -> value = XlsxFile.richText(xml);
                    default -> xml.skip();
                }
            }
            return new Content(formula, value);
        }
    }

    XlsxSheet(XlsxFile workbook, String part, XmlCursor xml) {
        this.workbook = workbook;
        this.part = part;
        this.xml = xml;
    }

    /** Whether no formula in a sheet has a result other than 0. */
    static boolean hasOnlyZeroResults(XmlCursor xml) throws IOException {
        while (xml.find("c", 0)) {
            Content content = Content.read(xml);
            if (content.formula != null
                    && !requireNonNullElse(content.value, "").matches("0?")) {
                return false;
            }
        }
        return true;
    }

    @Override
    public boolean next() throws IOException {
        // The rows are children of sheetData. Anchors of buttons and pictures have elements of that name further down.
        do {
            if (!xml.find("row", 0)) {
                return false;
            }
        } while (xml.depth() != 3);
        long line = xml.count("r", 0);
        SheetRow cells = new SheetRow(workbook.file().name());
        int column = -1;
        for (int element = xml.depth(); xml.find("c", element); ) {
            String address = xml.attribute("r");
            int named = CellRange.column(address);
            column = named < 0 ? column + 1 : named;
            line = line > 0 || address.isEmpty()
                    ? line
                    : CellRange.parse(address).top();
            if (!cells.set(column, cell())) {
                throw new IOException(SheetMessages.get("damage.twice", address));
            }
        }
        row = cells.at(Math.max(row.line() + 1, line));
        return true;
    }

    @Override
    public DataRecord row() {
        return row;
    }

    @Override
    public void close() throws IOException {
        xml.close();
    }

    private @Nullable Object cell() throws IOException {
        String type = xml.attribute("t");
        long style = xml.count("s", 0);
        Content content = Content.read(xml);
        String formula = content.formula;
        String value = content.value;
        boolean isText = type.equals("str") || type.equals("inlineStr");
        if (value == null || (!isText && value.isBlank())) {
            return formula == null ? null : SheetMessages.noResult(formula);
        }
        if (formula != null && value.equals("0") && workbook.hasStandInResults(part)) {
            return SheetMessages.noResult(formula);
        }
        return switch (type) {
            case "s" -> text(workbook.sharedText(value), formula != null);
            case "str", "inlineStr" -> text(value, formula != null);
            case "b" -> value.strip().matches("(?i)1|true");
            case "e" -> SheetMessages.errorCell(value);
            case "d" -> workbook.date(value.strip(), style);
            default -> number(value.strip(), style);
        };
    }

    private @Nullable Object text(String stored, boolean isResult) {
        if (isResult && ERROR.matcher(stored).matches()) {
            return SheetMessages.errorCell(stored);
        }
        // Spaces that were escaped are meant, as those in a quoted CSV cell are.
        String text = workbook.file().text(stored);
        return text == null || (isResult && text.isEmpty()) ? null : SheetText.unescape(text);
    }

    /** Some programs leave out the type of a text. */
    private Object number(String stored, long style) {
        try {
            return stored.length() > LONGEST_NUMBER ? stored : workbook.number(new BigDecimal(stored), style);
        } catch (NumberFormatException e) {
            return stored;
        }
    }
}
