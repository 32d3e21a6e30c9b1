package org.skang.squeal.internal.ddl;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.skang.squeal.internal.schema.SqlConstants;
import org.skang.squeal.internal.sql.Lexer;
import org.skang.squeal.internal.sql.Token;

/**
 * Compares SQL expressions across the rewriting that engines do: quotes, letter case, casts and parentheses. When
 * unsure it says that they differ, which only costs dropping a constraint and adding it again.
 */
final class Expressions {
    private Expressions() {}

    static boolean same(Lexer lexer, @Nullable String one, @Nullable String other) {
        return (one == null || other == null)
                ? Objects.equals(one, other)
                : words(lexer, one).equals(words(lexer, other));
    }

    private static List<String> words(Lexer lexer, String expression) {
        List<Token> tokens = withPlainIntegers(Token.unwrap(lexer.tokens(expression)));
        List<String> words = new ArrayList<>();
        for (Token token : needsParentheses(tokens) ? tokens : SqlConstants.withoutCasts(tokens)) {
            int last = words.size() - 1;
            if (token.is("any") && last >= 0 && words.get(last).equals("=")) {
                words.set(last, "in");
            } else if (token.kind() == Token.Category.STRING) {
                words.add("'" + token.text());
            } else {
                words.add(token.text().toLowerCase(Locale.ROOT));
            }
        }
        return words;
    }

    /** H2 writes 50 as {@code CAST(50 AS BIGINT)} where it is compared with a BIGINT. */
    private static List<Token> withPlainIntegers(List<Token> tokens) {
        List<Token> plain = new ArrayList<>();
        int at = 0;
        while (at < tokens.size()) {
            int as = tokens.get(at).is("cast") ? Token.find(tokens, at + 2, "as") : -1;
            List<Token> operand = as < 0 || as + 2 >= tokens.size() ? List.of() : tokens.subList(at + 2, as);
            if (operand.stream().map(Token::text).collect(Collectors.joining()).matches("-?\\d+")
                    && tokens.get(as + 1).is("bigint")) {
                plain.addAll(operand);
                at = as + 3;
            } else {
                plain.add(tokens.get(at++));
            }
        }
        return plain;
    }

    /** Whether removing parentheses and casts might change the meaning. */
    private static boolean needsParentheses(List<Token> tokens) {
        return tokens.stream()
                .anyMatch(
                        token -> token.is("or", "xor", "not", "case", "cast", "+", "-", "*", "/", "%", "|", "&", "^"));
    }
}
