package org.skang.lua.runtime;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Arrays;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Rewords the compiler's errors. LuaJ leaves out the token it stopped at, so it is found from how much was read. */
final class SyntaxErrors {
    /** What the compiler is told the chunk is called; it would shorten and garble the real name. */
    static final String CHUNK_NAME = "=chunk";

    private SyntaxErrors() {}

    /** The lexer reads one byte ahead. With two spaces added, it reads them both only if it reaches the end. */
    static byte[] pad(byte[] source) {
        byte[] padded = Arrays.copyOf(source, source.length + 2);
        Arrays.fill(padded, source.length, padded.length, (byte) ' ');
        return padded;
    }

    /** "line: message". {@code consumed} is the number of bytes of the padded source that the compiler had read. */
    static String describe(Throwable thrown, byte[] source, int consumed) {
        String seen = new String(source, 0, tokenEnd(source, consumed), UTF_8);
        String near = " near " + (consumed == source.length ? "<eof>" : lastToken(seen));
        Matcher located =
                Pattern.compile("chunk:(\\d+): (.*)", Pattern.DOTALL).matcher(String.valueOf(thrown.getMessage()));
        if (!located.matches()) {
            String problem = thrown instanceof NumberFormatException
                    ? "malformed number" + near
                    : "code is too complex or malformed";
            return Math.max(seen.lines().count(), 1) + ": " + problem;
        }
        String problem = located.group(2)
                .replaceFirst("(?s)^(unexpected symbol).*", "$1")
                .replace("'<eos>'", "<eof>")
                .replaceFirst("no visible label 'break' for <goto> (.*)", "<break> $1 not inside a loop");
        boolean isAboutToken = problem.contains("expected") || problem.startsWith("syntax error");
        return located.group(1) + ": " + problem + (isAboutToken ? near : "");
    }

    // To the lexer each byte of a stray character such as a curly quote is a token; the message needs them all.
    private static int tokenEnd(byte[] source, int consumed) {
        int end = Math.max(consumed - 1, 0);
        while (end < source.length && (source[end] & 0xc0) == 0x80) {
            end++;
        }
        return end;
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
