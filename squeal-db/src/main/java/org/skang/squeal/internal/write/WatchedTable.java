package org.skang.squeal.internal.write;

import static java.util.Objects.requireNonNullElse;

import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.skang.squeal.internal.query.ColumnSlot;
import org.skang.squeal.internal.query.Conditions;
import org.skang.squeal.internal.query.FetchedRow;
import org.skang.squeal.internal.query.Projection;
import org.skang.squeal.internal.query.RowLayout;
import org.skang.squeal.internal.query.RowLayouts;
import org.skang.squeal.internal.schema.Column;
import org.skang.squeal.internal.schema.HistoryTables;
import org.skang.squeal.internal.schema.Privilege;
import org.skang.squeal.internal.schema.Table;
import org.skang.squeal.internal.schema.TableName;
import org.skang.squeal.internal.schema.WriteTraits;
import org.skang.squeal.internal.sql.Sql;

/**
 * The rows of one table that a write may change, as they were before it. Afterwards they are compared with what is
 * there, so that defaults, triggers and foreign keys' actions show. What the write has read itself is not read again.
 */
final class WatchedTable {
    final Table table;

    /** Every column that the user may read. */
    final RowLayout layout;

    final HistoryBuffer buffer;

    private final WriteContext context;
    private final boolean canRead;
    private final Map<Object, Watched> rows = new LinkedHashMap<>();
    private final List<Change> inserts = new ArrayList<>();
    private final List<Change> unseen = new ArrayList<>();
    private final IdentityHashMap<RowLayout, Overlap> overlaps = new IdentityHashMap<>();

    /** A row before the write. */
    static final class Watched {
        final FetchedRow before;

        /** Its values if the write goes as planned; null if it is to be deleted. */
        final @Nullable Object @Nullable [] expected;

        /** Null unless the write names the row. */
        final @Nullable Change change;

        Watched(FetchedRow before, @Nullable Object @Nullable [] expected, @Nullable Change change) {
            this.before = before;
            this.expected = expected;
            this.change = change;
        }
    }

    /** How a change's shape relates to the layout. */
    private static final class Overlap {
        /** For each slot of the layout, its index in the shape or -1. */
        final int[] sources;

        /** Whether the shape has every column and the same key. */
        final boolean isWhole;

        Overlap(int[] sources, boolean isWhole) {
            this.sources = sources;
            this.isWhole = isWhole;
        }
    }

    WatchedTable(WriteContext context, TableName name) throws SQLException {
        this.context = context;
        table = context.schema.table(context.session, name);
        List<Column> key = HistoryTables.keyOf(table);
        layout = new RowLayouts(context.schema, context.connections.dialect())
                .ofTable(table, List.of(), key.stream().allMatch(table::offers) ? Column.names(key) : List.of());
        canRead = table.rights().allows(Privilege.SELECT) && !layout.key().isEmpty();
        Set<String> secrets = new HashSet<>(context.schema.history().storedSecrets(context.session, name));
        secrets.addAll(context.schema.history().declaredSecrets(name));
        buffer = new HistoryBuffer(layout, secrets);
    }

    /** Watches the rows of changes that have one shape, and returns those that it did not watch before. */
    List<Watched> watch(List<Change> changes) throws SQLException {
        RowLayout shape = changes.get(0).shape;
        List<ColumnSlot> ownKey = layout.key().stream()
                .map(slot -> shape.slotOf(slot.column()))
                .filter(Objects::nonNull)
                .toList();
        List<Watched> added = new ArrayList<>();
        List<Change> unread = new ArrayList<>();
        for (Change change : changes) {
            FetchedRow locked = change.locked;
            if (change.kind == Change.Kind.INSERT) {
                change.historyKey = ownKey;
                inserts.add(change);
            } else if (!canRead) {
                unseen.add(change);
            } else if (locked != null
                    && overlap(shape).isWhole
                    && (change.kind == Change.Kind.UPDATE || isFetched(locked))) {
                remember(planned(new FetchedRow(spread(shape, locked.values), locked.address), change), added);
            } else {
                unread.add(change);
            }
        }
        List<ColumnSlot> pairing = shape.key().stream()
                .map(slot -> layout.slotOf(slot.column()))
                .filter(Objects::nonNull)
                .toList();
        for (List<Change> some : Conditions.pieces(unread)) {
            Map<@Nullable Object, Change> byKey = new HashMap<>();
            for (Change change : some) {
                byKey.put(shape.identityOf(change.before), change);
                byKey.put(RowLayout.identity(change.address), change);
            }
            for (FetchedRow row : read(Change.locate(some), true, true)) {
                Change change = byKey.get(RowLayout.identity(RowLayout.pick(pairing, row.values)));
                remember(change == null ? new Watched(row, row.values, null) : planned(row, change), added);
            }
        }
        return added;
    }

    /** Watches the rows that meet a condition, and returns those that it did not watch before. */
    List<Watched> watch(Sql condition, Function<@Nullable Object[], @Nullable Object @Nullable []> fate)
            throws SQLException {
        List<Watched> added = new ArrayList<>();
        read(condition, true, true).forEach(row -> remember(new Watched(row, fate.apply(row.values), null), added));
        return added;
    }

    /** After the write, records the rows that meet a condition and were not watched as inserted. */
    void findInserted(Sql condition) throws SQLException {
        for (FetchedRow row : read(condition, false, true)) {
            if (!rows.containsKey(identity(row.values))) {
                buffer.add(null, row.values);
            }
        }
    }

    /** After the write, puts what it did into the buffer. */
    void compare(Set<Change> refused) throws SQLException {
        List<Watched> unknown = new ArrayList<>();
        for (Watched row : rows.values()) {
            Change change = row.change;
            if (change != null && refused.contains(change)) {
                continue;
            }
            if (change != null
                    && change.kind == Change.Kind.DELETE
                    && change.effect == Change.Effect.DONE
                    && !change.isLenient) {
                buffer.add(row.before.values, null);
            } else if (change != null && change.result != null && overlap(change.shape).isWhole) {
                buffer.add(row.before.values, filled(spread(change.shape, change.result.values), row.expected));
            } else {
                unknown.add(row);
            }
        }
        for (List<Watched> some : Conditions.pieces(unknown)) {
            compareStored(some);
        }
        for (Change change : unseen) {
            if (!refused.contains(change)) {
                buffer.add(
                        spread(change.shape, change.before),
                        change.kind == Change.Kind.DELETE ? null : spread(change.shape, change.after));
            }
        }
        for (List<Change> some : Conditions.pieces(inserts)) {
            addInserts(some.stream()
                    .filter(change -> refused.isEmpty() || !refused.contains(change))
                    .toList());
        }
    }

    /** A change's values by the slots of the layout. */
    @Nullable
    Object[] spread(RowLayout shape, @Nullable Object[] values) {
        int[] sources = overlap(shape).sources;
        @Nullable Object[] spread = new Object[sources.length];
        for (int i = 0; i < sources.length; i++) {
            spread[i] = sources[i] < 0 ? null : values[sources[i]];
        }
        return spread;
    }

    private void compareStored(List<Watched> some) throws SQLException {
        List<List<@Nullable Object>> keys = new ArrayList<>();
        for (Watched row : some) {
            keys.add(row.before.address(layout));
            if (row.expected != null && !identity(row.expected).equals(identity(row.before.values))) {
                keys.add(layout.keyOf(row.expected));
            }
        }
        Map<Object, FetchedRow> stored = byKey(keys);
        for (Watched row : some) {
            FetchedRow moved = row.expected == null ? null : stored.get(identity(row.expected));
            FetchedRow now = moved != null ? moved : stored.get(identity(row.before.values));
            if (now != null) {
                buffer.add(
                        row.before.values, filled(now.values, row.expected != null ? row.expected : row.before.values));
            } else {
                // A row that was updated may have gone out of the user's sight.
                buffer.add(row.before.values, row.change != null ? row.expected : null);
            }
        }
    }

    private void addInserts(List<Change> some) throws SQLException {
        List<@Nullable Object[]> sent = new ArrayList<>();
        List<List<@Nullable Object>> keys = new ArrayList<>();
        for (Change change : some) {
            @Nullable Object[] values = spread(change.shape, change.after);
            values = change.result == null ? values : filled(spread(change.shape, change.result.values), values);
            sent.add(values);
            if (change.result == null || !overlap(change.shape).isWhole) {
                keys.add(layout.keyOf(values));
            }
        }
        Map<Object, FetchedRow> stored = keys.isEmpty() ? Map.of() : byKey(keys);
        for (@Nullable Object[] values : sent) {
            FetchedRow now = stored.isEmpty() ? null : stored.get(identity(values));
            buffer.add(null, now == null ? values : filled(now.values, values));
        }
    }

    private Watched planned(FetchedRow row, Change change) {
        if (change.kind == Change.Kind.DELETE) {
            return new Watched(row, null, change);
        }
        @Nullable Object[] expected = row.values.clone();
        for (ColumnSlot written : change.written) {
            ColumnSlot slot = layout.slotOf(written.column());
            if (slot != null) {
                expected[slot.index()] = change.after[written.index()];
            }
        }
        return new Watched(row, expected, change);
    }

    private void remember(Watched row, List<Watched> added) {
        Object identity = identity(row.before.values);
        Watched known = rows.putIfAbsent(identity, row);
        if (known == null) {
            added.add(row);
        } else if (known.change == null && known.expected != null && row.expected == null) {
            // One foreign key would set a value in it, and another deletes it.
            rows.put(identity, row);
            added.add(row);
        }
    }

    private Map<Object, FetchedRow> byKey(List<List<@Nullable Object>> keys) throws SQLException {
        Map<Object, FetchedRow> found = new HashMap<>();
        List<Column> key = layout.key().stream().map(ColumnSlot::column).toList();
        if (canRead) {
            read(Conditions.anyOf(layout.syntax(), key, keys), false, false)
                    .forEach(row -> found.put(identity(row.values), row));
        }
        return found;
    }

    /** Without the lock, someone else could change a row before the write does. */
    private List<FetchedRow> read(Sql condition, boolean locks, boolean isWhole) throws SQLException {
        if (!canRead) {
            return List.of();
        }
        boolean mayLock = table.rights().onTable().contains(Privilege.UPDATE)
                && !context.traits(table).has(WriteTraits.Feature.ROW_SECURITY);
        Projection projection = Projection.ofTable(layout, slot -> isWhole);
        Sql query = new Sql("SELECT " + projection.list() + " FROM " + layout.prefix() + " WHERE ")
                .add(condition)
                .add(locks && mayLock ? layout.syntax().forUpdate() : "");
        return context.ifAllowed(table, session -> session.list(query, projection::read))
                .orElse(List.of());
    }

    private Overlap overlap(RowLayout shape) {
        Overlap known = overlaps.get(shape);
        if (known == null) {
            int[] sources = layout.slots().stream()
                    .map(slot -> shape.slotOf(slot.column()))
                    .mapToInt(slot -> slot == null ? -1 : slot.index())
                    .toArray();
            List<Integer> key =
                    layout.key().stream().map(slot -> sources[slot.index()]).toList();
            known = new Overlap(
                    sources,
                    Arrays.stream(sources).allMatch(index -> index >= 0)
                            && key.equals(
                                    shape.key().stream().map(ColumnSlot::index).toList()));
            overlaps.put(shape, known);
        }
        return known;
    }

    private Object identity(@Nullable Object[] values) {
        return requireNonNullElse(layout.identityOf(values), List.of());
    }

    private static boolean isFetched(FetchedRow row) {
        return Arrays.stream(row.values).noneMatch(FetchedRow.Unfetched.class::isInstance);
    }

    /** Large values are not read back, and are taken to be as they were sent. */
    private static @Nullable Object[] filled(@Nullable Object[] stored, @Nullable Object @Nullable [] sent) {
        for (int i = 0; sent != null && i < stored.length; i++) {
            stored[i] = stored[i] instanceof FetchedRow.Unfetched ? sent[i] : stored[i];
        }
        return stored;
    }
}
