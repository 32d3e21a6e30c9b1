package org.skang.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;

/** Reads small text files as editors save them. */
public final class TextFiles {
    private TextFiles() {}

    /**
     * The text of a UTF-8 or UTF-16 file, less any byte-order mark. A legacy code page cannot be told from the bytes
     * with certainty, so it is refused.
     *
     * @throws IllegalArgumentException naming the file and the cause
     */
    public static String read(Path file) {
        byte[] bytes;
        try {
            bytes = Files.readAllBytes(file);
        } catch (IOException e) {
            throw new IllegalArgumentException("Cannot read " + file + ": " + UserFiles.reason(e), e);
        }
        Charset charset = charset(bytes);
        ByteBuffer input = ByteBuffer.wrap(bytes);
        try {
            String text = charset.newDecoder().decode(input).toString();
            // With old Mac line ends, a comment on the first line would take in the whole file.
            text = text.strip().contains("\n")
                    ? text
                    : text.replace("\r\n", "\n").replace('\r', '\n');
            return text.startsWith("\uFEFF") ? text.substring(1) : text;
        } catch (CharacterCodingException e) {
            long line = (new String(bytes, 0, input.position(), charset) + ".")
                    .lines()
                    .count();
            throw new IllegalArgumentException(
                    file + ":" + line + ": this is not " + charset + " text; save the file as UTF-8", e);
        }
    }

    /** UTF-16 if the first two bytes show it, else UTF-8. */
    public static Charset charset(byte[] bytes) {
        if (bytes.length < 2) {
            return UTF_8;
        }
        if ((bytes[0] == (byte) 0xFF && bytes[1] == (byte) 0xFE) || (bytes[0] != 0 && bytes[1] == 0)) {
            return StandardCharsets.UTF_16LE;
        }
        if ((bytes[0] == (byte) 0xFE && bytes[1] == (byte) 0xFF) || (bytes[0] == 0 && bytes[1] != 0)) {
            return StandardCharsets.UTF_16BE;
        }
        return UTF_8;
    }
}
