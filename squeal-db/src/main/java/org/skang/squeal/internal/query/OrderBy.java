package org.skang.squeal.internal.query;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.skang.squeal.internal.dialect.syntax.Syntax;
import org.skang.squeal.internal.schema.Column;
import org.skang.squeal.internal.sql.Codec;
import org.skang.squeal.internal.sql.Session;
import org.skang.squeal.internal.sql.Sql;
import org.skang.squeal.internal.sql.SqlFunction;
import org.skang.value.LetterOrder;
import org.skang.value.Type;

/**
 * An ORDER BY in which NULL is the least value.
 *
 * @param written a script's own ORDER BY text, which comes before the terms; or ''
 * @param isTotal whether no two rows tie, so that a row's values for the terms are its keyset
 * @param choice gives the order to use, if another of the same columns may take the place of this one
 */
public record OrderBy(
        String written,
        List<Term> terms,
        boolean isTotal,
        @Nullable SqlFunction<Session, OrderBy> choice) {
    /**
     * One expression to order by, and the column that it is made from.
     *
     * @param letters null unless the expression is {@link Syntax#sortKey}
     */
    public record Term(
            ColumnSlot slot,
            String expression,
            Codec codec,
            boolean descending,
            boolean nullable,
            @Nullable Lettered letters) {
        /** A term that is not an alphabet's. */
        public Term(ColumnSlot slot, String expression, Codec codec, boolean descending, boolean nullable) {
            this(slot, expression, codec, descending, nullable, null);
        }
    }

    /** A text expression, and the alphabet that it is sorted by. */
    public record Lettered(String text, LetterOrder alphabet) {}

    /** The terms that order by one column. */
    public static List<Term> terms(RowLayout layout, ColumnSlot slot, boolean descending) {
        Column column = slot.column();
        List<Codec> codecs =
                column.hasExactOrder || !layout.key().contains(slot) ? column.order : List.of(column.comparison);
        boolean nullable =
                column.nullable && !(layout.keyIsUnique() && layout.key().contains(slot));
        return codecs.stream()
                .map(codec -> new Term(slot, codec.of(layout.of(slot)), codec, descending, nullable))
                .toList();
    }

    /** Some terms, with ties broken by the key, or failing that by every column. */
    public static OrderBy of(RowLayout layout, String written, List<Term> chosen) {
        if (written.isEmpty() && chosen.isEmpty() && (layout.key().isEmpty() || layout.query() != null)) {
            return new OrderBy("", List.of(), false, null);
        }
        Map<String, Term> terms = new LinkedHashMap<>();
        Stream<ColumnSlot> others = layout.keyIsUnique()
                ? Stream.of()
                : layout.slots().stream().filter(slot -> slot.column().type != Type.BYTES);
        Stream.concat(
                        chosen.stream(),
                        Stream.concat(layout.key().stream(), others)
                                .flatMap(slot -> terms(layout, slot, false).stream()))
                .forEach(term -> terms.putIfAbsent(term.expression, term));
        return new OrderBy(written, List.copyOf(terms.values()), written.isEmpty() && layout.keyIsUnique(), null);
    }

    /** This order, or another of the same columns if the database's answer to a question is yes. */
    public OrderBy or(OrderBy other, SqlFunction<Session, Boolean> question) {
        return new OrderBy(written, terms, isTotal, session -> question.run(session) ? other : this);
    }

    /** The order for statements to use. */
    OrderBy chosen(Session session) throws SQLException {
        return choice == null ? this : choice.run(session);
    }

    boolean hasLetters() {
        return terms.stream().anyMatch(term -> term.letters != null);
    }

    boolean isEmpty() {
        return written.isEmpty() && terms.isEmpty();
    }

    String clause(Syntax syntax) {
        return isEmpty()
                ? ""
                : " ORDER BY "
                        + Stream.concat(
                                        written.isEmpty() ? Stream.of() : Stream.of(written + "\n"),
                                        terms.stream()
                                                .map(term -> term.expression
                                                        + syntax.direction(term.descending, term.nullable)))
                                .collect(Collectors.joining(", "));
    }

    /** The select list that {@link #readKeyset} reads. */
    String list() {
        return terms.stream().map(Term::expression).collect(Collectors.joining(", "));
    }

    List<@Nullable Object> readKeyset(ResultSet row, int skipped) throws SQLException {
        List<@Nullable Object> keyset = new ArrayList<>(terms.size());
        for (Term term : terms) {
            keyset.add(term.codec.reader().read(row, skipped + keyset.size() + 1));
        }
        return keyset;
    }

    /** The rows that come after a keyset, or before it. */
    Sql beyond(List<@Nullable Object> keyset, boolean backwards) {
        List<Sql> ways = new ArrayList<>();
        List<Sql> tied = new ArrayList<>();
        for (int i = 0; i < terms.size(); i++) {
            Term term = terms.get(i);
            Object value = keyset.get(i);
            ways.add(Sql.all(Stream.concat(tied.stream(), Stream.of(past(term, value, backwards, "")))
                    .toList()));
            tied.add(
                    value == null
                            ? new Sql(term.expression + " IS NULL")
                            : new Sql(term.expression + " = ").value(term.codec, value));
        }
        // Engines use an index for this bound, and not for the ORs.
        return terms.size() > 1 && keyset.get(0) != null
                ? Sql.all(List.of(past(terms.get(0), keyset.get(0), backwards, "="), Sql.any(ways)))
                : Sql.any(ways);
    }

    private static Sql past(Term term, @Nullable Object value, boolean backwards, String orEqual) {
        boolean downwards = term.descending != backwards;
        if (value == null) {
            return downwards ? Sql.any(List.of()) : new Sql(term.expression + " IS NOT NULL");
        }
        Sql past = new Sql(term.expression + (downwards ? " <" : " >") + orEqual + " ").value(term.codec, value);
        return downwards && term.nullable ? past.add(" OR " + term.expression + " IS NULL") : past;
    }
}
