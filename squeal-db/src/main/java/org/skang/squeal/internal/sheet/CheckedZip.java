package org.skang.squeal.internal.sheet;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.zip.CRC32;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import org.skang.format.SourceFile;

/**
 * A workbook's ZIP file, after it has been unpacked once. That comes before any parsing, since the sizes that it declares
 * may be false and {@link ZipFile} checks neither them nor the checksums.
 */
public final class CheckedZip {
    private static final int BUFFER = 1 << 16;

    private final Path file;
    private final String name;
    private final Map<String, ZipEntry> parts = new HashMap<>();
    private final Set<String> marked = new HashSet<>();

    /**
     * Checks a file.
     *
     * @param marker a word to look for on the way, which saves parsing the parts that lack it
     */
    public CheckedZip(SourceFile source, String marker) throws IOException {
        file = source.path();
        name = source.name();
        long fileSize = Files.size(file);
        try (ZipFile zip = new ZipFile(file.toFile())) {
            List<? extends ZipEntry> entries = Collections.list(zip.entries());
            long unpacked = 0;
            for (ZipEntry part : entries) {
                unpacked += part.getSize();
                SheetLimits.checkUnpacked(unpacked, fileSize, name);
            }
            for (ZipEntry part : entries) {
                parts.put(key(part.getName()), part);
                unpack(zip, part, marker);
            }
        }
    }

    /** Whether there is such a part. */
    public boolean has(String part) {
        return parts.containsKey(key(part));
    }

    /** Whether a part may have the marker. */
    public boolean isMarked(String part) {
        return marked.contains(key(part));
    }

    /** The bytes that a part unpacks to. */
    public long size(String part) throws IOException {
        return entry(part).getSize();
    }

    /** Opens a part, before its root element. */
    public XmlCursor open(String part) throws IOException {
        ZipEntry entry = entry(part);
        ZipFile zip = new ZipFile(file.toFile());
        try {
            return new XmlCursor(zip.getInputStream(entry), zip, name);
        } catch (IOException | RuntimeException e) {
            zip.close();
            throw e;
        }
    }

    private ZipEntry entry(String part) throws IOException {
        ZipEntry entry = parts.get(key(part));
        if (entry == null) {
            throw new ZipException(SheetMessages.get("damage.missing", part));
        }
        return entry;
    }

    private static String key(String part) {
        return part.toLowerCase(Locale.ROOT).replace('\\', '/').replaceFirst("^/", "");
    }

    private void unpack(ZipFile zip, ZipEntry part, String marker) throws IOException {
        CRC32 checksum = new CRC32();
        boolean isXml = part.getName().endsWith(".xml");
        String carried = "";
        long size = 0;
        long sinceTag = 0;
        try (InputStream content = zip.getInputStream(part)) {
            for (byte[] chunk = content.readNBytes(BUFFER);
                    chunk.length > 0 && size <= part.getSize();
                    chunk = content.readNBytes(BUFFER)) {
                String text = carried + new String(chunk, StandardCharsets.ISO_8859_1);
                // In UTF-16, which has zeros, the marker would be missed.
                if (text.contains(marker) || (size == 0 && text.indexOf(0) >= 0)) {
                    marked.add(key(part.getName()));
                }
                carried = text.substring(Math.max(0, text.length() - marker.length()));
                size += chunk.length;
                sinceTag = text.indexOf('<') >= 0 || !isXml ? 0 : sinceTag + chunk.length;
                checksum.update(chunk);
                SheetLimits.checkText(sinceTag, name);
            }
        }
        if (size != part.getSize() || checksum.getValue() != part.getCrc()) {
            throw new ZipException(SheetMessages.get("damage.checksum", part.getName()));
        }
    }
}
