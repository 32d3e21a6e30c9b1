package org.skang.office.internal.sheet;

import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.skang.squeal.internal.sheet.CellRange;
import org.skang.squeal.internal.sheet.CheckedZip;
import org.skang.squeal.internal.sheet.Sheet;
import org.skang.squeal.internal.sheet.SheetLimits;
import org.skang.squeal.internal.sheet.SheetMessages;
import org.skang.squeal.internal.sheet.WorkbookFile;
import org.skang.squeal.internal.sheet.XmlCursor;

/** An OpenDocument spreadsheet. All its sheets are in one part, so a scan first passes over those before its own. */
final class OdsFile {
    private static final String CONTENT = "content.xml";
    private static final String MANIFEST = "META-INF/manifest.xml";

    private final WorkbookFile file;
    private final CheckedZip zip;
    private final long fileSize;
    private long unpacked;

    private OdsFile(WorkbookFile file) throws IOException {
        this.file = file;
        zip = new CheckedZip(file.source(), "encryption-data");
        fileSize = Files.size(file.source().path());
    }

    static List<Sheet> sheets(WorkbookFile file) throws IOException {
        return new OdsFile(file).list();
    }

    private List<Sheet> list() throws IOException {
        if (isEncrypted()) {
            throw SheetMessages.error("password", file.name());
        }
        List<Sheet> sheets = new ArrayList<>();
        try (XmlCursor xml = zip.open(CONTENT)) {
            Set<String> hiddenStyles = enterBody(xml);
            OdsCell cell = new OdsCell(xml, file, fileSize);
            for (int body = xml.depth(); nextTable(xml, body); ) {
                int index = sheets.size();
                String name = xml.attribute("name");
                boolean isHidden = hiddenStyles.contains(xml.attribute("style-name"));
                List<CellRange> merges = survey(new OdsSheet(xml, cell, file));
                sheets.add(new Sheet(name, isHidden, () -> open(index), () -> merges));
            }
        }
        return sheets;
    }

    private boolean isEncrypted() throws IOException {
        if (!zip.isMarked(MANIFEST)) {
            return false;
        }
        try (XmlCursor xml = zip.open(MANIFEST)) {
            return xml.find("encryption-data", 0);
        }
    }

    /** Moves to the element around the sheets, and returns the names of the styles that hide one. */
    private Set<String> enterBody(XmlCursor xml) throws IOException {
        Set<String> hiding = new HashSet<>();
        String style = "";
        while (xml.nextWithin(0)) {
            if (xml.name().equals("spreadsheet")) {
                return hiding;
            } else if (xml.name().equals("style")) {
                style = xml.attribute("name");
            } else if (xml.name().equals("table-properties")
                    && xml.attribute("display").equals("false")) {
                hiding.add(style);
            }
        }
        throw SheetMessages.foreign(file.name(), "document", "source");
    }

    /** Tables further down are the caches of links, and no sheets. */
    private static boolean nextTable(XmlCursor xml, int body) throws IOException {
        boolean isFound = xml.find("table", body);
        while (isFound && xml.depth() > body + 1) {
            isFound = xml.find("table", body);
        }
        return isFound;
    }

    /** Finds a sheet's merged ranges. Repeated cells count towards the limit as if each were spelt out. */
    private List<CellRange> survey(OdsSheet sheet) throws IOException {
        List<CellRange> merges = new ArrayList<>();

        while (sheet.nextStored()) {
            unpacked += sheet.spelledOutSize();
            SheetLimits.checkUnpacked(unpacked, fileSize, file.name());
            sheet.addMerges(merges);
        }
        return merges;
    }

    private OdsSheet open(int index) throws IOException {
        XmlCursor xml = zip.open(CONTENT);
        try {
            enterBody(xml);
            int body = xml.depth();
            for (int table = 0; table <= index; table++) {
                nextTable(xml, body);
            }
            return new OdsSheet(xml, new OdsCell(xml, file, fileSize), file);
        } catch (IOException | RuntimeException e) {
            xml.close();
            throw e;
        }
    }
}
