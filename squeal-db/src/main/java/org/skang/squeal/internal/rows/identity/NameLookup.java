package org.skang.squeal.internal.rows.identity;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.skang.squeal.internal.query.RowLayout;
import org.skang.squeal.internal.rows.criteria.CriteriaSql;
import org.skang.squeal.internal.rows.criteria.NameSql;
import org.skang.squeal.internal.rows.load.ResultCache;
import org.skang.squeal.internal.rows.mapping.TableMapping;
import org.skang.squeal.internal.sql.Sql;
import org.skang.thing.Row;
import org.skang.thing.Stuff;

/** Finds rows by the names that they show, for lists of choices and for links that are typed as text. */
public final class NameLookup {
    /** A name that only a script can compute is compared in memory, for at most this many rows. */
    private static final int MOST_CANDIDATES = 2000;

    private static final Pattern NOT_A_WORD = Pattern.compile("[^\\p{L}\\p{N}]+");

    private final TableMapping mapping;
    private final RowSelector selector;
    private final ResultCache<List<DbRow>> results;

    /** For one list. */
    public NameLookup(TableMapping mapping, RowSelector selector) {
        this.mapping = mapping;
        this.selector = selector;
        results = new ResultCache<>(mapping.loader(), false);
    }

    /** As {@link org.skang.thing.Rows#lookUp}. */
    public List<Row> lookUp(String text, @Nullable Stuff shown, boolean whole, int limit) {
        return lookUp(Map.of(), text, shown, whole, limit);
    }

    /** The same, among the rows that have some values. */
    public List<Row> lookUp(Map<Stuff, Object> having, String text, @Nullable Stuff shown, boolean whole, int limit) {
        String name = NameSql.name(mapping, shown);
        Stream<DbRow> found;
        if (NameSql.isExactThroughLinks(mapping, shown)) {
            List<Sql> matching = text.isEmpty() && !whole ? List.of() : List.of(matches(name, text, whole));
            found = select(having, List.of(name, text, whole, limit), name, matching, limit).stream();
        } else {
            String folded = text.toLowerCase(Locale.ROOT);
            found = candidates(having, name, text).stream()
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

    /** All the rows of a small table; of a large one, those whose text columns have each word of the text. */
    private List<DbRow> candidates(Map<Stuff, Object> having, String name, String text) {
        List<DbRow> all = select(having, name, name, List.of(), MOST_CANDIDATES);
        if (all.size() < MOST_CANDIDATES || text.isBlank()) {
            return all;
        }
        List<Sql> words = NOT_A_WORD
                .splitAsStream(text)
                .map(word -> matches(name, word, false))
                .toList();
        return select(having, List.of(name, text), name, words, MOST_CANDIDATES);
    }

    private Sql matches(String name, String text, boolean whole) {
        return mapping.layout().syntax().matches(name, text, whole);
    }

    private List<DbRow> select(Map<Stuff, Object> having, Object id, String name, List<Sql> conditions, int limit) {
        RowLayout layout = mapping.layout();
        String order = " ORDER BY LOWER(" + name + ")"
                + layout.key().stream().map(slot -> ", " + layout.of(slot)).collect(Collectors.joining());
        CriteriaSql criteria = new CriteriaSql(mapping);
        List<Sql> all = new ArrayList<>(criteria.whereOption());
        all.addAll(conditions);
        having.forEach((field, value) -> all.add(criteria.byValues(Map.of(field.name(), value))));
        return results.get(
                List.of(id, having),
                selector.select(all, order + layout.syntax().limit(0, limit)),
                selector::adoptFound);
    }
}
