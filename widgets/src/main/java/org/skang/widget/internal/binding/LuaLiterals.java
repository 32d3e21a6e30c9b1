package org.skang.widget.internal.binding;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads the comma list of Lua literals in an action or a widget string. It is never run as code. */
public final class LuaLiterals {
    private static final Pattern BARE = Pattern.compile("[^,\\s]+");

    private final String text;
    private int at;

    private LuaLiterals(String text) {
        this.text = text;
    }

    /** The strings, numbers, booleans and nils. Throws {@link IllegalArgumentException} for anything else. */
    public static List<@Nullable Object> parse(String text) {
        LuaLiterals reader = new LuaLiterals(text.strip());
        List<@Nullable Object> values = new ArrayList<>();
        while (reader.at < reader.text.length()) {
            if (!values.isEmpty() && reader.text.charAt(reader.at++) != ',') {
                throw reader.wrong("a comma is missing");
            }
            reader.skipSpace();
            values.add(reader.value());
            reader.skipSpace();
        }
        return values;
    }

    private @Nullable Object value() {
        if (text.startsWith("'", at) || text.startsWith("\"", at)) {
            return quoted();
        }
        Matcher bare = BARE.matcher(text).region(at, text.length());
        if (!bare.lookingAt()) {
            throw wrong("a value is missing");
        }
        at = bare.end();
        String word = bare.group();
        return switch (word) {
            case "nil" -> null;
            case "true", "false" -> Boolean.valueOf(word);
            default -> number(word);
        };
    }

    private Object number(String word) {
        if (word.matches("-?\\d{1,18}")) {
            return Long.valueOf(word);
        }
        if (word.matches("-?(\\d++\\.?\\d*+|\\.\\d++)([eE][-+]?\\d{1,3})?")) {
            return Double.valueOf(word);
        }
        throw wrong(word + " is not a number, a quoted string, true, false or nil");
    }

    private String quoted() {
        char quote = text.charAt(at++);
        StringBuilder value = new StringBuilder();
        while (at < text.length()) {
            char next = text.charAt(at++);
            if (next == quote) {
                return value.toString();
            }
            if (next == '\\' && at < text.length()) {
                char escaped = text.charAt(at++);
                next = escaped == 'n' ? '\n' : escaped == 't' ? '\t' : escaped;
            }
            value.append(next);
        }
        throw wrong("a quote is not closed");
    }

    private void skipSpace() {
        while (at < text.length() && Character.isWhitespace(text.charAt(at))) {
            at++;
        }
    }

    private IllegalArgumentException wrong(String reason) {
        return new IllegalArgumentException("cannot read '" + text + "': " + reason);
    }
}
