package org.skang.thing;

import java.lang.ref.WeakReference;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.WeakHashMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.skang.internal.Internal;
import org.skang.value.Type;

/**
 * The new rows of one list that links lead to. Some are proposed: they were added from a link's list, are in no list of
 * their own, and are written only along with a row that links to them. Taking that link back therefore takes them back.
 */
@Internal
public final class PendingRows {
    /** Only the links and their undo steps keep a row here. */
    private final Map<StoredRow, WeakReference<Entry>> entries = new WeakHashMap<>();

    private final Set<Entry> fromDrafts = new HashSet<>();

    /** One new row, and the places that have been given a link to it. */
    static final class Entry {
        /** What drafts call it. */
        final String token;

        StoredRow row;
        boolean isBeingWritten;
        private final Set<Place> holders = new HashSet<>();

        Entry(String token, StoredRow row) {
            this.token = token;
            this.row = row;
        }

        /** Whether the row may be in the drafts of several tables. */
        boolean isShared() {
            return !isProposed(row)
                    || holders.stream().map(Place::field).distinct().count() > 1;
        }

        private boolean isHeld() {
            return holders.stream()
                    .anyMatch(place -> isPresent(place.parent())
                            && PendingKey.in(place.parent().slotValue(place.field()))
                                    .anyMatch(key -> equals(key.target)));
        }

        private static boolean isPresent(@Nullable ThingNode node) {
            return node == null || (!(node instanceof Row row && row.removed) && isPresent(node.owner));
        }
    }

    PendingRows() {}

    /** Has rows take over from others of the same table as the target of links. */
    public static void handOver(StoredRows from, StoredRows to) {
        PendingRows pending = of(from);
        to.pending = pending;
        for (Entry entry : pending.all().filter(each -> isProposed(each.row)).toList()) {
            StoredRow before = entry.row;
            List<Stuff> entered = before.fieldsToWrite();
            if (to.readOnlyReason() == null
                    && entered.stream().allMatch(field -> to.stuff().find(field.name()) != null)) {
                StoredRow row = propose(to);
                for (Stuff field : entered) {
                    Stuff same = to.stuff().field(field.name());
                    row.store(same, before.slotValue(field));
                    note(row, same, before.slotValue(field));
                }
                pending.add(entry.token, row);
            }
        }
    }

    static PendingRows of(StoredRows rows) {
        if (rows.pending == null) {
            rows.pending = new PendingRows();
        }
        return rows.pending;
    }

    /** Whether a row is new, and was added from the list of a link. */
    public static boolean isProposed(Row row) {
        return row instanceof StoredRow stored && stored.isNew && stored.isProposed;
    }

    /** Hears of every value that is put in a slot. */
    static void note(Parent parent, Stuff field, @Nullable Object slot) {
        if (slot instanceof PendingKey || field.spec.type == Type.LIST) {
            PendingKey.in(slot).forEach(key -> key.target.holders.add(new Place(parent, field)));
        }
    }

    /** A new row that is not listed. */
    static StoredRow propose(StoredRows rows) {
        rows.checkWritable();
        StoredRow row = rows.newRow();
        row.isNew = true;
        row.isProposed = true;
        row.sequence = ++rows.sequence;
        rows.stuff().fields.inOrder().stream()
                .filter(Stuff::isStored)
                .forEach(field -> row.store(field, field.newDefault()));
        rows.givenValues().forEach(row::store);
        return row;
    }

    /** The proposed rows of a target that something still links to. */
    static Stream<Row> proposed(Rows target) {
        return target instanceof StoredRows rows && rows.pending != null
                ? rows.pending
                        .all()
                        .filter(entry -> isProposed(entry.row) && entry.isHeld())
                        .map(entry -> entry.row)
                : Stream.empty();
    }

    static Entry entryOf(StoredRow row) {
        PendingRows pending = of((StoredRows) row.rows);
        Entry known = pending.find(row);
        return known != null ? known : pending.add(UUID.randomUUID().toString(), row);
    }

    /** As {@link #add}, and keeps it for the drafts that have yet to be restored. */
    Entry restored(String token, StoredRow row) {
        Entry entry = add(token, row);
        fromDrafts.add(entry);
        return entry;
    }

    @Nullable
    Entry find(StoredRow row) {
        WeakReference<Entry> entry = entries.get(row);
        return entry == null ? null : entry.get();
    }

    Optional<Entry> named(String token) {
        return Stream.concat(fromDrafts.stream(), all())
                .filter(entry -> entry.token.equals(token))
                .findFirst();
    }

    /** Notes a row under a token. Links to another row that had it lead to this one from now on. */
    private Entry add(String token, StoredRow row) {
        Entry entry = named(token).orElseGet(() -> new Entry(token, row));
        StoredRow before = entry.row;
        entries.remove(before);
        entry.row = row;
        entries.put(row, new WeakReference<>(entry));
        before.fire();
        return entry;
    }

    private Stream<Entry> all() {
        return List.copyOf(entries.values()).stream().map(WeakReference::get).filter(Objects::nonNull);
    }
}
