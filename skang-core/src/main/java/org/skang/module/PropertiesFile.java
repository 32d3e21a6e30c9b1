package org.skang.module;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.skang.internal.Internal;
import org.skang.internal.TextFiles;

/**
 * Reads {@code name = value} lines. A bare value is taken as it stands, backslashes and {@code #} included, which is why
 * this is not {@link java.util.Properties}. A quoted one may use {@code \n \t \\ \' \"} and have a comment after it.
 * Nothing is ever evaluated.
 */
@Internal
public final class PropertiesFile {
    private static final Pattern COMMENT = Pattern.compile("(?s)(#|--|;|!).*");

    private static final Pattern CURLY_QUOTED = Pattern.compile("[“„‘].*[”“’]");

    /** Its first backslash would be read as a line break or a tab. */
    private static final Pattern QUOTED_WINDOWS_PATH = Pattern.compile(".[A-Za-z]:\\\\[nt]");

    private PropertiesFile() {}

    /** One line's name and value, and its {@code file:line}. */
    public record Property(String name, String value, String where) {}

    /** The properties in file order. Throws {@link IllegalArgumentException} that names the line at fault. */
    public static List<Property> read(Path file) {
        List<Property> properties = new ArrayList<>();
        List<String> lines = TextFiles.read(file).lines().toList();
        for (int i = 0; i < lines.size(); i++) {
            String line = trim(lines.get(i));
            if (line.isEmpty() || COMMENT.matcher(line).matches()) {
                continue;
            }
            String where = file + ":" + (i + 1);
            int equals = line.indexOf('=');
            // The line itself is not shown: it may hold a password.
            if (equals < 1) {
                throw new IllegalArgumentException(where + ": expected name = value");
            }
            properties.add(new Property(
                    trim(line.substring(0, equals)), value(trim(line.substring(equals + 1)), where), where));
        }
        return properties;
    }

    /** Text pasted from a web page brings no-break spaces with it. */
    private static String trim(String text) {
        int start = 0;
        int end = text.length();
        while (start < end && isSpace(text.charAt(start))) {
            start++;
        }
        while (end > start && isSpace(text.charAt(end - 1))) {
            end--;
        }
        return text.substring(start, end);
    }

    private static boolean isSpace(char c) {
        return Character.isWhitespace(c) || Character.isSpaceChar(c) || c == '\uFEFF' || c == '\u001A';
    }

    private static String value(String text, String where) {
        if (CURLY_QUOTED.matcher(text).matches()) {
            throw new IllegalArgumentException(where + ": the value is in curly quotes; use straight ones");
        }
        if (!text.startsWith("\"") && !text.startsWith("'")) {
            return text;
        }
        if (QUOTED_WINDOWS_PATH.matcher(text).lookingAt()) {
            throw new IllegalArgumentException(
                    where + ": in quotes, double each backslash of a path, or leave the quotes off");
        }
        StringBuilder value = new StringBuilder();
        int at = 1;
        while (at < text.length() && text.charAt(at) != text.charAt(0)) {
            char c = text.charAt(at++);
            value.append(c == '\\' && at < text.length() ? escape(text.charAt(at++), where) : c);
        }
        if (at >= text.length()) {
            throw new IllegalArgumentException(where + ": the closing quote is missing");
        }
        String rest = trim(text.substring(at + 1));
        if (!rest.isEmpty() && !COMMENT.matcher(rest).matches()) {
            throw new IllegalArgumentException(where + ": there is text after the closing quote");
        }
        return value.toString();
    }

    private static char escape(char c, String where) {
        return switch (c) {
            case 'n' -> '\n';
            case 't' -> '\t';
            case '\\', '\'', '"' -> c;
            default ->
                throw new IllegalArgumentException(
                        where + ": unknown escape in quotes; double the backslash, or leave the quotes off");
        };
    }
}
