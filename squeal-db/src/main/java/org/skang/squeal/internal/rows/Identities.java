package org.skang.squeal.internal.rows;

import static java.util.Objects.requireNonNull;

import java.lang.ref.Reference;
import java.lang.ref.ReferenceQueue;
import java.lang.ref.WeakReference;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.skang.squeal.internal.query.Fetched;
import org.skang.squeal.internal.query.Shape;
import org.skang.squeal.internal.query.Slot;
import org.skang.value.Bytes;

/** Turns what was read into rows, so that a row has one object for as long as anyone holds it. */
final class Identities {
    private final DbRows list;
    private final Source source;
    private final Map<Object, Filed> byIdentity = new HashMap<>();
    private final ReferenceQueue<DbRow> collected = new ReferenceQueue<>();
    private int refreshes;

    private static final class Filed extends WeakReference<DbRow> {
        final Object identity;

        Filed(DbRow row, Object identity, ReferenceQueue<DbRow> queue) {
            super(row, queue);
            this.identity = identity;
        }
    }

    Identities(DbRows list, Source source) {
        this.list = list;
        this.source = source;
    }

    @Nullable
    DbRow get(@Nullable Object identity) {
        Filed filed = byIdentity.get(identity);
        return filed == null ? null : filed.get();
    }

    /** The rows that someone may still hold. */
    List<DbRow> held() {
        return byIdentity.values().stream()
                .map(Filed::get)
                .filter(Objects::nonNull)
                .toList();
    }

    /** From now on, a row that is read again also lists its details again. */
    void noteRefresh() {
        refreshes++;
    }

    /**
     * The row for what was read, with its unchanged fields brought up to date.
     *
     * @param isAnother tells whether a row with the same key is a different one, where keys can repeat
     */
    DbRow adopt(Fetched fetched, Predicate<DbRow> isAnother) {
        Object identity = source.shape.identityOf(fetched.values);
        DbRow known = get(identity);
        boolean isNew = known == null || (!source.shape.keyIsUnique() && isAnother.test(known));
        DbRow row = isNew ? new DbRow(list, values(fetched)) : requireNonNull(known);
        if (known == null) {
            file(row, identity);
        } else if (!isNew) {
            reload(row, values(fetched));
        }
        row.spelling = fetched.address;
        row.generation = source.store.generation();
        row.refreshes = refreshes;
        return row;
    }

    /** Files a row under the key that it has after a write or a rollback. Returns whether that changed. */
    boolean refile(DbRow row) {
        boolean isStored = !row.isNew() && !(row.isDeleted() && !list.isUnsaved(row));
        Object identity = isStored ? Shape.identity(row.stored(source.shape.key())) : null;
        row.generation = source.store.generation();
        if (Objects.equals(identity, row.identity)) {
            return false;
        }
        if (row.equals(get(row.identity))) {
            byIdentity.remove(row.identity);
        }
        file(row, identity);
        return true;
    }

    /** What was read, with large binary values set to load when they are asked for. */
    @Nullable
    Object[] values(Fetched fetched) {
        @Nullable Object[] values = fetched.values;
        for (int i = 0; i < values.length; i++) {
            if (values[i] instanceof Fetched.Unfetched large) {
                List<@Nullable Object> address = fetched.address != null ? fetched.address : source.shape.keyOf(values);
                values[i] = Bytes.deferred(
                        large.length(),
                        new LargeValue(source, source.shape.slots().get(i), address));
            }
        }
        return values;
    }

    private void reload(DbRow row, @Nullable Object[] values) {
        Slot version = source.version;
        if (version != null && (row.isDeleted() || !row.fieldsToWrite().isEmpty())) {
            // The unsaved changes were made to the old version.
            values[version.index()] = row.storedValue(source.field(version));
        }
        // Likewise the decision to delete, so a row that has changed since is still a conflict.
        if (!row.isDeleted()) {
            row.load(values);
        }
        if (row.refreshes != refreshes) {
            row.openDetails().forEach(DbRows::startAgain);
        }
    }

    private void file(DbRow row, @Nullable Object identity) {
        for (Reference<?> gone = collected.poll(); gone != null; gone = collected.poll()) {
            byIdentity.remove(((Filed) gone).identity, gone);
        }
        row.identity = identity;
        if (identity != null) {
            byIdentity.put(identity, new Filed(row, identity, collected));
        }
    }
}
