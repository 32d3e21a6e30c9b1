package org.skang.squeal.internal.rows.loop;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.skang.squeal.internal.query.Conditions;
import org.skang.squeal.internal.query.FetchedRow;
import org.skang.squeal.internal.query.KeySorter;
import org.skang.squeal.internal.query.ListQuery;
import org.skang.squeal.internal.query.RowLayout;
import org.skang.squeal.internal.query.SortedKeys;
import org.skang.squeal.internal.rows.identity.DbRow;
import org.skang.squeal.internal.rows.mapping.TableMapping;

/**
 * The keys of the rows that a loop has yet to meet, in order.
 *
 * <p>They are read in windows of 100,000, which bounds the memory and what a loop that was left early can cost. Within a
 * window nothing can make the loop miss or repeat a row. A later window starts from a keyset, and leaves out the rows
 * that this list has inserted or moved. An order that has no keysets can only go on by offset, which a write upsets,
 * so before a write all its keys are read. A long list in an order that no index gives is sorted once, and every window
 * comes from those {@link SortedKeys}.
 */
final class RemainingKeys {
    private static final int WINDOW = 100_000;

    private final TableMapping mapping;
    private final ListQuery query;

    /** Each is a {@link Key}, or just the value where that is all there is to it, which takes far less memory. */
    private final Deque<Object> window = new ArrayDeque<>();

    /** Identities that later windows leave out. */
    private final Set<Object> excluded = new HashSet<>();

    /** Identities that writes have given out. Whichever row had one of them when the loop began, this is another. */
    private final Set<Object> assigned = new HashSet<>();

    /** Rows that have another key now, by the identity that the window has for them. */
    private final Map<Object, DbRow> rekeyed = new HashMap<>();

    /** Where the next window starts; null if there is none. */
    private ListQuery.@Nullable Cursor cursor;

    private final @Nullable SortedKeys sorted;

    private record Key(Object identity, List<@Nullable Object> address) {
        static Key of(Object entry) {
            return entry instanceof Key key ? key : new Key(entry, Collections.singletonList(entry));
        }
    }

    private RemainingKeys(TableMapping mapping, ListQuery query, ListQuery.Cursor start, DbRow[] met) {
        this.mapping = mapping;
        this.query = query;
        cursor = start;
        sorted = start.offset() == 0 && KeySorter.suits(query)
                ? mapping.context()
                        .connections()
                        .await(session -> KeySorter.sort(session, query, null))
                        .orElse(null)
                : null;
        Arrays.stream(met).map(DbRow::identity).filter(Objects::nonNull).forEach(excluded::add);
        read(WINDOW);
    }

    /** The keys of the rows after a cursor. */
    static RemainingKeys after(TableMapping mapping, ListQuery query, ListQuery.Cursor cursor) {
        return new RemainingKeys(mapping, query, cursor, new DbRow[0]);
    }

    /** The keys of all rows but some. */
    static RemainingKeys except(TableMapping mapping, ListQuery query, DbRow[] met) {
        return new RemainingKeys(mapping, query, new ListQuery.Cursor(null, 0), met);
    }

    boolean hasNext() {
        return !window.isEmpty() || cursor != null;
    }

    /** Whether the keys of all the rows have been noted, since no index has their order. */
    boolean isSorted() {
        return sorted != null;
    }

    boolean isWindowEmpty() {
        return window.isEmpty();
    }

    void beforeWrite() {
        if (!query.hasKeysets()) {
            read(Integer.MAX_VALUE);
        }
    }

    /** Drops the next page of keys if they are exactly those of these rows. Returns whether they were. */
    boolean skipIfNext(DbRow[] rows) {
        if (rows.length != Math.min(ListQuery.PAGE, window.size())) {
            return false;
        }
        Iterator<Object> entries = window.iterator();
        for (DbRow row : rows) {
            if (!Key.of(entries.next()).identity.equals(row.identity())) {
                return false;
            }
        }
        for (int i = 0; i < rows.length; i++) {
            window.remove();
        }
        return true;
    }

    /** The rows for the next page of keys, less those that no longer exist. */
    DbRow[] take(Function<List<List<@Nullable Object>>, List<DbRow>> fetchByKey) {
        if (window.isEmpty()) {
            read(WINDOW);
        }
        List<Key> keys = window.stream().limit(ListQuery.PAGE).map(Key::of).toList();
        Map<@Nullable Object, DbRow> fetched = new HashMap<>();
        for (List<Key> some : Conditions.indexedPieces(query.layout(), keys)) {
            fetchByKey.apply(some.stream().map(Key::address).toList()).forEach(row -> fetched.put(row.identity(), row));
        }
        List<DbRow> rows = new ArrayList<>();
        for (Key key : keys) {
            window.remove();
            DbRow row = rekeyed.remove(key.identity);
            if (row == null && !assigned.contains(key.identity)) {
                row = fetched.get(key.identity);
            }
            if (row != null) {
                rows.add(row);
            }
        }
        return rows.toArray(DbRow[]::new);
    }

    /** A write has changed a row's place in the order, maybe to one in a later window. */
    void moved(DbRow row) {
        if (cursor != null && sorted == null && row.identity() != null) {
            excluded.add(row.identity());
        }
    }

    /** A write has given a row its key. The old identity is null if the window cannot have it. */
    void rekeyed(DbRow row, @Nullable Object oldIdentity) {
        Object identity = row.identity();
        if (identity != null) {
            if (oldIdentity != null && !assigned.contains(oldIdentity)) {
                rekeyed.put(oldIdentity, row);
            }
            assigned.add(identity);
        }
    }

    private void read(int limit) {
        ListQuery.Cursor from = cursor;
        if (from == null) {
            return;
        }
        RowLayout layout = query.layout();
        List<Object> entries = new ArrayList<>();
        Consumer<FetchedRow> note = row -> {
            Object identity = layout.identityOf(row.values);
            List<@Nullable Object> address = row.address(layout);
            if (identity != null) {
                entries.add(
                        address.size() == 1 && identity.equals(address.get(0)) ? identity : new Key(identity, address));
            }
        };
        if (sorted == null) {
            cursor = mapping.context()
                    .connections()
                    .await(session -> Optional.ofNullable(query.keys(session, from, limit, note)))
                    .orElse(null);
        } else {
            sorted.keys(layout, from.offset(), ListQuery.PAGE, note);
            int next = from.offset() + ListQuery.PAGE;
            cursor = next < sorted.size() ? new ListQuery.Cursor(null, next) : null;
            if (cursor == null) {
                sorted.close();
            }
        }
        for (Object entry : entries) {
            Object identity = Key.of(entry).identity;
            if (!excluded.contains(identity) && (sorted != null || !assigned.contains(identity))) {
                window.add(entry);
            }
        }
    }
}
