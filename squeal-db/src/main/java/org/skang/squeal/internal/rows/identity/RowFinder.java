package org.skang.squeal.internal.rows.identity;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.skang.live.Background;
import org.skang.squeal.internal.connect.Connections;
import org.skang.squeal.internal.query.ColumnSlot;
import org.skang.squeal.internal.query.Conditions;
import org.skang.squeal.internal.query.FetchedRow;
import org.skang.squeal.internal.query.RowLayout;
import org.skang.squeal.internal.rows.load.Loader;
import org.skang.squeal.internal.rows.load.LruCache;
import org.skang.squeal.internal.rows.mapping.TableMapping;
import org.skang.squeal.internal.sql.Session;
import org.skang.squeal.internal.sql.SqlFunction;
import org.skang.thing.PendingKey;
import org.skang.value.Unparsed;

/**
 * Finds a row by its key or another column, whether or not it is listed, and caches the answer. The values that widgets
 * ask for in one turn of the event loop are fetched with one query.
 */
public final class RowFinder {
    private static final int CAPACITY = 5000;

    private final TableMapping mapping;
    private final RowLayout layout;
    private final Loader loader;
    private final IdentityMap identities;
    private final RowSelector selector;
    private final LruCache<Lookup, Found> cache = new LruCache<>(CAPACITY);

    /** By the columns searched: the lookups for the next batch, with their values. */
    private final Map<List<ColumnSlot>, Map<Lookup, List<@Nullable Object>>> queued = new HashMap<>();

    /** The id of the batch that each lookup was last sent in. */
    private final LruCache<Lookup, Object> batches = new LruCache<>(CAPACITY);

    private record Lookup(List<Integer> slots, @Nullable Object identity) {
        static Lookup of(List<ColumnSlot> by, List<@Nullable Object> values) {
            return new Lookup(by.stream().map(ColumnSlot::index).toList(), RowLayout.identity(values));
        }
    }

    private record Found(@Nullable DbRow row, int generation) {}

    /** For one list. */
    public RowFinder(TableMapping mapping, IdentityMap identities, RowSelector selector) {
        this.mapping = mapping;
        this.identities = identities;
        this.selector = selector;
        layout = mapping.layout();
        loader = mapping.loader();
    }

    /** A stored row whose columns have these values, or null. */
    public @Nullable DbRow find(List<ColumnSlot> by, List<@Nullable Object> values) {
        Lookup lookup = Lookup.of(by, values);
        Found found = known(by, lookup);
        boolean mayWait = Background.mayWait();
        // A script may be polling for a row that someone else will add, so only a peek accepts a cached miss.
        if (isFresh(found) && (requireNonNull(found).row != null || !mayWait)) {
            return requireNonNull(found).row;
        }
        load(by, Map.of(lookup, values));
        if (!mayWait && found == null) {
            throw Background.notLoaded();
        }
        return requireNonNull(mayWait ? cache.get(lookup) : found).row;
    }

    /** If the row for one value is not cached, loads it together with those for the values that will be wanted next. */
    public void prefetch(
            List<ColumnSlot> slots, List<@Nullable Object> wanted, Supplier<Stream<List<@Nullable Object>>> others) {
        List<@Nullable Object> first = isWhole(wanted) ? mapping.fit(slots, wanted) : null;
        if (first == null || isFresh(known(slots, Lookup.of(slots, first)))) {
            return;
        }
        Map<Lookup, List<@Nullable Object>> all = new HashMap<>();
        Stream.concat(Stream.of(wanted), others.get())
                .filter(RowFinder::isWhole)
                .map(each -> mapping.fit(slots, each))
                .filter(Objects::nonNull)
                .forEach(values -> all.put(Lookup.of(slots, values), values));
        all.keySet().removeIf(lookup -> isFresh(known(slots, lookup)));
        load(slots, all);
    }

    private static boolean isWhole(List<@Nullable Object> values) {
        return values.stream()
                .allMatch(each -> each != null && !(each instanceof Unparsed || each instanceof PendingKey));
    }

    private @Nullable Found known(List<ColumnSlot> by, Lookup lookup) {
        Found found = cache.get(lookup);
        DbRow held = !isFresh(found) && by.equals(layout.key()) ? identities.get(lookup.identity) : null;
        return held != null ? new Found(held, held.generation) : found;
    }

    private boolean isFresh(@Nullable Found found) {
        return found != null && found.generation == mapping.context().generation();
    }

    private void load(List<ColumnSlot> by, Map<Lookup, List<@Nullable Object>> lookups) {
        if (Background.mayWait()) {
            loader.need(lookups, select(by, lookups.values()), keep(by, lookups.keySet()));
            return;
        }
        cache.checkRoom();
        if (!loader.track()) {
            return;
        }
        boolean isScheduled = !queued.isEmpty();
        lookups.forEach((lookup, values) -> {
            Object batch = batches.get(lookup);
            if (batch == null || !loader.isRunning(batch)) {
                queued.computeIfAbsent(by, slots -> new HashMap<>()).put(lookup, values);
            }
        });
        if (!isScheduled && !queued.isEmpty()) {
            // By then the other cells have been painted, and have queued their lookups too.
            Background.later(this::loadQueued);
        }
    }

    private void loadQueued() {
        if (!layout.equals(mapping.layout())) {
            queued.clear();
        }
        queued.forEach((by, lookups) -> {
            Object batch = new Object();
            lookups.keySet().forEach(lookup -> batches.put(lookup, batch));
            loader.start(batch, select(by, lookups.values()), keep(by, lookups.keySet()));
        });
        queued.clear();
    }

    private SqlFunction<Session, List<FetchedRow>> select(
            List<ColumnSlot> by, Collection<List<@Nullable Object>> tuples) {
        // One value of a column that is not unique may be in any number of rows.
        String limit = tuples.size() == 1 ? layout.syntax().limit(0, 1) : "";
        List<SqlFunction<Session, List<FetchedRow>>> queries = Conditions.pieces(List.copyOf(tuples)).stream()
                .map(some -> selector.select(List.of(Conditions.anyOf(layout, by, some)), limit))
                .toList();
        Connections connections = mapping.context().connections();
        return session -> {
            List<FetchedRow> rows = new ArrayList<>();
            for (SqlFunction<Session, List<FetchedRow>> query : queries) {
                rows.addAll(connections.unlessRefused(session, query, List.of()));
            }
            return rows;
        };
    }

    private Consumer<List<FetchedRow>> keep(List<ColumnSlot> by, Set<Lookup> lookups) {
        int generation = mapping.context().generation();
        return rows -> {
            lookups.forEach(lookup -> cache.put(lookup, new Found(null, generation)));
            Iterator<DbRow> adopted = selector.adoptFound(rows).iterator();
            for (FetchedRow fetched : rows) {
                // An engine that ignores case may return a value other than the one asked for.
                Lookup answered = lookups.size() == 1
                        ? lookups.iterator().next()
                        : Lookup.of(by, RowLayout.pick(by, fetched.values));
                cache.put(answered, new Found(adopted.next(), generation));
            }
        };
    }
}
