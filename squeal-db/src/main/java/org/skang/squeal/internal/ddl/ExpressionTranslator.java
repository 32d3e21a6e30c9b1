package org.skang.squeal.internal.ddl;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.skang.squeal.internal.schema.Column;
import org.skang.squeal.internal.schema.SqlConstants;
import org.skang.squeal.internal.sql.Token;
import org.skang.value.Type;

/**
 * Rewrites one table's checks, index keys and defaults for another engine. It knows a short list of words that mean the
 * same everywhere, and gives null for anything else. Names and strings are quoted anew.
 */
final class ExpressionTranslator {
    private static final Set<String> WORDS = Set.of(
            "AND", "OR", "NOT", "IS", "NULL", "IN", "BETWEEN", "LIKE", "ESCAPE", "CASE", "WHEN", "THEN", "ELSE", "END",
            "TRUE", "FALSE", "(", ")", ",", "=", "<>", "<", "<=", ">", ">=", "+", "-", "*");
    private static final Set<String> FUNCTIONS = Set.of(
            "LOWER",
            "UPPER",
            "TRIM",
            "LTRIM",
            "RTRIM",
            "CHAR_LENGTH",
            "OCTET_LENGTH",
            "SUBSTR",
            "REPLACE",
            "ABS",
            "ROUND",
            "COALESCE",
            "NULLIF");
    private static final String NUMBER_TYPES = "(?i)numeric|decimal|decfloat|double|real|bigint|integer|smallint";
    /** Engines add casts to these by themselves, and they change no value. */
    private static final String WIDE_TYPES = "(?i)text|bpchar|character|varchar|numeric|double|bigint";

    private static final String NOW =
            "(current_timestamp|localtimestamp|now|sysdate|(transaction|statement|clock)_timestamp|current_date|curdate"
                    + "|current_time|curtime|localtime)( \\d)?|(date|time|datetime) now( localtime)?";

    private final Ddl from;
    private final Ddl to;
    private final List<Column> columns;
    private final UnaryOperator<String> newNames;

    ExpressionTranslator(Ddl from, Ddl to, List<Column> columns, UnaryOperator<String> newNames) {
        this.from = from;
        this.to = to;
        this.columns = columns;
        this.newNames = newNames;
    }

    /** A default that is no constant, for the column's copy. */
    @Nullable
    String defaultOf(String sql, Column copy) {
        List<Token> tokens = from.syntax.lexer().tokens(sql);
        String words = SqlConstants.withoutCasts(tokens).stream()
                .filter(token -> !token.is(","))
                .map(token -> token.text().toLowerCase(Locale.ROOT))
                .collect(Collectors.joining(" "));
        if (words.matches(NOW) && (copy.type.isTemporal() || copy.type == Type.STRING || copy.type == Type.ANY)) {
            Type said = words.matches("(current_date|curdate|date)\\b.*")
                    ? Type.DATE
                    : words.matches("(current_time|curtime|localtime|time)\\b.*") ? Type.TIME : Type.DATETIME;
            return to.idioms().now(copy.type == Type.DATE || copy.type == Type.TIME ? copy.type : said, copy);
        }
        if (words.matches("(\\w+ \\. )?(gen_random_uuid|uuid_generate_v4|uuidv4|random_uuid|uuid)")) {
            return copy.type == Type.STRING ? to.idioms().randomUuid() : null;
        }
        return copy.type == Type.STRING || copy.type.isNumeric() ? translate(tokens) : null;
    }

    @Nullable
    String translate(List<Token> expression) {
        List<Token> tokens = withoutCasts(expression);
        if (tokens == null || tokens.isEmpty()) {
            return null;
        }
        List<Type> types = mentioned(tokens).stream().map(column -> column.type).toList();
        // Each engine has its own idea of a date plus one.
        if (types.stream().anyMatch(Type::isTemporal) && tokens.stream().anyMatch(token -> token.is("+", "-"))) {
            return null;
        }
        return write(Token.unwrap(tokens));
    }

    /** The columns that an expression names. */
    List<Column> mentioned(List<Token> tokens) {
        return tokens.stream()
                .map(this::column)
                .filter(Objects::nonNull)
                .distinct()
                .toList();
    }

    @Nullable
    Column column(Token token) {
        boolean isKeyword = token.kind() == Token.Category.WORD
                && WORDS.contains(token.text().toUpperCase(Locale.ROOT));
        return token.isName() && !isKeyword ? Column.find(columns, token.text()) : null;
    }

    private @Nullable String write(List<Token> tokens) {
        List<String> words = new ArrayList<>();
        Column subject = null;
        int at = 0;
        while (at < tokens.size()) {
            Token token = tokens.get(at++);
            Token next = at < tokens.size() ? tokens.get(at) : token;
            String word;
            if ((token.is("=") && next.is("any")) || (token.is("<>") && next.is("all"))) {
                int end = Token.find(tokens, at + 2, ")");
                word = end < 0 ? null : among(token.is("="), Token.unwrap(tokens.subList(at + 1, end + 1)));
                at = end + 1;
            } else if (token.is("|") && next.is("|")) {
                word = to.idioms().joinsWithBars() && from.idioms().joinsWithBars() ? "||" : null;
                at++;
            } else if (token.is("~", "!") && next.is("~")) {
                int end = at + (token.is("!") ? 2 : 1);
                boolean isLike = end < tokens.size()
                        && tokens.get(end - 1).is("~")
                        && !tokens.get(end).is("*");
                word = !isLike ? null : token.is("!") ? "NOT LIKE" : "LIKE";
                at = end;
            } else if (token.is("=") && next.is("=") && !next.equals(token)) {
                continue;
            } else if (token.is("date", "time", "timestamp") && next.kind() == Token.Category.STRING) {
                continue;
            } else if (token.is("both") && next.is("from")) {
                at++;
                continue;
            } else {
                word = word(token, next, subject);
                subject = column(token) != null ? column(token) : token.is("and", "or") ? null : subject;
            }
            if (word == null) {
                return null;
            }
            words.add(word);
        }
        return join(words);
    }

    private @Nullable String among(boolean isIn, List<Token> array) {
        String items = array.size() > 3 && array.get(0).is("array") ? write(array.subList(2, array.size() - 1)) : null;
        return items == null ? null : (isIn ? "IN (" : "NOT IN (") + items + ")";
    }

    /** The subject is the column that the token is being compared with. */
    private @Nullable String word(Token token, Token next, @Nullable Column subject) {
        String upper = token.text().toUpperCase(Locale.ROOT);
        if (token.kind() == Token.Category.STRING) {
            return to.literal(token.text());
        }
        if (token.kind() == Token.Category.NUMBER) {
            boolean isFlag = subject != null && subject.type == Type.BOOLEAN && upper.matches("[01]");
            return !isFlag ? upper : upper.equals("1") ? "TRUE" : "FALSE";
        }
        if (token.kind() != Token.Category.QUOTED_NAME && (WORDS.contains(upper) || token.is("!="))) {
            return token.is("!=") ? "<>" : upper;
        }
        if (token.isName() && next.is("(")) {
            String function = from.idioms().standardName(upper);
            return FUNCTIONS.contains(function) ? to.idioms().ownName(function) : null;
        }
        Column column = column(token);
        if (column != null) {
            return to.syntax.quote(newNames.apply(column.name));
        }
        // Only SQLite accepts a quoted name that is no column's, and takes it for a string.
        return token.kind() == Token.Category.QUOTED_NAME ? to.literal(token.text()) : null;
    }

    /** MariaDB wants no space between a function and its parenthesis. */
    private String join(List<String> words) {
        StringBuilder sql = new StringBuilder();
        String before = "(";
        for (String word : words) {
            boolean isCall = word.equals("(") && !WORDS.contains(before) && before.matches("\\w+");
            sql.append(isCall || before.equals("(") || word.equals(")") || word.equals(",") ? "" : " ")
                    .append(word);
            before = word;
        }
        return sql.toString();
    }

    /** Null if a cast may change a value. */
    private static @Nullable List<Token> withoutCasts(List<Token> tokens) {
        List<Token> bare = new ArrayList<>();
        int at = 0;
        while (at < tokens.size()) {
            Token token = tokens.get(at++);
            if (token.is("::", "as") && at < tokens.size() && !bare.isEmpty()) {
                String type = tokens.get(at).text();
                Token operand = bare.get(bare.size() - 1);
                boolean isString = operand.kind() == Token.Category.STRING;
                if (isString && type.matches(NUMBER_TYPES) && operand.text().matches("-?\\d+(\\.\\d+)?")) {
                    bare.set(
                            bare.size() - 1,
                            new Token(Token.Category.NUMBER, operand.text(), operand.start(), operand.end()));
                } else if (type.equalsIgnoreCase("interval")
                        || !(isString || operand.kind() == Token.Category.NUMBER || type.matches(WIDE_TYPES))) {
                    return null;
                }
                at = SqlConstants.afterType(tokens, at);
                at += at < tokens.size() && tokens.get(at).is("[") ? 2 : 0;
            } else if (!token.is("cast")) {
                bare.add(token);
            }
        }
        return bare;
    }
}
