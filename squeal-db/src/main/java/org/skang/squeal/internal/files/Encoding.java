package org.skang.squeal.internal.files;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import java.io.BufferedInputStream;
import java.io.BufferedReader;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.OutputStream;
import java.io.Reader;
import java.io.Writer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.mozilla.universalchardet.UniversalDetector;

/**
 * Finds a text file's encoding. Unicode can be proved from the bytes. Of the code pages only Windows-1252 is assumed without being named, and only if the result looks like Western text.
 */
final class Encoding {
    static final Charset WESTERN = Charset.forName("windows-1252");

    private static final int SAMPLE = 1 << 16;

    /** What other code pages look like as Windows-1252: runs of accents, rare signs, and signs inside words. */
    private static final Pattern NOT_WESTERN = Pattern.compile(
            "[^\\x00-\\x7F\u00A0]{4}|(?<!\\p{L})[À-ÿ]{3}" + "|[¨¦¤¸¯¬‡†ƒˆ˜‰‹›\uFFFD]|\\p{L}[¹³¿£¥±¾‚„¡¢§©¶]\\p{L}");

    private Encoding() {}

    /** The encoding, once the whole file is known to be in it. A byte-order mark wins over the one asked for. */
    static Charset of(Path file, String name, @Nullable Charset asked) throws IOException {
        Charset marked = marked(start(file));
        Charset first = marked != null ? marked : asked != null ? asked : UTF_8;
        Reading reading = read(file, first);
        if (reading.badLine == 0) {
            return first;
        }
        if (marked != null || asked != null || reading.wideBefore || isMostlyUnicode(file)) {
            throw TransferMessages.error("encoding.broken", name, Long.toString(reading.badLine), first);
        }
        byte[] sample = foreignLines(file);
        List<String> lines = new String(sample, WESTERN).lines().toList();
        long odd = lines.stream().filter(NOT_WESTERN.asPredicate()).count();
        if (odd * 5 > lines.size() || !CodePages.isWestern(sample) || read(file, WESTERN).badLine > 0) {
            throw TransferMessages.error(
                    "encoding.unknown",
                    name,
                    Long.toString(reading.badLine),
                    CodePages.rival(sample).orElseGet(() -> guess(sample)));
        }
        return WESTERN;
    }

    /** The file's text, after any byte-order mark. */
    static BufferedReader open(Path file, Charset charset) throws IOException {
        BufferedReader text = Files.newBufferedReader(file, charset);
        try {
            do {
                text.mark(1);
            } while (text.read() == '\uFEFF');
            text.reset();
            return text;
        } catch (IOException e) {
            text.close();
            throw e;
        }
    }

    /** The first bytes, in hexadecimal. */
    static String start(Path file) throws IOException {
        try (InputStream bytes = Files.newInputStream(file)) {
            return HexFormat.of().formatHex(bytes.readNBytes(4));
        }
    }

    private static @Nullable Charset marked(String start) {
        if (start.equals("fffe0000") || start.equals("0000feff")) {
            return Charset.forName("UTF-32");
        }
        if (start.matches("fffe.*|(?!00)..00(?!00)..00")) {
            return StandardCharsets.UTF_16LE;
        }
        if (start.matches("feff.*|00(?!00)..00(?!00)..")) {
            return StandardCharsets.UTF_16BE;
        }
        return start.startsWith("efbbbf") ? UTF_8 : null;
    }

    /** The first line that is not in an encoding, or 0, and whether earlier lines had more than ASCII. */
    private record Reading(long badLine, boolean wideBefore) {}

    private static Reading read(Path file, Charset charset) throws IOException {
        try (Reader text = Files.newBufferedReader(file, charset)) {
            text.transferTo(Writer.nullWriter());
            return new Reading(0, false);
        } catch (CharacterCodingException e) {
            return locate(file, charset);
        }
    }

    private static Reading locate(Path file, Charset charset) throws IOException {
        try (Reader text = new BufferedReader(new InputStreamReader(Files.newInputStream(file), charset))) {
            long line = 1;
            long firstWide = Long.MAX_VALUE;
            int before = 0;
            for (int c = text.read(); c >= 0 && c != '\uFFFD'; c = text.read()) {
                line += c == '\r' || (c == '\n' && before != '\r') ? 1 : 0;
                firstWide = c > 127 ? Math.min(firstWide, line) : firstWide;
                before = c;
            }
            return new Reading(line, firstWide < line);
        }
    }

    /** Whether it is UTF-8 with stray bytes, which no code page would read rightly. */
    private static boolean isMostlyUnicode(Path file) throws IOException {
        String text = new String(foreignLines(file), UTF_8);
        long broken = text.chars().filter(c -> c == '\uFFFD').count();
        return text.chars().filter(c -> c > 127).count() >= 2 * broken
                || text.lines().anyMatch(line -> line.indexOf('\uFFFD') < 0);
    }

    /** The first lines that are not all ASCII. */
    private static byte[] foreignLines(Path file) throws IOException {
        ByteArrayOutputStream sample = new ByteArrayOutputStream();
        ByteArrayOutputStream line = new ByteArrayOutputStream();
        try (InputStream bytes = new BufferedInputStream(Files.newInputStream(file))) {
            boolean isForeign = false;
            for (int b = 0; b >= 0 && sample.size() < SAMPLE; ) {
                b = bytes.read();
                isForeign |= b > 127;
                boolean ends = b < 0 || b == '\n' || b == '\r';
                line.write(ends ? '\n' : b);
                if (ends || line.size() > SAMPLE) {
                    line.writeTo(isForeign ? sample : OutputStream.nullOutputStream());
                    line.reset();
                    isForeign = false;
                }
            }
        }
        return sample.toByteArray();
    }

    private static String guess(byte[] sample) {
        UniversalDetector detector = new UniversalDetector();
        detector.handleData(sample);
        detector.dataEnd();
        String found = requireNonNullElse(detector.getDetectedCharset(), WESTERN.name());
        return found.equalsIgnoreCase(WESTERN.name()) ? "windows-1250" : found.toLowerCase(Locale.ROOT);
    }
}
