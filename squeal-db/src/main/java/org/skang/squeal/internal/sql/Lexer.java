package org.skang.squeal.internal.sql;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Splits SQL into tokens, so that the content of quotes and comments is never mistaken for syntax. It does not
 * validate: invalid SQL is left for the engine to refuse.
 *
 * @param backslashes whether a backslash escapes in strings, and # starts a comment
 * @param brackets whether square brackets quote a name
 */
public record Lexer(boolean backslashes, boolean brackets) {
    private static final Pattern NUMBER = Pattern.compile("(\\d+\\.?\\d*|\\.\\d+)([eE][+-]?\\d+)?");
    private static final Pattern WORD = Pattern.compile("[\\p{L}_][\\p{L}\\p{N}_$]*");
    private static final Pattern SYMBOL = Pattern.compile("::|<=|>=|<>|!=|\\?\\?|(?s:.)");
    private static final Pattern DOLLAR_QUOTE = Pattern.compile("\\$([\\p{L}_]\\w*)?\\$");
    private static final Pattern UNICODE_ESCAPE = Pattern.compile("\\\\(\\p{XDigit}{4}|\\+\\p{XDigit}{6}|\\\\)");

    /** All tokens, without the comments. */
    public List<Token> tokens(String sql) {
        List<Token> tokens = new ArrayList<>();
        for (Token token = next(sql, 0); token != null; token = next(sql, token.end())) {
            tokens.add(token);
        }
        return tokens;
    }

    /** The first token at or after an offset, or null. */
    public @Nullable Token next(String sql, int from) {
        int at = skipBlanks(sql, from);
        if (at >= sql.length()) {
            return null;
        }
        char c = sql.charAt(at);
        if (c == '\'') {
            return quoted(sql, Token.Category.STRING, at, at, backslashes);
        }
        if (c == '"' || c == '`' || (c == '[' && brackets)) {
            return quoted(sql, Token.Category.QUOTED_NAME, at, at, backslashes && c == '"');
        }
        if (sql.regionMatches(true, at, "E'", 0, 2) || sql.regionMatches(true, at, "N'", 0, 2)) {
            return quoted(sql, Token.Category.STRING, at, at + 1, backslashes || Character.toUpperCase(c) == 'E');
        }
        if (sql.regionMatches(true, at, "U&'", 0, 3) || sql.regionMatches(true, at, "U&\"", 0, 3)) {
            Token raw = quoted(
                    sql,
                    sql.charAt(at + 2) == '"' ? Token.Category.QUOTED_NAME : Token.Category.STRING,
                    at,
                    at + 2,
                    false);
            return new Token(raw.kind(), unescapeUnicode(raw.text()), at, raw.end());
        }
        if (backslashes && sql.startsWith("/*", at)) {
            // Only a comment that the engine runs gets this far, and it has to reach the engine.
            return new Token(Token.Category.SYMBOL, "/*!", at, after(sql, "*/", at));
        }
        Token tag = c == '$' && !backslashes ? match(DOLLAR_QUOTE, Token.Category.STRING, sql, at) : null;
        if (tag != null) {
            int end = after(sql, tag.text(), tag.end());
            return new Token(
                    Token.Category.STRING,
                    sql.substring(
                            tag.end(), Math.max(tag.end(), end - tag.text().length())),
                    at,
                    end);
        }
        Token token = Character.isDigit(c) || c == '.'
                ? match(NUMBER, Token.Category.NUMBER, sql, at)
                : match(WORD, Token.Category.WORD, sql, at);
        return token != null ? token : match(SYMBOL, Token.Category.SYMBOL, sql, at);
    }

    private int skipBlanks(String sql, int from) {
        int at = from;
        while (at < sql.length()) {
            if (Character.isWhitespace(sql.charAt(at))) {
                at++;
            } else if (sql.startsWith("--", at) || (backslashes && sql.charAt(at) == '#')) {
                at = after(sql, "\n", at);
            } else if (sql.startsWith("/*", at)
                    && !(backslashes && (sql.startsWith("/*!", at) || sql.startsWith("/*M!", at)))) {
                at = after(sql, "*/", at + 2);
            } else {
                break;
            }
        }
        return at;
    }

    private static int after(String sql, String closer, int from) {
        int at = sql.indexOf(closer, from);
        return at < 0 ? sql.length() : at + closer.length();
    }

    private static Token quoted(String sql, Token.Category kind, int start, int quoteAt, boolean escapes) {
        char closer = sql.charAt(quoteAt) == '[' ? ']' : sql.charAt(quoteAt);
        StringBuilder content = new StringBuilder();
        int at = quoteAt + 1;
        while (at < sql.length()) {
            char c = sql.charAt(at++);
            if (escapes && c == '\\' && at < sql.length()) {
                int known = "ntr0".indexOf(sql.charAt(at));
                content.append(known < 0 ? sql.charAt(at) : "\n\t\r\0".charAt(known));
                at++;
            } else if (c != closer) {
                content.append(c);
            } else if (at < sql.length() && sql.charAt(at) == closer) {
                content.append(sql.charAt(at++));
            } else {
                break;
            }
        }
        return new Token(kind, content.toString(), start, at);
    }

    private static String unescapeUnicode(String text) {
        return UNICODE_ESCAPE.matcher(text).replaceAll(escape -> {
            int point = escape.group(1).equals("\\") ? '\\' : Integer.parseInt(escape.group(1), 16);
            return Matcher.quoteReplacement(
                    Character.isValidCodePoint(point) ? Character.toString(point) : escape.group());
        });
    }

    private static @Nullable Token match(Pattern pattern, Token.Category kind, String sql, int at) {
        Matcher matcher = pattern.matcher(sql).region(at, sql.length());
        return matcher.lookingAt() ? new Token(kind, matcher.group(), at, matcher.end()) : null;
    }
}
