package org.skang.thing;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.skang.internal.Internal;
import org.skang.value.Folding;
import org.skang.value.IsoText;
import org.skang.value.LetterOrder;
import org.skang.value.SearchWords;
import org.skang.value.Type;
import org.skang.value.Values;

/**
 * How rows are narrowed and ordered.
 *
 * @param search text that a text field or a link's name must contain, in any letter case; '' for none
 * @param filters conditions that must all hold
 * @param order most significant first; ties, and no order at all, go by key. Null comes before any value
 * @param isLoose whether the search is by words, as {@link #withLooseSearch} describes
 */
public record View(String search, List<Filter> filters, List<Order> order, boolean isLoose) {
    /** All rows, by key. */
    public static final View ALL = new View("", List.of(), List.of());

    /**
     * One step of an order. With {@code byName} it is as a person expects: text goes by the alphabet of their language, and a
     * link by the name it shows and not by its key.
     */
    public record Order(Stuff field, boolean descending, boolean byName) {}

    /** A condition on one field. The value is of the field's type, or text for {@code CONTAINS}, or null for the last two. */
    public record Filter(Stuff field, Test test, @Nullable Object value) {
        boolean accepts(Row row) {
            Object held = value instanceof CompositeKey ? Entries.get(row, field) : row.get(field);
            boolean empty = held == null || "".equals(held);
            return switch (test) {
                case EMPTY -> empty;
                case NOT_EMPTY -> !empty;
                case CONTAINS ->
                    Folding.contains(field.link() == null ? IsoText.of(held) : row.show(field), IsoText.of(value));
                case EQUAL -> held != null && Values.compare(held, value) == 0;
                case NOT_EQUAL -> held == null || Values.compare(held, value) != 0;
                case LESS -> held != null && Values.compare(held, value) < 0;
                case AT_MOST -> held != null && Values.compare(held, value) <= 0;
                case GREATER -> held != null && Values.compare(held, value) > 0;
                case AT_LEAST -> held != null && Values.compare(held, value) >= 0;
            };
        }
    }

    /** What a filter asks. {@code CONTAINS} ignores case and looks at a link's name; {@code EMPTY} is null or ''. */
    public enum Test {
        EQUAL,
        NOT_EQUAL,
        LESS,
        AT_MOST,
        GREATER,
        AT_LEAST,
        CONTAINS,
        EMPTY,
        NOT_EMPTY
    }

    /** Keeps its own copies of the lists. */
    public View {
        filters = List.copyOf(filters);
        order = List.copyOf(order);
        isLoose = isLoose && !search.isEmpty();
    }

    /** A view whose search is literal. */
    public View(String search, List<Filter> filters, List<Order> order) {
        this(search, filters, order, false);
    }

    /** This view with another search, which is literal. */
    public View withSearch(String text) {
        return new View(text, filters, order);
    }

    /**
     * This view with a search as a search box makes it. Every word must be found in some field, whatever its case and accents.
     * A word of digits also finds the integer fields that equal it.
     */
    public View withLooseSearch(String text) {
        return new View(text, filters, order, true);
    }

    /** This view with the search of another. */
    @Internal
    public View withSearchOf(View other) {
        return new View(other.search, filters, order, other.isLoose);
    }

    /** This view with other filters. */
    public View withFilters(List<Filter> others) {
        return new View(search, others, order, isLoose);
    }

    /** This view in another order. */
    public View withOrder(List<Order> other) {
        return new View(search, filters, other, isLoose);
    }

    /** This view ordered by field names, each with a leading minus if it descends. */
    public View sortedBy(Stuff own, String... names) {
        return withOrder(Arrays.stream(names)
                .map(name -> {
                    boolean descending = name.startsWith("-") && own.find(name) == null;
                    return new Order(own.field(descending ? name.substring(1) : name), descending, false);
                })
                .toList());
    }

    /** This view with whichever of the search, the filters and the order differ between two others. */
    @Internal
    public View following(View before, View after) {
        return withSearchOf(before.searchesLike(after) ? this : after)
                .withFilters(before.filters.equals(after.filters) ? filters : after.filters)
                .withOrder(before.order.equals(after.order) ? order : after.order);
    }

    /** Whether another has the same search. */
    @Internal
    public boolean searchesLike(View other) {
        return search.equals(other.search) && isLoose == other.isLoose;
    }

    /** Whether another has the same search and filters. */
    public boolean narrowsLike(View other) {
        return searchesLike(other) && filters.equals(other.filters);
    }

    /** Whether it leaves any rows out. */
    public boolean narrows() {
        return !search.isEmpty() || !filters.isEmpty();
    }

    /** A value to sort by, and one for its ties. Text sorts as in a dictionary, where "apple" comes before "Zebra". */
    private static Stream<@Nullable Object> sortValues(Row row, Order by) {
        Object value = by.byName && by.field.link() != null ? row.show(by.field) : row.get(by.field);
        if (!(value instanceof String text)) {
            return Stream.of(value, null);
        }
        return by.byName
                ? Stream.of(LetterOrder.current().key(text), text)
                : Stream.of(text.toLowerCase(Locale.ROOT), null);
    }

    private Predicate<Row> searchIn(List<Stuff> fields) {
        if (search.isEmpty()) {
            return row -> true;
        }
        List<Stuff> texts = fields.stream()
                .filter(field -> field.spec.type == Type.STRING || field.spec.link != null)
                .toList();
        if (!isLoose) {
            return row -> texts.stream().anyMatch(field -> Folding.contains(row.show(field), search));
        }
        List<Stuff> others = fields.stream()
                .filter(field ->
                        field.spec.link == null && (field.spec.type == Type.INTEGER || field.spec.type == Type.ANY))
                .toList();
        SearchWords words = SearchWords.of(search);
        return row -> {
            List<@Nullable Object> values =
                    others.stream().<@Nullable Object>map(row::get).toList();
            return words.areIn(
                    Stream.concat(
                                    texts.stream().map(row::show),
                                    values.stream()
                                            .filter(String.class::isInstance)
                                            .map(String::valueOf))
                            .toList(),
                    values);
        };
    }

    /** The view applied to rows in memory. */
    List<Row> apply(Stuff own, List<Row> rows) {

        record Sortable(Row row, List<@Nullable Object> by) {}
        Comparator<Sortable> comparator = Comparator.comparingInt(sortable -> sortable.row.sequence);
        for (int i = 2 * order.size() - 1; i >= 0; i--) {
            int step = i;
            Comparator<Sortable> next = (a, b) -> Values.compare(a.by.get(step), b.by.get(step));
            comparator = (order.get(i / 2).descending ? next.reversed() : next).thenComparing(comparator);
        }
        return rows.stream()
                .filter(searchIn(LinkPath.searched(own)))
                .filter(row -> filters.stream().allMatch(filter -> filter.accepts(row)))
                .map(row -> new Sortable(
                        row, order.stream().flatMap(by -> sortValues(row, by)).toList()))
                .sorted(comparator)
                .map(Sortable::row)
                .collect(Collectors.toCollection(ArrayList::new));
    }
}
