package org.skang.squeal.internal.rows.identity;

import static java.util.Objects.requireNonNull;

import java.lang.ref.Reference;
import java.lang.ref.ReferenceQueue;
import java.lang.ref.WeakReference;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.skang.squeal.internal.query.ColumnSlot;
import org.skang.squeal.internal.query.FetchedRow;
import org.skang.squeal.internal.query.RowLayout;
import org.skang.squeal.internal.rows.mapping.TableMapping;
import org.skang.value.Bytes;

/** One list's stored rows by key, held weakly. Every fetched row passes through here to get its one object. */
public final class IdentityMap {
    private final TableMapping mapping;
    private final Function<@Nullable Object[], DbRow> newRow;
    private final Map<Object, RowReference> byIdentity = new HashMap<>();
    private final ReferenceQueue<DbRow> collected = new ReferenceQueue<>();
    private int refreshes;

    private static final class RowReference extends WeakReference<DbRow> {
        final Object identity;

        RowReference(DbRow row, Object identity, ReferenceQueue<DbRow> queue) {
            super(row, queue);
            this.identity = identity;
        }
    }

    /** An empty map, which makes rows from their values with {@code newRow}. */
    public IdentityMap(TableMapping mapping, Function<@Nullable Object[], DbRow> newRow) {
        this.mapping = mapping;
        this.newRow = newRow;
    }

    /** The row with this {@link DbRow#identity}, if it is in memory. */
    public @Nullable DbRow get(@Nullable Object identity) {
        RowReference reference = byIdentity.get(identity);
        return reference == null ? null : reference.get();
    }

    /** The rows that are in memory. */
    public List<DbRow> held() {
        return byIdentity.values().stream()
                .map(RowReference::get)
                .filter(Objects::nonNull)
                .toList();
    }

    /** Makes each row refresh its details the next time that it is fetched. */
    public void noteRefresh() {
        refreshes++;
    }

    /** The object for a fetched row, with the fields that have no unsaved change brought up to date. */
    public DbRow adopt(FetchedRow fetched) {
        return adopt(fetched, known -> false);
    }

    /** As {@link #adopt(Fetched)}. Where keys can repeat, {@code isAnother} tells whether the known row is a different one. */
    public DbRow adopt(FetchedRow fetched, Predicate<DbRow> isAnother) {
        Object identity = mapping.layout().identityOf(fetched.values);
        DbRow known = get(identity);
        boolean isNew = known == null || (!mapping.layout().keyIsUnique() && isAnother.test(known));
        DbRow row = isNew ? newRow.apply(mapping.valuesOf(fetched)) : requireNonNull(known);
        if (known == null) {
            put(row, identity);
        } else if (!isNew) {
            reload(row, mapping.valuesOf(fetched));
        }
        row.setRawKey(fetched.address);
        row.generation = mapping.context().generation();
        row.refreshes = refreshes;
        return row;
    }

    /** Moves a row to the key that it has after a write or a rollback. Returns whether that is another. */
    public boolean rekey(DbRow row) {
        Object identity = row.isNew() || row.isGone() ? null : RowLayout.identity(row.storedKey());
        row.generation = mapping.context().generation();
        if (Objects.equals(identity, row.identity)) {
            return false;
        }
        if (row.equals(get(row.identity))) {
            byIdentity.remove(row.identity);
        }
        put(row, identity);
        return true;
    }

    private void reload(DbRow row, @Nullable Object[] values) {
        // Unsaved changes keep the version that they were made to, and a deleted row keeps all its values, so that
        // the write still finds the conflict.
        ColumnSlot version = mapping.version();
        if (version != null && !row.fieldsToWrite().isEmpty()) {
            values[version.index()] = row.storedValue(mapping.field(version));
        }
        if (!row.isDeleted()) {
            keepBlobs(row, values);
            row.load(values);
        }
        if (row.refreshes != refreshes) {
            row.details().forEach(details -> ((RowOwner) details).masterRefreshed());
        }
    }

    /** A blob that is not loaded cannot be compared and counts as changed, so replace it only if it may have changed. */
    private void keepBlobs(DbRow row, @Nullable Object[] values) {
        for (int i = 0; i < values.length && row.generation == mapping.context().generation(); i++) {
            if (values[i] instanceof Bytes fresh
                    && !fresh.isLoaded()
                    && row.storedValue(mapping.field(mapping.layout().slots().get(i))) instanceof Bytes old
                    && old.length() == fresh.length()) {
                values[i] = old;
            }
        }
    }

    private void put(DbRow row, @Nullable Object identity) {
        for (Reference<?> gone = collected.poll(); gone != null; gone = collected.poll()) {
            byIdentity.remove(((RowReference) gone).identity, gone);
        }
        row.identity = identity;
        if (identity != null) {
            byIdentity.put(identity, new RowReference(row, identity, collected));
        }
    }
}
