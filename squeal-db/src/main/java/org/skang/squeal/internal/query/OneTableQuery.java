package org.skang.squeal.internal.query;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.skang.squeal.internal.schema.Column;
import org.skang.squeal.internal.schema.Table;
import org.skang.squeal.internal.sql.Token;

/**
 * Recognises a query whose rows are plainly rows of one table. It errs towards no, since a wrong yes would write to the
 * wrong row.
 *
 * @param table the table's name, with its schema if the query gives one
 * @param items for each item of the select list, the column that it is, {@code *}, or '' for anything else
 */
record OneTableQuery(String table, List<String> items) {
    private static final String[] MIXING = {
        "distinct", "join", "group", "having", "union", "intersect", "except", "minus", "into", "window"
    };

    static @Nullable OneTableQuery of(List<Token> tokens) {
        int from = Token.find(tokens, 0, "from");
        if (from < 0 || !tokens.get(0).is("select") || Token.find(tokens, 0, MIXING) >= 0) {
            return null;
        }
        int end = Token.find(tokens, from, "where", "order", "limit", "offset", "fetch", "for");
        List<Token> source = tokens.subList(from + 1, end < 0 ? tokens.size() : end);
        int length = pathLength(source);
        if (length == 0 || !isAlias(source.subList(length, source.size()))) {
            return null;
        }
        String table = source.subList(0, length).stream().map(Token::text).collect(Collectors.joining());
        return new OneTableQuery(
                table,
                Token.split(tokens.subList(1, from), ",").stream()
                        .map(OneTableQuery::item)
                        .toList());
    }

    /** The table's column for each column of the result, or null where there is none. Null as a whole if they do not line up. */
    @Nullable
    List<@Nullable Column> origins(Table of, int width) {
        List<@Nullable Column> origins = new ArrayList<>();
        for (String item : items) {
            if (item.equals("*")) {
                origins.addAll(of.columns());
            } else {
                Column column = of.find(item);
                origins.add(origins.contains(column) ? null : column);
            }
        }
        return origins.size() == width ? origins : null;
    }

    private static String item(List<Token> tokens) {
        int length = pathLength(tokens);
        if (tokens.size() == (length == 0 ? 1 : length + 2)
                && tokens.get(tokens.size() - 1).is("*")) {
            return "*";
        }
        return length > 0 && isAlias(tokens.subList(length, tokens.size()))
                ? tokens.get(length - 1).text()
                : "";
    }

    /** How many tokens at the start make a dotted name. */
    private static int pathLength(List<Token> tokens) {
        int length = !tokens.isEmpty() && tokens.get(0).isName() ? 1 : 0;
        while (length > 0
                && length + 1 < tokens.size()
                && tokens.get(length).is(".")
                && tokens.get(length + 1).isName()) {
            length += 2;
        }
        return length;
    }

    private static boolean isAlias(List<Token> rest) {
        List<Token> alias = !rest.isEmpty() && rest.get(0).is("as") ? rest.subList(1, rest.size()) : rest;
        return alias.isEmpty()
                || (alias.size() == 1 && alias.get(0).isName() && !alias.get(0).is("isnull", "notnull"));
    }
}
