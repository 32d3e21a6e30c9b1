package org.skang.squeal.internal.schema;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.skang.squeal.internal.sql.Token;
import org.skang.value.LocaleText;
import org.skang.value.Numbers;
import org.skang.value.Type;

/** Parses the constants in the SQL that engines report for defaults and checks. */
public final class SqlConstants {
    private static final Set<String> TYPE_WORDS = Set.of("varying", "precision", "with", "without", "time", "zone");

    private SqlConstants() {}

    /** The tokens without parentheses, brackets and casts, which engines add freely. */
    public static List<Token> withoutCasts(List<Token> tokens) {
        List<Token> bare = new ArrayList<>();
        int at = 0;
        while (at < tokens.size()) {
            Token token = tokens.get(at++);
            if (token.is("::", "as")) {
                at = afterType(tokens, at);
            } else if (!token.is("(", ")", "[", "]", "cast", "array")) {
                bare.add(token);
            }
        }
        return bare;
    }

    /** The constant that an expression is, in a column's type; null if it is anything else. */
    public static @Nullable Object value(List<Token> expression, Type type) {
        List<Token> tokens = withoutCasts(expression);
        if (tokens.size() == 2 && tokens.get(0).is("date", "time", "timestamp", "+")) {
            tokens = tokens.subList(1, 2);
        }
        boolean negative =
                tokens.size() == 2 && tokens.get(0).is("-") && tokens.get(1).kind() == Token.Category.NUMBER;
        if (tokens.size() != (negative ? 2 : 1)) {
            return null;
        }
        Token token = tokens.get(tokens.size() - 1);
        String text = (negative ? "-" : "") + token.text();
        if (type == Type.BOOLEAN) {
            return LocaleText.of(Locale.ROOT).parse(type, text) instanceof Boolean truth ? truth : null;
        }
        if (token.isName() || token.kind() == Token.Category.SYMBOL || type == Type.BYTES) {
            return null;
        }
        boolean isNumber = type.isNumeric() || (type == Type.ANY && token.kind() == Token.Category.NUMBER);
        Object value = isNumber ? Numbers.decimal(text) : text;
        return value == null ? null : type.fit(value);
    }

    /** Where the name of a type ends. */
    public static int afterType(List<Token> tokens, int start) {
        int at = start + 1;
        while (at < tokens.size()) {
            Token token = tokens.get(at);
            if (token.is(".")) {
                at += 2;
            } else if (token.is("(") && Token.find(tokens, at + 1, ")") > 0) {
                at = Token.find(tokens, at + 1, ")") + 1;
            } else if (TYPE_WORDS.contains(token.text().toLowerCase(Locale.ROOT))) {
                at++;
            } else {
                break;
            }
        }
        return at;
    }
}
