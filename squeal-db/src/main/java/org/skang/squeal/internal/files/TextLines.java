package org.skang.squeal.internal.files;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.skang.format.DataRecord;
import org.skang.format.RecordScanner;
import org.skang.format.SourceFile;

/** The lines of a text file, each as a record of one cell. */
record TextLines(SourceFile file) implements RecordScanner {
    /** The first character that is not white space, or -1. */
    static int firstCharacter(SourceFile file) throws IOException {
        try (BufferedReader text = file.openText()) {
            int first = text.read();
            while (first >= 0 && Character.isWhitespace(first)) {
                first = text.read();
            }
            return first;
        }
    }

    /** Whether the last line has its line end. Zero bytes are passed over, so that it holds for UTF-16 too. */
    static boolean isEnded(SourceFile file) throws IOException {
        try (InputStream bytes = Files.newInputStream(file.path())) {
            bytes.skipNBytes(Math.max(0, Files.size(file.path()) - 4));
            return new String(bytes.readAllBytes(), StandardCharsets.ISO_8859_1)
                    .matches("(?s).*[\\r\\n][\\x00\\x1A ]*");
        }
    }

    @Override
    public void scan(Predicate<DataRecord> visitor) {
        try (BufferedReader text = file.openText()) {
            long number = 1;
            String line = line(text, number);
            while (line != null && visitor.test(new DataRecord(number, List.of(line), null))) {
                line = line(text, ++number);
            }
        } catch (IOException e) {
            throw TransferMessages.unreadable(file.name(), e);
        }
    }

    /** As {@link BufferedReader#readLine}, but it refuses a line that is too long before holding all of it. */
    private @Nullable String line(BufferedReader text, long number) throws IOException {
        StringBuilder line = new StringBuilder();
        char[] piece = new char[256];
        while (line.length() <= ReadLimits.RECORD) {
            text.mark(piece.length);
            int length = text.read(piece);
            if (length < 0) {
                return line.isEmpty() ? null : line.toString();
            }
            for (int i = 0; i < length; i++) {
                if (piece[i] == '\n' || piece[i] == '\r') {
                    text.reset();
                    return line.append(text.readLine()).toString();
                }
            }
            line.append(piece, 0, length);
        }
        throw TransferMessages.error("limit.record", file.name(), Long.toString(number), ReadLimits.RECORD);
    }
}
