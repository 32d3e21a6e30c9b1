package org.skang.squeal.internal.rows.identity;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.skang.squeal.internal.query.ColumnSlot;
import org.skang.squeal.internal.query.Conditions;
import org.skang.squeal.internal.query.FetchedRow;
import org.skang.squeal.internal.query.RowLayout;
import org.skang.squeal.internal.query.SortChoice;
import org.skang.squeal.internal.rows.criteria.Criteria;
import org.skang.squeal.internal.rows.criteria.CriteriaSql;
import org.skang.squeal.internal.rows.criteria.NameSql;
import org.skang.squeal.internal.rows.criteria.WordSql;
import org.skang.squeal.internal.rows.load.ResultCache;
import org.skang.squeal.internal.rows.mapping.TableMapping;
import org.skang.squeal.internal.sql.Session;
import org.skang.squeal.internal.sql.Sql;
import org.skang.squeal.internal.sql.SqlFunction;
import org.skang.thing.ChoiceSource.Scope;
import org.skang.thing.Offer;
import org.skang.thing.Row;
import org.skang.thing.Stuff;
import org.skang.value.Folding;
import org.skang.value.LetterOrder;
import org.skang.value.SearchWords;
import org.skang.value.Type;

/** Finds rows by the names that they show, for lists of choices and for links that are typed as text. */
public final class NameLookup {
    /** A name that only a script can compute is compared in memory, for at most this many rows. */
    private static final int MOST_CANDIDATES = 2000;

    private static final Pattern NOT_A_WORD = Pattern.compile("[^\\p{L}\\p{N}]+");

    private final TableMapping mapping;
    private final RowSelector selector;
    private final ResultCache<List<DbRow>> results;

    private record Among(Scope scope, Criteria read) {}

    /** For one list. */
    public NameLookup(TableMapping mapping, RowSelector selector) {
        this.mapping = mapping;
        this.selector = selector;
        results = new ResultCache<>(mapping.loader(), false);
    }

    /** As {@link org.skang.thing.Rows#lookUp}. */
    public List<Row> lookUp(String text, @Nullable Stuff shown, boolean whole, int limit) {
        return literally(
                new Among(new Scope(Map.of(), false, null, List.of()), Criteria.ALL), text, shown, whole, limit);
    }

    /** The same for a person, among the rows that are within a scope and meet a read. A part of a name is taken by words. */
    public List<Row> lookUp(Scope scope, Criteria read, String text, @Nullable Stuff shown, boolean whole, int limit) {
        Among among = new Among(scope, read);
        return whole ? literally(among, text, shown, true, limit) : byWords(among, text, shown, limit);
    }

    private List<Row> byWords(Among among, String text, @Nullable Stuff shown, int limit) {
        String name = NameSql.name(mapping, shown);
        List<ColumnSlot> key =
                mapping.layout().key().size() == 1 ? mapping.layout().key() : List.of();
        Stream<DbRow> found;
        if (NameSql.isExactThroughLinks(mapping, shown)) {
            List<String> names = Stream.concat(
                            Stream.of(name),
                            among.scope.alsoIn().stream()
                                    .filter(field -> mapping.slot(field) != null)
                                    .map(field -> NameSql.name(mapping, field)))
                    .toList();
            List<Sql> all = conditions(among);
            all.addAll(WordSql.inNames(mapping, names, key, text));
            RowLayout layout = mapping.layout();
            SqlFunction<Session, List<FetchedRow>> usual = selector.select(all, ending("LOWER(" + name + ")", limit));
            SqlFunction<Session, List<FetchedRow>> alphabetical = selector.select(
                    all, ending(layout.syntax().sortKey(name, LetterOrder.current()) + ", LOWER(" + name + ")", limit));
            List<Sql> counted = selector.inScope(all);
            found = results
                    .get(
                            List.of(names, text, limit, among),
                            session -> (new SortChoice().isAlphabetical(session, layout, counted)
                                            ? alphabetical
                                            : usual)
                                    .run(session),
                            selector::adoptFound)
                    .stream();
        } else {
            SearchWords words = SearchWords.of(text);
            found = candidates(among, name, text, true).stream()
                    .filter(row -> words.areIn(List.of(row.name(shown)), mapping.storedValues(row, key)))
                    .map(row -> Map.entry(LetterOrder.current().key(row.name(shown)), row))
                    .sorted(Map.Entry.comparingByKey())
                    .limit(limit)
                    .map(Map.Entry::getValue);
        }
        return found.filter(row -> !row.isDeleted()).map(Row.class::cast).toList();
    }

    private List<Row> literally(Among among, String text, @Nullable Stuff shown, boolean whole, int limit) {
        String name = NameSql.name(mapping, shown);
        Stream<DbRow> found;
        if (NameSql.isExactThroughLinks(mapping, shown)) {
            List<Sql> matching = text.isEmpty() && !whole ? List.of() : List.of(matches(name, text, whole));
            found = select(among, List.of(name, text, whole, limit), name, matching, limit).stream();
        } else {
            String folded = Folding.fold(text);
            found = candidates(among, name, text, false).stream()
                    .map(row -> Map.entry(Folding.fold(row.name(shown)), row))
                    .filter(named -> whole
                            ? named.getKey().equals(folded)
                            : named.getKey().contains(folded))
                    .sorted(Map.Entry.comparingByKey())
                    .limit(limit)
                    .map(Map.Entry::getValue);
        }
        return found.filter(row -> !row.isDeleted()).map(Row.class::cast).toList();
    }

    /** Whether a stored row is within a scope and meets a read. A caller that may wait asks the database each time. */
    public boolean offers(Scope scope, Criteria read, DbRow row) {
        RowLayout layout = mapping.layout();
        List<ColumnSlot> by = layout.key().isEmpty()
                ? layout.slots().stream()
                        .filter(slot -> slot.column().isText || slot.column().type == Type.INTEGER)
                        .toList()
                : layout.key();
        List<@Nullable Object> values = layout.key().isEmpty() ? mapping.storedValues(row, by) : row.address();
        Among among = new Among(scope, read);
        List<Sql> all = conditions(among);
        all.add(Conditions.anyOf(layout, by, List.of(values)));
        return !results.get(
                        List.of(values, among, "offers"),
                        selector.select(all, layout.syntax().limit(0, 1)),
                        selector::adopt)
                .isEmpty();
    }

    private List<Sql> conditions(Among among) {
        CriteriaSql criteria = new CriteriaSql(mapping);
        List<Sql> all = new ArrayList<>(criteria.ofRead(among.read));
        among.scope.having().forEach((field, value) -> all.add(criteria.byValues(Map.of(field.name(), value))));
        Offer.Condition offer = among.scope.offer();
        if (offer != null) {
            all.add(criteria.condition(offer.sql(), offer.values()));
        }
        return all;
    }

    /** All the rows of a small table; of a large one, those whose text columns have each word of the text. */
    private List<DbRow> candidates(Among among, String name, String text, boolean isLoose) {
        List<DbRow> all = select(among, name, name, List.of(), MOST_CANDIDATES);
        if (all.size() < MOST_CANDIDATES || text.isBlank()) {
            return all;
        }
        List<Sql> words = isLoose
                ? WordSql.inNames(
                        mapping,
                        List.of(name),
                        mapping.layout().key(),
                        NOT_A_WORD.matcher(text).replaceAll(" "))
                : NOT_A_WORD
                        .splitAsStream(text)
                        .map(word -> matches(name, word, false))
                        .toList();
        return select(among, List.of(name, text, isLoose), name, words, MOST_CANDIDATES);
    }

    private Sql matches(String name, String text, boolean whole) {
        return mapping.layout().syntax().matches(name, text, whole);
    }

    private List<DbRow> select(Among among, Object id, String name, List<Sql> conditions, int limit) {

        List<Sql> all = conditions(among);
        all.addAll(conditions);
        return results.get(
                List.of(id, among), selector.select(all, ending("LOWER(" + name + ")", limit)), selector::adoptFound);
    }

    private String ending(String order, int limit) {
        RowLayout layout = mapping.layout();
        return " ORDER BY " + order
                + layout.key().stream().map(slot -> ", " + layout.of(slot)).collect(Collectors.joining())
                + layout.syntax().limit(0, limit);
    }
}
