package org.skang.squeal.internal.sql;

import java.util.ArrayList;
import java.util.List;

/** Splits a file of SQL into statements. It knows trigger bodies and the {@code DELIMITER} lines of dumps. */
public final class SqlScript {
    private static final int OPENING_WORDS = 8;

    private final Lexer lexer;
    private final String text;
    private final List<Part> parts = new ArrayList<>();
    private String delimiter = ";";
    private int line = 1;
    private int counted;

    /** One statement, with its line and its first few tokens. */
    public record Part(String sql, int line, List<Token> opening) {
        /** Whether its first word is one of these. */
        public boolean startsWith(String... words) {
            return opening.get(0).is(words);
        }

        /** Whether it begins or ends a transaction. */
        public boolean controlsTransaction() {
            return startsWith("begin", "start", "commit", "rollback", "end")
                    && opening.stream().noneMatch(token -> token.is("atomic"));
        }

        /** Whether engines refuse or ignore it inside a transaction. */
        public boolean needsAutocommit() {
            return controlsTransaction()
                    || startsWith("pragma", "vacuum", "attach", "detach", "use", "lock", "shutdown", "checkpoint")
                    || (startsWith("create", "drop", "alter")
                            && opening.stream().limit(4).anyMatch(token -> token.is("database", "concurrently")));
        }

        /** Whether it leaves tables and columns as they are. */
        public boolean keepsSchema() {
            return startsWith("insert", "update", "delete", "merge", "replace", "select", "with");
        }
    }

    private SqlScript(Lexer lexer, String text) {
        this.lexer = lexer;
        this.text = text;
    }

    /** The statements, in order. */
    public static List<Part> split(Lexer lexer, String text) {
        SqlScript script = new SqlScript(lexer, text);
        Token first = lexer.next(text, 0);
        while (first != null) {
            first = lexer.next(text, first.is("delimiter") ? script.readDelimiter(first) : script.readStatement(first));
        }
        return script.parts;
    }

    private int readDelimiter(Token keyword) {
        int end = text.indexOf('\n', keyword.end());
        String given =
                text.substring(keyword.end(), end < 0 ? text.length() : end).strip();
        delimiter = given.isEmpty() ? ";" : given;
        return end < 0 ? text.length() : end;
    }

    private int readStatement(Token first) {
        List<Token> opening = new ArrayList<>();
        boolean hasBody = false;
        int depth = 0;
        int end = first.start();
        Token previous = first;
        for (Token token = first; token != null; token = lexer.next(text, token.end())) {
            int cut = depth > 0 ? -1 : delimiterIn(token);
            if (cut >= 0) {
                add(first, cut > token.start() ? cut : end, opening);
                return cut + delimiter.length();
            }
            if (opening.size() < OPENING_WORDS) {
                opening.add(token);
                hasBody |= delimiter.equals(";") && first.is("create") && token.is("trigger", "procedure", "function");
            }
            depth += hasBody ? nesting(previous, token) : 0;
            previous = token;
            end = token.end();
        }
        add(first, end, opening);
        return text.length();
    }

    /** A delimiter such as $$ may be the tail of a word. */
    private int delimiterIn(Token token) {
        if (token.kind() == Token.Category.WORD && token.text().endsWith(delimiter)) {
            return token.end() - delimiter.length();
        }
        return token.kind() == Token.Category.SYMBOL && !token.is("/*!") && text.startsWith(delimiter, token.start())
                ? token.start()
                : -1;
    }

    private static int nesting(Token previous, Token token) {
        if (previous.is(".")) {
            return 0;
        }
        if (previous.is("end") && token.is("if", "loop", "while", "repeat", "case")) {
            // These blocks were not counted when they opened, except CASE.
            return token.is("case") ? 0 : 1;
        }
        return token.is("begin", "case") ? 1 : token.is("end") ? -1 : 0;
    }

    private void add(Token first, int end, List<Token> opening) {
        while (counted < first.start()) {
            line += text.charAt(counted++) == '\n' ? 1 : 0;
        }
        if (end > first.start()) {
            parts.add(new Part(text.substring(first.start(), end), line, opening.isEmpty() ? List.of(first) : opening));
        }
    }
}
