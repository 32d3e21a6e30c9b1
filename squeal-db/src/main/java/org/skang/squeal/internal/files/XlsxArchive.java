package org.skang.squeal.internal.files;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.zip.CRC32;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;

/**
 * What unpacking a workbook once shows. That comes before any parsing, since the sizes that a ZIP file declares may be
 * false and fastexcel checks neither them nor the checksums.
 *
 * @param from1904 fastexcel misses this setting when it is spelt {@code 1}, as Excel spells it
 */
record XlsxArchive(boolean hasStyles, boolean from1904) {
    private static final Pattern FROM_1904 = Pattern.compile("date1904\\s*=\\s*[\"'](1|true)");
    private static final int BUFFER = 1 << 16;

    static XlsxArchive inspect(Path file, String name) throws IOException {
        long allowed = Math.max(ReadLimits.FREE_EXPANSION, Files.size(file) * ReadLimits.EXPANSION);
        long unpacked = 0;
        boolean hasStyles = false;
        boolean from1904 = false;
        try (ZipFile zip = new ZipFile(file.toFile())) {
            for (ZipEntry part : Collections.list(zip.entries())) {
                String partName = part.getName().toLowerCase(Locale.ROOT);
                unpacked += part.getSize();
                if (unpacked > allowed) {
                    throw TransferMessages.error("limit.expansion", name, ReadLimits.EXPANSION);
                }
                // fastexcel holds the shared texts in memory, at up to twice their size in the file.
                if (partName.endsWith("sharedstrings.xml")
                        && part.getSize() * 2 > Runtime.getRuntime().maxMemory()) {
                    throw TransferMessages.error("limit.texts", name);
                }
                String start = unpack(zip, part, name);
                hasStyles |= partName.endsWith("styles.xml");
                from1904 |= partName.endsWith("workbook.xml")
                        && FROM_1904.matcher(start).find();
            }
        }
        return new XlsxArchive(hasStyles, from1904);
    }

    /** Checks one part, and returns its start. */
    private static String unpack(ZipFile zip, ZipEntry part, String name) throws IOException {
        CRC32 checksum = new CRC32();
        boolean isXml = part.getName().endsWith(".xml");
        String start = "";
        long size = 0;
        long sinceTag = 0;
        try (InputStream content = zip.getInputStream(part)) {
            for (byte[] chunk = content.readNBytes(BUFFER); chunk.length > 0; chunk = content.readNBytes(BUFFER)) {
                String text = new String(chunk, StandardCharsets.ISO_8859_1);
                start = size == 0 ? text : start;
                size += chunk.length;
                sinceTag = text.indexOf('<') >= 0 || !isXml ? 0 : sinceTag + chunk.length;
                checksum.update(chunk);
                if (size > part.getSize()) {
                    break;
                }
                if (sinceTag > ReadLimits.RECORD) {
                    throw TransferMessages.error("limit.cell", name, ReadLimits.RECORD);
                }
            }
        }
        if (size != part.getSize() || checksum.getValue() != part.getCrc()) {
            throw new ZipException(TransferMessages.get("xlsx.checksum", part.getName()));
        }
        return start;
    }
}
