package org.skang.office.internal.sheet;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.math.BigDecimal;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.skang.format.SheetNumber;
import org.skang.squeal.internal.sheet.CellFormat;
import org.skang.squeal.internal.sheet.SheetDates;
import org.skang.squeal.internal.sheet.SheetLimits;
import org.skang.squeal.internal.sheet.SheetMessages;
import org.skang.squeal.internal.sheet.WorkbookFile;
import org.skang.squeal.internal.sheet.XmlCursor;

/** Reads OpenDocument cells. Each has a typed value in its attributes and the text that is shown inside it. */
final class OdsCell {
    private static final String OFFICE = "urn:oasis:names:tc:opendocument:xmlns:office:1.0";
    private static final String CALC = "urn:org:documentfoundation:names:experimental:calc:xmlns:calcext:1.0";
    private static final Map<String, String> VALUES =
            Map.of("date", "date-value", "time", "time-value", "boolean", "boolean-value", "string", "string-value");
    private static final Pattern ERROR = Pattern.compile("#(N/A|[A-Z_/0]+[!?])|Err:\\d+");

    /** A whole number with its digits in groups, and perhaps a unit. */
    private static final Pattern QUANTITY =
            Pattern.compile("\\D*([1-9]\\d*|[1-9]\\d{0,2}([\\h,.'\u2019]\\d{2,3})*[\\h,.'\u2019]\\d{3}|0|0[.,]0+)\\D*");

    private static final int LONGEST_NUMBER = 2000;
    private static final int LONGEST_CODE = 100;

    private final XmlCursor xml;
    private final WorkbookFile file;
    private final long fileSize;
    private long spacesMade;

    OdsCell(XmlCursor xml, WorkbookFile file, long fileSize) {
        this.xml = xml;
        this.file = file;
        this.fileSize = fileSize;
    }

    /** Reads to the end of the cell that has just begun. */
    @Nullable
    Object read() throws IOException {
        String type = xml.attribute(OFFICE, "value-type");
        String formula = xml.attribute("formula");
        boolean isError = xml.attribute(CALC, "value-type").equals("error");
        String stored = xml.attribute(OFFICE, VALUES.getOrDefault(type, "value"));
        String shown = shownText();
        if (isError
                || (!formula.isEmpty() && shown != null && ERROR.matcher(shown).matches())) {
            return SheetMessages.errorCell(requireNonNullElse(shown, ""));
        }
        // A program that cannot calculate stores no value, or a 0 that nothing shows.
        if (!formula.isEmpty()
                && shown == null
                && (stored.equals("0") || (stored.isEmpty() && !type.equals("string")))) {
            return SheetMessages.noResult(formula.replaceFirst("^(\\w+:)?=", ""));
        }
        if (stored.isEmpty() || type.equals("string")) {
            String text = stored.isEmpty() ? requireNonNullElse(shown, "") : stored;
            return text.isEmpty() ? null : file.text(text);
        }
        return switch (type) {
            case "boolean" -> stored.matches("(?i)true|1");
            case "date", "time" -> SheetDates.parse(stored);
            default -> number(stored.strip(), type.equals("float") ? shown : null);
        };
    }

    /** A number is a code if the sheet shows its very digits, padded with zeros or divided as no quantity is. */
    private static Object number(String stored, @Nullable String shown) {
        Object value;
        try {
            value = stored.length() > LONGEST_NUMBER ? stored : CellFormat.GENERAL.value(new BigDecimal(stored), false);
        } catch (NumberFormatException e) {
            return stored;
        }
        if (value instanceof SheetNumber number
                && shown != null
                && !shown.equals(stored)
                && shown.length() <= LONGEST_CODE
                && !QUANTITY.matcher(shown).matches()
                && !shown.matches("\\D*\\d+([.,]\\d+)?([eE][+-]\\d+|%).*|\\D*0[.,]\\d+\\D*")
                && shown.replaceAll("\\D", "").replaceFirst("^0+(?=.)", "").equals(number.toString())) {
            return number.shownAs(shown.strip());
        }
        return value;
    }

    /** The paragraphs, without comments and pictures; null if there are none. */
    private @Nullable String shownText() throws IOException {
        StringBuilder text = null;
        for (int cell = xml.depth(); xml.nextWithin(cell); ) {
            if (xml.name().equals("p") || xml.name().equals("h")) {
                text = text == null ? new StringBuilder() : text.append('\n');
                readParagraph(text);
            } else if (!xml.name().startsWith("list")) {
                xml.skip();
            }
        }
        return text == null ? null : text.toString();
    }

    private void readParagraph(StringBuilder text) throws IOException {
        for (int paragraph = xml.depth(); xml.nextWithin(paragraph, text); ) {
            switch (xml.name()) {
                case "s" -> {
                    long spaces = xml.count("c", 1);
                    spacesMade += spaces;
                    SheetLimits.checkText(text.length() + spaces, file.name());
                    SheetLimits.checkUnpacked(spacesMade, fileSize, file.name());
                    text.append(" ".repeat((int) spaces));
                }
                case "tab" -> text.append('\t');
                case "line-break" -> text.append('\n');
                case "annotation", "ruby-text", "frame" -> xml.skip();
                default -> {}
            }
        }
    }
}
