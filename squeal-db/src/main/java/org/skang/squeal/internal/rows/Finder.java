package org.skang.squeal.internal.rows;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.skang.live.Background;
import org.skang.squeal.internal.connect.Connections;
import org.skang.squeal.internal.dialect.syntax.Syntax;
import org.skang.squeal.internal.query.Fetched;
import org.skang.squeal.internal.query.Match;
import org.skang.squeal.internal.query.Projection;
import org.skang.squeal.internal.query.Shape;
import org.skang.squeal.internal.query.Slot;
import org.skang.squeal.internal.sql.Session;
import org.skang.squeal.internal.sql.Sql;
import org.skang.squeal.internal.sql.SqlFunction;
import org.skang.thing.Row;
import org.skang.thing.Stuff;
import org.skang.value.Unparsed;

/** Finds rows by value or by name, whether or not they are listed. Values that are wanted together take one query. */
final class Finder {
    private static final int MOST_REMEMBERED = 5000;

    /** Names that only a script can work out are compared for this many rows. */
    private static final int MOST_NAMED_HERE = 2000;

    private final Source source;
    private final Shape shape;
    private final Identities identities;
    private final Supplier<List<Sql>> scope;
    private final Map<Wanted, Found> recent = new Recent<>(MOST_REMEMBERED);
    private final Map<List<Slot>, Map<Wanted, List<@Nullable Object>>> waiting = new HashMap<>();
    private final Map<Wanted, Object> asked = new Recent<>(MOST_REMEMBERED);
    private final Answers<List<Row>> byName;

    private record Wanted(
            int firstSlot, int slots, @Nullable Object identity) {
        static Wanted of(List<Slot> by, List<@Nullable Object> values) {
            return new Wanted(by.get(0).index(), by.size(), Shape.identity(values));
        }
    }

    private record Found(@Nullable DbRow row, int generation) {}

    /** The scope is what every row of the list meets, such as belonging to its master. */
    Finder(Source source, Identities identities, Supplier<List<Sql>> scope) {
        this.source = source;
        this.identities = identities;
        this.scope = scope;
        shape = source.shape;
        byName = new Answers<>(source.loads, false);
    }

    @Nullable
    DbRow find(List<Slot> by, List<@Nullable Object> values) {
        Wanted wanted = Wanted.of(by, values);
        Found found = known(by, wanted);
        boolean mayWait = Background.mayWait();
        // A script may be waiting for someone else to add the row, so only a peek takes the last no for an answer.
        if (isFresh(found) && (requireNonNull(found).row != null || !mayWait)) {
            return requireNonNull(found).row;
        }
        ask(by, Map.of(wanted, values));
        if (!mayWait && found == null) {
            throw Background.notLoaded();
        }
        return requireNonNull(mayWait ? recent.get(wanted) : found).row;
    }

    /** If one value is not known, asks for it with those that will be wanted next. */
    void prefetch(Slot by, Object value, Supplier<Stream<@Nullable Object>> others) {
        List<Slot> slots = List.of(by);
        List<@Nullable Object> first = source.fit(slots, List.of(value));
        if (first == null || isFresh(known(slots, Wanted.of(slots, first)))) {
            return;
        }
        Map<Wanted, List<@Nullable Object>> all = new HashMap<>();
        Stream.concat(Stream.of(value), others.get())
                .filter(each -> each != null && !(each instanceof Unparsed))
                .map(each -> source.fit(slots, List.of(each)))
                .filter(Objects::nonNull)
                .forEach(values -> all.put(Wanted.of(slots, values), values));
        all.keySet().removeIf(wanted -> isFresh(known(slots, wanted)));
        ask(slots, all);
    }

    /** Reads rows again, whatever is remembered of them. */
    void reload(List<DbRow> rows) {
        for (List<DbRow> some : Match.pieces(rows.stream()
                .filter(row -> row.identity != null && shape.keyIsUnique())
                .toList())) {
            Sql condition = Match.anyOf(
                    shape, shape.key(), some.stream().map(DbRow::address).toList());
            source.loads.need(some, select(List.of(condition), ""), this::adopt);
        }
    }

    void reloadLater(DbRow row) {
        if (row.identity != null && shape.keyIsUnique()) {
            source.loads.start(
                    row, select(List.of(Match.anyOf(shape, shape.key(), List.of(row.address()))), ""), this::adopt);
        }
    }

    List<Row> lookUp(String text, @Nullable Stuff shown, boolean whole, int limit) {
        Syntax syntax = shape.syntax();
        String name = NameSql.name(source, shown, shape.prefix(), 0);
        String order = " ORDER BY LOWER(" + name + ")"
                + shape.key().stream().map(slot -> ", " + shape.of(slot)).collect(Collectors.joining());
        Function<List<Sql>, List<Sql>> within = more -> Stream.of(new Criteria(source).standing(), more)
                .flatMap(List::stream)
                .toList();
        if (NameSql.isExact(source, shown)) {
            List<Sql> matching = text.isEmpty() && !whole ? List.of() : List.of(syntax.matches(name, text, whole));
            return byName.get(
                    Arrays.asList(name, text, whole, limit),
                    select(within.apply(matching), order + syntax.limit(0, limit)),
                    this::adopt);
        }
        String few = order + syntax.limit(0, MOST_NAMED_HERE);
        List<Row> candidates = byName.get(name, select(within.apply(List.of()), few), this::adopt);
        if (candidates.size() == MOST_NAMED_HERE && !text.isBlank()) {
            List<Sql> words = Pattern.compile("[^\\p{L}\\p{N}]+")
                    .splitAsStream(text)
                    .map(word -> syntax.matches(name, word, false))
                    .toList();
            candidates = byName.get(List.of(name, text), select(within.apply(words), few), this::adopt);
        }
        String folded = text.toLowerCase(Locale.ROOT);
        return candidates.stream()
                .map(row -> Map.entry(row.name(shown).toLowerCase(Locale.ROOT), row))
                .filter(named ->
                        whole ? named.getKey().equals(folded) : named.getKey().contains(folded))
                .sorted(Map.Entry.comparingByKey())
                .limit(limit)
                .map(Map.Entry::getValue)
                .toList();
    }

    private @Nullable Found known(List<Slot> by, Wanted wanted) {
        Found found = recent.get(wanted);
        DbRow held = !isFresh(found) && by.equals(shape.key()) ? identities.get(wanted.identity) : null;
        return held != null ? new Found(held, held.generation) : found;
    }

    private boolean isFresh(@Nullable Found found) {
        return found != null && found.generation == source.store.generation();
    }

    private void ask(List<Slot> by, Map<Wanted, List<@Nullable Object>> wanted) {
        if (Background.mayWait()) {
            source.loads.need(wanted, fetch(by, wanted.values()), keep(by, wanted.keySet()));
            return;
        }
        if (!source.loads.track()) {
            return;
        }
        boolean isScheduled = !waiting.isEmpty();
        wanted.forEach((each, values) -> {
            if (!source.loads.isRunning(asked.getOrDefault(each, this))) {
                waiting.computeIfAbsent(by, slots -> new HashMap<>()).put(each, values);
            }
        });
        if (!isScheduled && !waiting.isEmpty()) {
            // By then the rest of the cells have been painted, and have asked too.
            Background.later(this::askForWaiting);
        }
    }

    private void askForWaiting() {
        waiting.forEach((by, wanted) -> {
            Object batch = new Object();
            wanted.keySet().forEach(each -> asked.put(each, batch));
            source.loads.start(batch, fetch(by, wanted.values()), keep(by, wanted.keySet()));
        });
        waiting.clear();
    }

    private SqlFunction<Session, List<Fetched>> fetch(List<Slot> by, Collection<List<@Nullable Object>> tuples) {
        // One value of a column that is not unique may be in any number of rows.
        String limit = tuples.size() == 1 ? shape.syntax().limit(0, 1) : "";
        List<SqlFunction<Session, List<Fetched>>> queries = Match.pieces(List.copyOf(tuples)).stream()
                .map(some -> select(List.of(Match.anyOf(shape, by, some)), limit))
                .toList();
        Connections connections = source.store.connections();
        return session -> {
            List<Fetched> rows = new ArrayList<>();
            for (SqlFunction<Session, List<Fetched>> query : queries) {
                rows.addAll(connections.unlessRefused(session, query, List.of()));
            }
            return rows;
        };
    }

    private Consumer<List<Fetched>> keep(List<Slot> by, Set<Wanted> wanted) {
        int generation = source.store.generation();
        return rows -> {
            wanted.forEach(each -> recent.put(each, new Found(null, generation)));
            for (Fetched fetched : rows) {
                // An engine that ignores case may answer with another spelling.
                Wanted answered =
                        wanted.size() == 1 ? wanted.iterator().next() : Wanted.of(by, Shape.pick(by, fetched.values));
                recent.put(answered, new Found(identities.adopt(fetched, known -> false), generation));
            }
        };
    }

    private List<Row> adopt(List<Fetched> rows) {
        return rows.stream()
                .<Row>map(fetched -> identities.adopt(fetched, known -> false))
                .toList();
    }

    private SqlFunction<Session, List<Fetched>> select(List<Sql> conditions, String ending) {
        Projection projection = Projection.of(shape);
        Sql sql = new Sql("SELECT " + projection.list() + " FROM ")
                .add(shape.from())
                .add(" WHERE ")
                .add(Sql.all(
                        Stream.concat(scope.get().stream(), conditions.stream()).toList()))
                .add(ending);
        return session -> session.list(sql, projection::read);
    }
}
