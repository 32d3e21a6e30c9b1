package org.skang.thing;

import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.skang.value.IsoText;

/** One of {@link Rows}: a parent that shares their Stuff. */
public abstract class Row extends Parent {
    final AbstractRows rows;
    int sequence;
    boolean removed;

    /** How a row differs from what is stored. */
    public enum State {
        /** As stored. Keyed rows are always in this state, until deleted. */
        SAVED,
        /** Stored, with unsaved changes to its fields or its details. */
        CHANGED,
        /** Added and not yet written. */
        NEW,
        /** Taken off the list. */
        DELETED
    }

    Row(AbstractRows rows, @Nullable Object[] values) {
        super(rows.stuff(), rows, values);
        this.rows = rows;
    }

    /** The rows that this is one of. */
    public Rows rows() {
        return rows;
    }

    /** Its key: one value, a list for a key of several fields, or null if it has none yet. */
    public abstract @Nullable Object key();

    /** How it differs from what is stored. */
    public State state() {
        track();
        return removed ? State.DELETED : State.SAVED;
    }

    /** Whether this field has an unsaved change. */
    public boolean isChanged(Stuff field) {
        return false;
    }

    /** The values as last read or written, by field name and leaving out NULLs. Null if no database has the row. */
    public @Nullable Map<String, Object> stored() {
        return null;
    }

    /** Why a {@link RowLock} keeps a field from changing, or with null the row from being deleted. Null if none does. */
    public @Nullable String lockReason(@Nullable Stuff field) {
        return null;
    }

    /** What it is called in choices and messages: by a field, or with null by the {@code listName}. */
    public String name(@Nullable Stuff shown) {
        return ListName.of(this, shown);
    }

    /** The row that a link field refers to, or null. */
    public @Nullable Row follow(Stuff field) {
        Link link = field.link();
        if (link == null || link.isMany()) {
            throw new IllegalArgumentException("'" + field.name() + "' is not a link to one row");
        }
        return rows.follow(this, field, link);
    }

    @Override
    String pathSegment() {
        return key() == null ? "new" : IsoText.of(key());
    }
}
