package org.skang.squeal.internal.files;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.skang.squeal.internal.sheet.CellFormat;
import org.skang.squeal.internal.sheet.CellRange;
import org.skang.squeal.internal.sheet.CheckedZip;
import org.skang.squeal.internal.sheet.Sheet;
import org.skang.squeal.internal.sheet.SheetLimits;
import org.skang.squeal.internal.sheet.SheetMessages;
import org.skang.squeal.internal.sheet.WorkbookFile;
import org.skang.squeal.internal.sheet.XmlCursor;

/** An Office Open XML workbook, transitional or strict. It holds the styles and the shared texts, but no sheet. */
final class XlsxFile {
    private static final String USUAL_PLACE = "xl/workbook.xml";

    private final WorkbookFile file;
    private final CheckedZip zip;
    private final List<CellFormat> styles = new ArrayList<>();
    private final List<String> texts = new ArrayList<>();
    private final List<Sheet> sheets = new ArrayList<>();
    private final Map<String, Boolean> uncalculated = new HashMap<>();
    private boolean from1904;
    private boolean hasFalseLeapDay = true;
    private boolean asksForCalculation;

    /** What one part says about another. */
    private record Link(String id, String type, String part) {}

    private XlsxFile(WorkbookFile file) throws IOException {
        this.file = file;
        zip = new CheckedZip(file.source(), "mergeCell");
        String workbook = requireNonNullElse(part(links(""), "officeDocument", USUAL_PLACE), USUAL_PLACE);
        List<Link> links = links(workbook);
        readWorkbook(workbook, links);
        String stylesPart = part(links, "styles", "xl/styles.xml");
        if (stylesPart != null) {
            readStyles(stylesPart);
        }
        String textsPart = part(links, "sharedStrings", "xl/sharedStrings.xml");
        if (textsPart != null) {
            readTexts(textsPart);
        }
    }

    /** Checks the archive, and lists the sheets without reading them. */
    static List<Sheet> sheets(WorkbookFile file) throws IOException {
        return new XlsxFile(file).sheets;
    }

    WorkbookFile file() {
        return file;
    }

    String sharedText(String index) throws IOException {
        int at = XmlCursor.parseCount(index);
        if (at >= texts.size()) {
            throw SheetMessages.misplaced(index);
        }
        return texts.get(at);
    }

    Object number(BigDecimal stored, long style) {
        return format(style).value(stored, from1904);
    }

    Object date(String iso, long style) {
        return format(style)
                .value(iso, from1904 ? LocalDate.of(1904, 1, 1) : LocalDate.of(1899, 12, hasFalseLeapDay ? 31 : 30));
    }

    /** Programs that cannot calculate store 0 for every formula, and ask the spreadsheet to calculate on opening. */
    boolean hasStandInResults(String part) throws IOException {
        if (asksForCalculation && !uncalculated.containsKey(part)) {
            try (XmlCursor xml = zip.open(part)) {
                uncalculated.put(part, XlsxSheet.hasOnlyZeroResults(xml));
            }
        }
        return uncalculated.getOrDefault(part, false);
    }

    /** The text of a shared or inline string, without the reading aids that Japanese has. */
    static String richText(XmlCursor xml) throws IOException {
        StringBuilder text = new StringBuilder();
        for (int string = xml.depth(); xml.nextWithin(string); ) {
            if (xml.name().equals("rPh")) {
                xml.skip();
            } else if (xml.name().equals("t")) {
                text.append(xml.text());
            }
        }
        return text.toString();
    }

    private CellFormat format(long style) {
        return style < styles.size() ? styles.get((int) style) : CellFormat.GENERAL;
    }

    private List<Link> links(String part) throws IOException {
        String folder = part.substring(0, part.lastIndexOf('/') + 1);
        String list = folder + "_rels/" + part.substring(folder.length()) + ".rels";
        List<Link> links = new ArrayList<>();
        if (zip.has(list)) {
            try (XmlCursor xml = zip.open(list)) {
                while (xml.find("Relationship", 0)) {
                    String target = xml.attribute("Target");
                    String path = target.startsWith("/") ? target.substring(1) : folder + target;
                    links.add(new Link(
                            xml.attribute("Id"),
                            xml.attribute("Type"),
                            path.replaceAll("[^/]+/\\.\\./|(?<![^/])\\./", "")));
                }
            }
        }
        return links;
    }

    private @Nullable String part(List<Link> links, String type, String usual) {
        return Stream.concat(
                        links.stream()
                                .filter(link -> link.type.endsWith("/" + type))
                                .map(Link::part),
                        Stream.of(usual))
                .filter(zip::has)
                .findFirst()
                .orElse(null);
    }

    private void readWorkbook(String part, List<Link> links) throws IOException {
        Map<String, String> parts = new HashMap<>();
        links.forEach(link -> parts.put(link.id, link.part));
        try (XmlCursor xml = zip.open(part)) {
            while (xml.nextWithin(0)) {
                switch (xml.name()) {
                    case "workbookPr" -> {
                        from1904 |= xml.attribute("date1904").matches("1|true");
                        hasFalseLeapDay &= !xml.attribute("dateCompatibility").matches("0|false");
                    }
                    case "calcPr" ->
                        asksForCalculation = xml.attribute("fullCalcOnLoad").matches("1|true");
                    case "sheet" -> {
                        // A sheet of macros has no part.
                        String sheet = parts.get(xml.attribute("id"));
                        boolean isHidden = xml.attribute("state").matches("hidden|veryHidden");
                        if (sheet != null) {
                            sheets.add(new Sheet(
                                    SheetText.unescape(xml.attribute("name")),
                                    isHidden,
                                    () -> new XlsxSheet(this, sheet, zip.open(sheet)),
                                    () -> merges(sheet)));
                        } else if (!isHidden) {
                            throw new IOException(SheetMessages.get("damage.missing", xml.attribute("name")));
                        }
                    }
                    default -> {}
                }
            }
        }
    }

    private void readStyles(String part) throws IOException {
        Map<Long, String> spelt = new HashMap<>();
        Map<Long, CellFormat> formats = new HashMap<>();
        try (XmlCursor xml = zip.open(part)) {
            while (xml.nextWithin(0)) {
                if (xml.name().equals("numFmt")) {
                    spelt.put(xml.count("numFmtId", 0), xml.attribute("formatCode"));
                } else if (xml.name().equals("cellXfs")) {
                    for (int list = xml.depth(); xml.find("xf", list); ) {
                        styles.add(formats.computeIfAbsent(
                                xml.count("numFmtId", 0), id -> CellFormat.of(id.intValue(), spelt.get(id))));
                    }
                    return;
                }
            }
        }
    }

    private void readTexts(String part) throws IOException {
        // In memory they take up to twice their size in the file.
        SheetLimits.checkHeld(zip.size(part) * 2, file.name());
        try (XmlCursor xml = zip.open(part)) {
            while (xml.find("si", 0)) {
                texts.add(richText(xml));
            }
        }
    }

    private List<CellRange> merges(String part) throws IOException {
        List<CellRange> merges = new ArrayList<>();
        if (zip.isMarked(part)) {
            try (XmlCursor xml = zip.open(part)) {
                while (xml.find("mergeCell", 0)) {
                    merges.add(CellRange.parse(xml.attribute("ref")));
                    SheetLimits.checkMerges(merges.size(), file.name());
                }
            }
        }
        return merges;
    }
}
