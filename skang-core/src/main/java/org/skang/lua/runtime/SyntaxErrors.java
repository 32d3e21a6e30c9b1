package org.skang.lua.runtime;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Rewords the compiler's errors. LuaJ leaves out the token it stopped at, so it is found from how much was read. */
final class SyntaxErrors {
    /** What the compiler is told the chunk is called; it would shorten and garble the real name. */
    static final String CHUNK_NAME = "=chunk";

    private SyntaxErrors() {}

    /** "line: message". {@code consumed} is the number of bytes the compiler had read. */
    static String describe(Throwable thrown, byte[] source, int consumed) {
        // The lexer is one byte ahead, unless there was none left.
        boolean isAllRead = consumed == source.length;
        String read = new String(source, 0, consumed, UTF_8);
        String seen = isAllRead || read.isEmpty() ? read : read.substring(0, read.length() - 1);
        Matcher located =
                Pattern.compile("chunk:(\\d+): (.*)", Pattern.DOTALL).matcher(String.valueOf(thrown.getMessage()));
        if (!located.matches()) {
            String problem = thrown instanceof NumberFormatException
                    ? "malformed number near " + lastToken(seen)
                    : "code is too complex or malformed";
            return Math.max(seen.lines().count(), 1) + ": " + problem;
        }
        String problem = located.group(2)
                .replaceFirst("(?s)^(unexpected symbol).*", "$1")
                .replace("'<eos>'", "<eof>");
        boolean isAboutToken = problem.contains("expected") || problem.startsWith("syntax error");
        return located.group(1) + ": " + problem + (isAboutToken ? near(seen, isAllRead) : "");
    }

    private static String near(String seen, boolean isAllRead) {
        // With everything read, the fault is either the last token or the end itself, so neither is named.
        return isAllRead ? " near the end" : " near " + lastToken(seen);
    }

    private static String lastToken(String seen) {
        String line = seen.substring(Math.max(seen.lastIndexOf('\n'), seen.lastIndexOf('\r')) + 1);
        Matcher tokens = Pattern.compile("\"[^\"]*+\"|'[^']*+'|\\d[\\w.]*+|\\w++|[=~<>]=|\\.{2,3}|::|\\S")
                .matcher(line);
        String last = "";
        while (tokens.find()) {
            last = tokens.group();
        }
        return "'" + last + "'";
    }
}
