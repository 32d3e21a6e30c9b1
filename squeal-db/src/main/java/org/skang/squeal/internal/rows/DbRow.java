package org.skang.squeal.internal.rows;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.skang.squeal.internal.query.Slot;
import org.skang.thing.StoredRow;
import org.skang.thing.Stuff;

/** A row of a table. */
final class DbRow extends StoredRow {
    final DbRows list;

    /** The key as the engine spells it, where that may differ from the values. */
    @Nullable
    List<@Nullable Object> spelling;

    /** What it is filed under in {@link Identities}. */
    @Nullable
    Object identity;

    /** Stands for the listing in which {@link #position} holds. */
    @Nullable
    Object placedIn;

    /** Its place among the stored rows, deleted ones included; or -1. */
    int position = -1;

    /** The store's generation when it was last read. */
    int generation;

    /** How often its list had been refreshed when it was last read. */
    int refreshes;

    DbRow(DbRows list, @Nullable Object[] values) {
        super(list, values);
        this.list = list;
    }

    @Override
    public @Nullable Object key() {
        List<@Nullable Object> parts = stored(list.source.shape.key());
        if (parts.isEmpty() || (isNew() && parts.contains(null))) {
            return null;
        }
        return parts.size() == 1 ? parts.get(0) : Collections.unmodifiableList(parts);
    }

    @Override
    public String show(Stuff field) {
        list.prefetchLinks(this, field);
        return super.show(field);
    }

    @Override
    protected void newValueGiven() {
        list.newKeys.note(this);
    }

    /** The values that the database has; in a new row, those that it will get. */
    List<@Nullable Object> stored(List<Slot> slots) {
        List<@Nullable Object> values = new ArrayList<>(slots.size());
        for (Slot slot : slots) {
            values.add(storedValue(list.source.field(slot)));
        }
        return values;
    }

    /** What finds it in its table. */
    List<@Nullable Object> address() {
        return spelling != null ? spelling : stored(list.source.shape.key());
    }

    List<DbRows> openDetails() {
        return details().stream().map(DbRows.class::cast).toList();
    }
}
