package org.skang.squeal.internal.rows.mapping;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.skang.squeal.internal.dialect.syntax.Syntax;
import org.skang.squeal.internal.query.ColumnSlot;
import org.skang.squeal.internal.query.RowLayout;
import org.skang.squeal.internal.schema.Table;
import org.skang.squeal.internal.sql.SquealMessages;
import org.skang.squeal.internal.sql.Token;
import org.skang.thing.Link;
import org.skang.thing.LinkPath;
import org.skang.thing.Stuff;

/** Writes the expressions for a field's {@code sql} and for a path through links. */
final class DerivedSql {
    private static final String ALIAS = "skang_row";

    private DerivedSql() {}

    /** A script's SQL, with what {@code columns} gives in place of each name in braces. */
    static String expand(RowLayout layout, String sql, Function<String, ColumnSlot> columns) {
        Syntax syntax = layout.syntax();
        List<Token> tokens = syntax.lexer().tokens(sql);
        if (!tokens.isEmpty() && tokens.get(tokens.size() - 1).is(";")) {
            tokens = tokens.subList(0, tokens.size() - 1);
        }
        if (!isOneExpression(tokens) || sql.contains(ColumnSlot.ROW)) {
            throw new IllegalArgumentException(SquealMessages.get("sql.notOne"));
        }
        if (Token.find(tokens, 0, "over") >= 0 && !tokens.get(0).is("select", "with")) {
            throw new IllegalArgumentException(SquealMessages.get("sql.aggregate"));
        }
        // An ORDER BY would take a bare number for a column's position.
        StringBuilder text = new StringBuilder(tokens.stream().anyMatch(Token::isName) ? "(" : "(SELECT ");
        List<ColumnSlot> inputs = new ArrayList<>();
        int from = 0;
        for (Token token : tokens) {
            int close = token.is("{") && token.start() >= from ? sql.indexOf('}', token.end()) : -1;
            if (close >= 0) {
                ColumnSlot input =
                        columns.apply(sql.substring(token.end(), close).strip());
                inputs.add(input);
                text.append(sql, from, token.start()).append(input.in(ColumnSlot.ROW, syntax));
                from = close + 1;
            }
        }
        text.append(sql, from, Math.max(from, tokens.get(tokens.size() - 1).end()))
                .append(')');
        Table table = layout.table();
        String own = layout.query() != null || table == null
                ? layout.prefix()
                : table.name().name();
        boolean hidesRow = !inputs.isEmpty()
                && tokens.stream()
                        .anyMatch(token -> token.isName() && token.text().equalsIgnoreCase(own));
        return hidesRow ? underAlias(layout, text.toString(), inputs) : text.toString();
    }

    /** A path's column, or null if this database cannot join all its steps. */
    static @Nullable ColumnSlot path(TableMapping mapping, Stuff field, LinkPath path) {
        Link link = path.via().link();
        Stuff end = path.end();
        if (link == null
                || end == null
                || !(link.target() instanceof Mapped rows)
                || !rows.mapping().context().equals(mapping.context())) {
            return null;
        }
        TableMapping target = rows.mapping();
        RowLayout layout = target.layout();
        ColumnSlot value = target.querySlot(end);
        String source = source(layout);
        List<ColumnSlot> keys = target.referredBy(link);
        List<ColumnSlot> own = link.fields(path.via()).stream()
                .map(mapping::querySlot)
                .filter(Objects::nonNull)
                .toList();
        if (value == null || source == null || keys.isEmpty() || keys.size() != own.size()) {
            return null;
        }
        Syntax syntax = layout.syntax();
        String alias = aliasAround(value.in("", syntax));
        String join = IntStream.range(0, keys.size())
                .mapToObj(i -> equal(syntax, keys.get(i), alias, own.get(i)))
                .collect(Collectors.joining(" AND "));
        boolean isUnique = layout.keyIsUnique() && keys.containsAll(layout.key());
        return ColumnSlot.derived(
                field.name(),
                value.column().with(column -> column.nullable = true),
                "(SELECT " + value.in(alias, syntax) + " FROM " + source + " " + alias + " WHERE " + join
                        + (isUnique ? "" : syntax.limit(0, 1)) + ")");
    }

    /** Strict engines refuse to compare a number with text. */
    private static String equal(Syntax syntax, ColumnSlot key, String alias, ColumnSlot own) {
        String left = key.in(alias, syntax);
        String right = own.in(ColumnSlot.ROW, syntax);
        return key.column().type.isNumeric() == own.column().type.isNumeric()
                ? left + " = " + right
                : syntax.asText(left, key.column()) + " = " + syntax.asText(right, own.column());
    }

    /** In SQL that names the rows' own table, that name no longer means the row. So the row is found again under another. */
    private static String underAlias(RowLayout layout, String expression, List<ColumnSlot> inputs) {
        if (layout.query() != null) {
            throw new IllegalArgumentException(SquealMessages.get("sql.aliasTaken", layout.prefix()));
        }
        Syntax syntax = layout.syntax();
        String alias = aliasAround(expression);
        boolean byKey = layout.keyIsUnique() && !layout.key().isEmpty();
        String join = (byKey ? layout.key() : inputs)
                .stream()
                        .map(slot -> (byKey ? "%1$s = %2$s" : "(%1$s = %2$s OR (%1$s IS NULL AND %2$s IS NULL))")
                                .formatted(slot.in(alias, syntax), slot.in(ColumnSlot.ROW, syntax)))
                        .collect(Collectors.joining(" AND "));
        return "(SELECT " + expression.replace(ColumnSlot.ROW, alias) + " FROM " + layout.prefix() + " " + alias
                + " WHERE " + join + (byKey ? "" : syntax.limit(0, 1)) + ")";
    }

    /** An alias that no query inside the expression has. */
    private static String aliasAround(String expression) {
        int number = 0;
        while (expression.contains(ALIAS + number)) {
            number++;
        }
        return ALIAS + number;
    }

    /** What can follow FROM in an expression, which has no parameters; or null. */
    private static @Nullable String source(RowLayout layout) {
        if (layout.query() == null) {
            return layout.prefix();
        }
        String sql = layout.query().sql().toString();
        return layout.canNest() && layout.syntax().lexer().tokens(sql).stream().noneMatch(token -> token.is("?"))
                ? "(" + sql + "\n)"
                : null;
    }

    private static boolean isOneExpression(List<Token> tokens) {
        int depth = 0;
        for (Token token : tokens) {
            depth += token.is("(") ? 1 : token.is(")") ? -1 : 0;
            if (depth < 0 || token.is(";", "?")) {
                return false;
            }
        }
        return depth == 0 && !tokens.isEmpty();
    }
}
