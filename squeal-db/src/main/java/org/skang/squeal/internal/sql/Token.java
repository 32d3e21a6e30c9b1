package org.skang.squeal.internal.sql;

import java.util.ArrayList;
import java.util.List;

/**
 * One piece of SQL text.
 *
 * @param text a string's or quoted name's content, or the characters themselves
 * @param start its offset in the text
 * @param end the offset after it
 */
public record Token(Category kind, String text, int start, int end) {
    /** What a token is. */
    public enum Category {
        WORD,
        QUOTED_NAME,
        STRING,
        NUMBER,
        SYMBOL
    }

    /** Whether it is one of these keywords or symbols, in any letter case. */
    public boolean is(String... words) {
        for (String word : words) {
            if ((kind == Category.WORD || kind == Category.SYMBOL) && text.equalsIgnoreCase(word)) {
                return true;
            }
        }
        return false;
    }

    /** Whether it could name a column or a table. */
    public boolean isName() {
        return kind == Category.WORD || kind == Category.QUOTED_NAME;
    }

    /** The parts between the separators that are outside any parentheses. */
    public static List<List<Token>> split(List<Token> tokens, String separator) {
        List<List<Token>> parts = new ArrayList<>();
        int from = 0;
        for (int at = find(tokens, 0, separator); at >= 0; at = find(tokens, from, separator)) {
            parts.add(tokens.subList(from, at));
            from = at + 1;
        }
        parts.add(tokens.subList(from, tokens.size()));
        return parts;
    }

    /** Where one of the words next stands outside any parentheses opened since {@code from}, or -1. */
    public static int find(List<Token> tokens, int from, String... words) {
        int depth = 0;
        for (int at = from; at < tokens.size(); at++) {
            Token token = tokens.get(at);
            if (depth == 0 && token.is(words)) {
                return at;
            }
            depth += token.is("(", "[") ? 1 : token.is(")", "]") ? -1 : 0;
        }
        return -1;
    }

    /** An expression without the parentheses that enclose all of it. */
    public static List<Token> unwrap(List<Token> expression) {
        List<Token> tokens = expression;
        while (tokens.size() > 1 && tokens.get(0).is("(") && find(tokens, 1, ")") == tokens.size() - 1) {
            tokens = tokens.subList(1, tokens.size() - 1);
        }
        return tokens;
    }

    /** The text that the tokens came from. */
    public static String source(String sql, List<Token> tokens) {
        return tokens.isEmpty() ? "" : sql.substring(tokens.get(0).start, tokens.get(tokens.size() - 1).end);
    }
}
