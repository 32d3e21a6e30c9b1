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
import org.skang.squeal.internal.sql.Sql;
import org.skang.value.Type;

/**
 * An ORDER BY in which NULL is the least value.
 *
 * @param written a script's own ORDER BY text, which comes before the terms; or ''
 * @param isTotal whether no two rows tie, so that a row's values for the terms mark its place
 */
public record Ordering(String written, List<Term> terms, boolean isTotal) {
    /** One expression to order by. */
    public record Term(String expression, Codec codec, boolean descending, boolean nullable) {}

    /** The terms that order by one column. */
    public static List<Term> terms(Shape shape, Slot slot, boolean descending) {
        Column column = slot.column();
        List<Codec> codecs =
                column.hasExactOrder || !shape.key().contains(slot) ? column.order : List.of(column.comparison);
        boolean nullable =
                column.nullable && !(shape.keyIsUnique() && shape.key().contains(slot));
        return codecs.stream()
                .map(codec -> new Term(codec.of(shape.of(slot)), codec, descending, nullable))
                .toList();
    }

    /** Some terms, with ties broken by the key, or failing that by every column. */
    public static Ordering of(Shape shape, String written, List<Term> chosen) {
        if (written.isEmpty() && chosen.isEmpty() && (shape.key().isEmpty() || shape.query() != null)) {
            return new Ordering("", List.of(), false);
        }
        Map<String, Term> terms = new LinkedHashMap<>();
        Stream<Slot> others = shape.keyIsUnique()
                ? Stream.of()
                : shape.slots().stream().filter(slot -> slot.column().type != Type.BYTES);
        Stream.concat(
                        chosen.stream(),
                        Stream.concat(shape.key().stream(), others).flatMap(slot -> terms(shape, slot, false).stream()))
                .forEach(term -> terms.putIfAbsent(term.expression, term));
        return new Ordering(written, List.copyOf(terms.values()), written.isEmpty() && shape.keyIsUnique());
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

    /** The select list that {@link #readPlace} reads. */
    String list() {
        return terms.stream().map(Term::expression).collect(Collectors.joining(", "));
    }

    List<@Nullable Object> readPlace(ResultSet row, int skipped) throws SQLException {
        List<@Nullable Object> place = new ArrayList<>(terms.size());
        for (Term term : terms) {
            place.add(term.codec.reader().read(row, skipped + place.size() + 1));
        }
        return place;
    }

    /** The rows that come after a place, or before it. */
    Sql beyond(List<@Nullable Object> place, boolean backwards) {
        List<Sql> ways = new ArrayList<>();
        List<Sql> tied = new ArrayList<>();
        for (int i = 0; i < terms.size(); i++) {
            Term term = terms.get(i);
            Object value = place.get(i);
            ways.add(Sql.all(Stream.concat(tied.stream(), Stream.of(past(term, value, backwards, "")))
                    .toList()));
            tied.add(
                    value == null
                            ? new Sql(term.expression + " IS NULL")
                            : new Sql(term.expression + " = ").value(term.codec, value));
        }
        // Engines use an index for this bound, and not for the ORs.
        return terms.size() > 1 && place.get(0) != null
                ? Sql.all(List.of(past(terms.get(0), place.get(0), backwards, "="), Sql.any(ways)))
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
