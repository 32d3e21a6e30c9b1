package org.skang.office.internal.access;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.skang.value.Type;

/**
 * Turns a simple validation rule into a condition in standard SQL: comparisons, Between, In, Like and Is Null, joined by
 * And, Or and Not. A field's rule may leave the field out, as in {@code >0 And <100}. No text of the rule is passed on as
 * it is.
 */
final class RuleTranslator {
    private static final Pattern TOKEN = Pattern.compile(
            "\"(?:[^\"]|\"\")*+\"|'(?:[^']|'')*+'|#[^#]*+#|\\[[^\\]]*+]|-?[\\d.]++(?:[eE][-+]?\\d++)?|[\\p{L}\\w]++(?:\\(\\))?|<>|<=|>=|\\S");
    /** Access allows 2,048 characters. The limit also bounds the depth of parentheses. */
    private static final int MOST_TOKENS = 600;

    private final Deque<String> tokens;
    private final @Nullable AccessColumn subject;
    private final List<AccessColumn> columns;
    private boolean isUnderstood = true;
    private boolean isNegated;

    private record Operand(String sql, Type type) {}

    private RuleTranslator(String rule, @Nullable AccessColumn subject, List<AccessColumn> columns) {
        tokens =
                TOKEN.matcher(rule).results().map(MatchResult::group).collect(Collectors.toCollection(ArrayDeque::new));
        this.subject = subject;
        this.columns = columns;
    }

    /** Null if the rule is not simple. {@code subject} is null for the rule of a table. */
    static @Nullable String translate(String rule, @Nullable AccessColumn subject, List<AccessColumn> columns) {
        RuleTranslator translator = new RuleTranslator(rule, subject, columns);
        if (translator.tokens.size() > MOST_TOKENS) {
            return null;
        }
        String sql = translator.condition();
        return translator.isUnderstood && translator.tokens.isEmpty() ? sql : null;
    }

    /** And binds more tightly than Or in both languages, so the terms are simply joined. */
    private String condition() {
        StringBuilder sql = new StringBuilder(term());
        while (peek().matches("(?i)and|or")) {
            sql.append(' ').append(next().toUpperCase(Locale.ROOT)).append(' ').append(term());
        }
        return sql.toString();
    }

    private String term() {
        if (take("not")) {
            isNegated = true;
            return "NOT (" + term() + ")";
        }
        if (take("(")) {
            String inner = condition();
            expect(")");
            return "(" + inner + ")";
        }
        Operand left = operand();
        if (left != null && left.type() == Type.BOOLEAN && peek().matches("(?i)|and|or|\\)")) {
            return left.sql() + " = TRUE";
        }
        if (left == null && subject != null) {
            left = new Operand(AccessConstants.name(subject.name()), subject.type());
        }
        return left == null ? fail() : test(left);
    }

    private String test(Operand left) {
        if (take("is")) {
            String not = take("not") ? " NOT" : "";
            expect("null");
            return left.sql() + " IS" + not + " NULL";
        }
        String not = take("not") ? " NOT" : "";
        if (take("between")) {
            String low = value(left, false);
            expect("and");
            return left.type() == Type.STRING
                    ? fail()
                    : left.sql() + not + " BETWEEN " + low + " AND " + value(left, false);
        }
        if (take("in")) {
            expect("(");
            List<String> values = new ArrayList<>();
            do {
                values.add(value(left, false));
            } while (take(",") || take(";"));
            expect(")");
            return left.sql() + not + " IN (" + String.join(", ", values) + ")";
        }
        if (take("like")) {
            return like(left, not);
        }
        String operator = peek().matches("<>|[<>]=?|=") ? next() : "=";
        // Each engine has its own order of text.
        if (!not.isEmpty() || (left.type() == Type.STRING && !operator.matches("=|<>"))) {
            return fail();
        }
        // A rule such as >=Date() would refuse every later change to its row, as the day moves on.
        return left.sql() + " " + operator + " " + value(left, operator.matches("<=?") && !isNegated);
    }

    /** Access ignores letter case. SQL has nothing for # and [a-z], and only ASCII has one upper case everywhere. */
    private String like(Operand left, String not) {
        String token = next();
        String pattern = AccessConstants.unquoted(token);
        if (left.type() != Type.STRING || pattern.equals(token) || !pattern.matches("[ -~&&[^#\\[%_\\\\]]*")) {
            return fail();
        }
        return "UPPER(" + left.sql() + ")" + not + " LIKE "
                + AccessConstants.text(
                        pattern.toUpperCase(Locale.ROOT).replace('*', '%').replace('?', '_'));
    }

    /** What something is compared with. */
    private String value(Operand left, boolean mayBeClock) {
        Operand right = operand();
        if (right != null) {
            boolean isAlike = right.type() == left.type()
                    || (right.type().isNumeric() && left.type().isNumeric())
                    || EnumSet.of(Type.DATE, Type.DATETIME).equals(EnumSet.of(left.type(), right.type()));
            return isAlike ? right.sql() : fail();
        }
        String token = next();
        String sql = mayBeClock ? AccessConstants.clock(token, left.type()) : null;
        sql = sql != null ? sql : AccessConstants.sql(token, left.type());
        return sql != null ? sql : fail();
    }

    /** A column or its length; null if something else comes next. */
    private @Nullable Operand operand() {
        if (take("len")) {
            expect("(");
            Operand text = operand();
            expect(")");
            return new Operand(
                    text == null || text.type() != Type.STRING ? fail() : "CHAR_LENGTH(" + text.sql() + ")",
                    Type.INTEGER);
        }
        for (AccessColumn column : columns) {
            if (take("[" + column.name() + "]")
                    || (column.name().matches("(?i)(?!(?:in|is|not|like|between|no|yes|on|off)$)\\p{L}.*")
                            && take(column.name()))) {
                return new Operand(AccessConstants.name(column.name()), column.type());
            }
        }
        return null;
    }

    private String peek() {
        return tokens.isEmpty() ? "" : tokens.getFirst();
    }

    private String next() {
        return tokens.isEmpty() ? fail() : tokens.removeFirst();
    }

    private boolean take(String word) {
        return peek().equalsIgnoreCase(word) && !next().isEmpty();
    }

    private void expect(String word) {
        isUnderstood &= take(word);
    }

    private String fail() {
        isUnderstood = false;
        return "";
    }
}
