package org.skang.squeal.internal.query;

import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.skang.squeal.internal.dialect.syntax.Syntax;
import org.skang.squeal.internal.sql.Session;

/**
 * How to sort a list's rows outside the engine, in the engine's order. That is worth it where the engine sorts slowly, and
 * for an alphabet, whose keys are slow in SQL. Where an engine sorts well it still ranks the rows by all other terms, so
 * its collations apply.
 *
 * @param parts what to select and sort by
 * @param ending an ORDER BY that breaks the ties between those, or '' if there are none
 */
record SortRecipe(List<SortPart> parts, String ending) {
    record SortPart(String expression, OrderedBytes.ColumnWriter writer, boolean descending) {}

    /** The recipe, or null if the engine should do all the sorting. */
    static @Nullable SortRecipe of(Session session, ListQuery query, OrderBy order) throws SQLException {
        Syntax syntax = query.layout().syntax();
        if (syntax.sorting().isSlow()) {
            return ofValues(session, query, order);
        }
        return order.hasLetters() && syntax.hasLetterKeys() ? ofRanks(syntax, order) : null;
    }

    /** The select list that {@link #write} reads. */
    String list() {
        return parts.stream().map(SortPart::expression).collect(Collectors.joining(", "));
    }

    /** Writes what a row is sorted by, given how many rows have come before it. */
    void write(OrderedBytes out, ResultSet row, int skipped, long number) throws SQLException {
        for (int i = 0; i < parts.size(); i++) {
            out.add(parts.get(i).writer, row, skipped + i + 1, parts.get(i).descending);
        }
        if (!ending.isEmpty()) {
            out.whole(number);
        }
    }

    private static @Nullable SortRecipe ofValues(Session session, ListQuery query, OrderBy order) throws SQLException {
        boolean isPlainText = query.layout().syntax().sorting().comparesTextAsJava(session);
        List<String> types = session.with(query.select(order.list(), null), statement -> {
            ResultSetMetaData columns = statement.getMetaData();
            List<String> names = new ArrayList<>();
            while (names.size() < columns.getColumnCount()) {
                names.add(columns.getColumnTypeName(names.size() + 1));
            }
            return names;
        });
        List<SortPart> parts = new ArrayList<>();
        for (OrderBy.Term term : order.terms()) {
            OrderedBytes.ColumnWriter writer = OrderedBytes.writerOf(types.get(parts.size()), isPlainText);
            if (writer == null) {
                return null;
            }
            OrderBy.Lettered letters = term.letters();
            parts.add(
                    letters == null
                            ? new SortPart(term.expression(), writer, term.descending())
                            : lettered(letters, term, true));
        }
        return new SortRecipe(parts, "");
    }

    private static SortRecipe ofRanks(Syntax syntax, OrderBy order) {
        List<SortPart> parts = new ArrayList<>();
        List<OrderBy.Term> ranked = new ArrayList<>();
        for (OrderBy.Term term : order.terms()) {
            OrderBy.Lettered letters = term.letters();
            if (letters == null) {
                ranked.add(term);
                continue;
            }
            if (!ranked.isEmpty()) {
                parts.add(new SortPart(
                        "DENSE_RANK() OVER (" + clause(syntax, ranked) + ")", OrderedBytes.writerOfRank(), false));
                ranked.clear();
            }
            parts.add(lettered(letters, term, false));
        }
        return new SortRecipe(parts, clause(syntax, ranked));
    }

    private static SortPart lettered(OrderBy.Lettered letters, OrderBy.Term term, boolean byUnits) {
        return new SortPart(
                "CAST(" + letters.text() + " AS VARCHAR)",
                OrderedBytes.writerOf(letters.alphabet(), byUnits),
                term.descending());
    }

    private static String clause(Syntax syntax, List<OrderBy.Term> terms) {
        return new OrderBy("", terms, false, null).clause(syntax);
    }
}
