package org.skang.squeal.internal.schema;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.LocalDate;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.skang.squeal.internal.sql.Token;
import org.skang.value.Numbers;
import org.skang.value.Type;
import org.skang.value.Values;

/**
 * Turns simple CHECK constraints into choices and bounds. Whatever it does not understand in full it leaves to the
 * engine, so it never refuses a value that the engine would take.
 */
public final class CheckRules {
    private final Map<Column, Column.Builder> columns;

    private CheckRules(Map<Column, Column.Builder> columns) {
        this.columns = columns;
    }

    /** The columns, with the choices and bounds that the checks' expressions give them. */
    public static List<Column> apply(List<List<Token>> expressions, List<Column> columns) {
        if (expressions.isEmpty()) {
            return columns;
        }
        Map<Column, Column.Builder> builders = new LinkedHashMap<>();
        columns.forEach(column -> builders.put(column, column.toBuilder()));
        expressions.forEach(new CheckRules(builders)::conjunction);
        return builders.values().stream().map(Column.Builder::build).toList();
    }

    private void conjunction(List<Token> expression) {
        List<Token> tokens = Token.unwrap(
                !expression.isEmpty() && expression.get(0).is("check")
                        ? expression.subList(1, expression.size())
                        : expression);
        List<List<Token>> alternatives = Token.split(tokens, "or");
        if (alternatives.size() > 1) {
            nullOr(alternatives);
            return;
        }
        if (Token.find(tokens, 0, "case", "xor", "|") >= 0) {
            return;
        }
        List<List<Token>> parts = Token.split(tokens, "and");
        for (int i = 0; i < parts.size(); i++) {
            if (Token.find(parts.get(i), 0, "between") > 0 && i + 1 < parts.size()) {
                between(SqlConstants.withoutCasts(parts.get(i)), parts.get(i + 1));
            } else if (parts.size() > 1) {
                conjunction(parts.get(i));
            } else {
                comparison(SqlConstants.withoutCasts(tokens));
            }
        }
    }

    /** "x IS NULL OR ..." says no more than the rest does, if the rest is about x alone. */
    private void nullOr(List<List<Token>> alternatives) {
        List<Token> first = SqlConstants.withoutCasts(alternatives.get(0));
        Column.Builder column =
                first.size() == 3 && first.get(1).is("is") && first.get(2).is("null") ? column(first.get(0)) : null;
        if (column != null && alternatives.size() == 2) {
            new CheckRules(Map.of(column.build(), column)).conjunction(alternatives.get(1));
        }
    }

    private void between(List<Token> left, List<Token> upper) {
        Column.Builder column = left.size() > 2 && left.get(1).is("between") ? column(left.get(0)) : null;
        if (column != null) {
            bound(column, ">=", left.subList(2, left.size()));
            bound(column, "<=", upper);
        }
    }

    private void comparison(List<Token> tokens) {
        int last = tokens.size() - 1;
        if (last < 2) {
            return;
        }
        Column.Builder left = column(tokens.get(0));
        Column.Builder right = column(tokens.get(last));
        if (left != null && tokens.get(1).is("in", "=")) {
            choices(left, tokens.subList(tokens.get(2).is("any") ? 3 : 2, tokens.size()));
        } else if (left != null && tokens.get(1).is("<", "<=", ">", ">=")) {
            bound(left, tokens.get(1).text(), tokens.subList(2, tokens.size()));
        } else if (right != null && tokens.get(last - 1).is("<", "<=", ">", ">=")) {
            String operator = tokens.get(last - 1).text();
            bound(right, (operator.startsWith("<") ? ">" : "<") + operator.substring(1), tokens.subList(0, last - 1));
        }
    }

    private static void choices(Column.Builder column, List<Token> list) {
        List<@Nullable Object> values = Token.split(list, ",").stream()
                .map(item -> SqlConstants.value(item, column.type))
                .toList();
        if (column.type != Type.BOOLEAN && values.stream().allMatch(Objects::nonNull)) {
            column.choices = List.copyOf(values);
        }
    }

    private static void bound(Column.Builder column, String operator, List<Token> constant) {
        // The order of text is the engine's collation, which is not ours.
        Object limit =
                column.type.isNumeric() || column.type == Type.DATE ? SqlConstants.value(constant, column.type) : null;
        boolean isLower = operator.startsWith(">");
        if (limit != null && !operator.endsWith("=")) {
            limit = neighbour(column, limit, isLower ? 1 : -1);
        }
        if (limit != null && isLower && (column.min == null || Values.compare(limit, column.min) > 0)) {
            column.min = limit;
        } else if (limit != null && !isLower && (column.max == null || Values.compare(limit, column.max) < 0)) {
            column.max = limit;
        }
    }

    /** The next value that the column can hold, or null if there is no such thing. */
    private static @Nullable Object neighbour(Column.Builder column, Object limit, int direction) {
        if (limit instanceof LocalDate day) {
            return day.plusDays(direction);
        }
        int scale = column.type == Type.INTEGER ? 0 : column.type == Type.DECIMAL ? column.scale : -1;
        BigDecimal number = Numbers.decimal(limit);
        if (scale < 0 || number == null) {
            return null;
        }
        BigDecimal onGrid = number.setScale(scale, direction > 0 ? RoundingMode.FLOOR : RoundingMode.CEILING);
        return column.type.fit(onGrid.add(BigDecimal.valueOf(direction, scale)));
    }

    private Column.@Nullable Builder column(Token token) {
        Column found = token.isName() ? Column.find(List.copyOf(columns.keySet()), token.text()) : null;
        return found == null ? null : columns.get(found);
    }
}
