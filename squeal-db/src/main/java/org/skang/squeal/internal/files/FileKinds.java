package org.skang.squeal.internal.files;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import org.jspecify.annotations.Nullable;
import org.skang.format.SourceFile;
import org.skang.squeal.internal.sheet.SheetMessages;

/** Tells what a file is by its content, since programs save all sorts of things under a spreadsheet's name. */
final class FileKinds {
    private static final Pattern WORKBOOK_NAME = Pattern.compile("(?is).*\\.(xl[st][xmb]?|[fo]?ods|ots|numbers)");
    private static final Pattern HTML = Pattern.compile(
            "(?is)mime-version:.*|(<[?!][^>]*>\\s*)*<(!doctype html|(html|head|body|meta|table|style|div)[\\s>]).*");

    private FileKinds() {}

    static boolean hasWorkbookName(String name) {
        return WORKBOOK_NAME.matcher(name).matches();
    }

    /** The usual extension of the workbook in a ZIP file, or null if that cannot be told. Refuses what is no workbook. */
    static @Nullable String ofZip(SourceFile file) throws IOException {
        try (ZipFile zip = new ZipFile(file.path().toFile())) {
            List<String> parts = zip.stream()
                    .map(part -> part.getName().toLowerCase(Locale.ROOT).replace('\\', '/'))
                    .toList();
            if (parts.contains("xl/workbook.bin")) {
                throw SheetMessages.foreign(file.name(), "xlsb", "save");
            }
            if (parts.contains("word/document.xml") || parts.contains("ppt/presentation.xml")) {
                throw SheetMessages.foreign(file.name(), "document", "source");
            }
            if (parts.contains("index/document.iwa")) {
                throw SheetMessages.foreign(file.name(), "numbers", "save");
            }
            if (parts.contains("content.xml") || parts.contains("encrypted-package")) {
                return "ods";
            }
            if (parts.contains("[content_types].xml") || parts.stream().anyMatch(part -> part.startsWith("xl/"))) {
                return "xlsx";
            }
            throw SheetMessages.foreign(file.name(), "zip", "unpack");
        } catch (ZipException e) {
            // The format that the name stands for reports the damage.
            return null;
        }
    }

    /** Names a binary file that no format has claimed, which would otherwise fail as bad text. */
    static void refuseBinary(String name, byte[] start) {
        String magic = HexFormat.of().formatHex(start, 0, Math.min(4, start.length));
        if (magic.equals("d0cf11e0")) {
            throw SheetMessages.error("unsupported", name);
        }
        if (magic.equals("25504446")) {
            throw SheetMessages.foreign(name, "pdf", "source");
        } else if (magic.matches("89504e47|ffd8ff..")) {
            throw SheetMessages.foreign(name, "picture", "source");
        } else if (magic.matches("090[0248](06|08|10|04)00")) {
            throw SheetMessages.foreign(name, "excel95", "save");
        }
    }

    /** Names markup that would otherwise be taken for separated text. */
    static void refuseMarkup(String name, byte[] start) {
        // Without its byte-order mark and zeros, the markup of UTF-16 is that of ASCII.
        String text =
                new String(start, StandardCharsets.ISO_8859_1).replace("\0", "").replaceFirst("^[\\s\\x80-\\xFF]+", "");
        boolean isWorkbook = hasWorkbookName(name);
        if (HTML.matcher(text).matches() && (isWorkbook || text.matches("(?is)<(!doctype|html).*"))) {
            throw SheetMessages.foreign(name, "html", "save");
        } else if (text.startsWith("<?xml") || (isWorkbook && text.startsWith("<Workbook"))) {
            boolean is2003 = text.contains("office:spreadsheet\"") || text.contains("Excel.Sheet");
            throw SheetMessages.foreign(
                    name, is2003 ? "xml2003" : text.contains("<office:document") ? "flatOds" : "xml", "save");
        } else if (isWorkbook && text.matches("(?s)ID;P[^\\n]*\\n[PFBC];.*")) {
            throw SheetMessages.foreign(name, "sylk", "save");
        }
    }
}
