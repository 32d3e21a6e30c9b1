package org.skang.squeal.internal.rows.identity;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.skang.squeal.internal.query.ColumnSlot;
import org.skang.squeal.internal.query.Conditions;
import org.skang.squeal.internal.query.RowLayout;
import org.skang.squeal.internal.rows.criteria.Criteria;
import org.skang.squeal.internal.rows.criteria.CriteriaSql;
import org.skang.squeal.internal.rows.criteria.NameSql;
import org.skang.squeal.internal.rows.load.ResultCache;
import org.skang.squeal.internal.rows.mapping.TableMapping;
import org.skang.squeal.internal.sql.Sql;
import org.skang.thing.ChoiceSource.Scope;
import org.skang.thing.Offer;
import org.skang.thing.Row;
import org.skang.thing.Stuff;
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
        return lookUp(new Scope(Map.of(), false, null, List.of()), Criteria.ALL, text, shown, whole, limit);
    }

    /** The same, among the rows that are within a scope and meet a read. */
    public List<Row> lookUp(Scope scope, Criteria read, String text, @Nullable Stuff shown, boolean whole, int limit) {
        Among among = new Among(scope, read);
        List<Stuff> others = whole
                ? List.of()
                : scope.alsoIn().stream()
                        .filter(field -> mapping.slot(field) != null)
                        .toList();
        String name = NameSql.name(mapping, shown);
        Stream<DbRow> found;
        if (NameSql.isExactThroughLinks(mapping, shown)) {
            List<Sql> matching = text.isEmpty() && !whole
                    ? List.of()
                    : List.of(Sql.any(Stream.concat(
                                    Stream.of(name), others.stream().map(field -> NameSql.name(mapping, field)))
                            .map(part -> matches(part, text, whole))
                            .toList()));
            found = select(among, List.of(name, text, whole, limit), name, matching, limit).stream();
        } else {
            String folded = text.toLowerCase(Locale.ROOT);
            found = candidates(among, name, text).stream()
                    .map(row -> Map.entry(row.name(shown).toLowerCase(Locale.ROOT), row))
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
    private List<DbRow> candidates(Among among, String name, String text) {
        List<DbRow> all = select(among, name, name, List.of(), MOST_CANDIDATES);
        if (all.size() < MOST_CANDIDATES || text.isBlank()) {
            return all;
        }
        List<Sql> words = NOT_A_WORD
                .splitAsStream(text)
                .map(word -> matches(name, word, false))
                .toList();
        return select(among, List.of(name, text), name, words, MOST_CANDIDATES);
    }

    private Sql matches(String name, String text, boolean whole) {
        return mapping.layout().syntax().matches(name, text, whole);
    }

    private List<DbRow> select(Among among, Object id, String name, List<Sql> conditions, int limit) {
        RowLayout layout = mapping.layout();
        String order = " ORDER BY LOWER(" + name + ")"
                + layout.key().stream().map(slot -> ", " + layout.of(slot)).collect(Collectors.joining());
        List<Sql> all = conditions(among);
        all.addAll(conditions);
        return results.get(
                List.of(id, among),
                selector.select(all, order + layout.syntax().limit(0, limit)),
                selector::adoptFound);
    }
}
