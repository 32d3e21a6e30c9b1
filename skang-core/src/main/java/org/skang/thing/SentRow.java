package org.skang.thing;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.skang.internal.Internal;

/** A row as it was when it was sent to the store. */
@Internal
public final class SentRow {
    private final StoredRow row;
    private final @Nullable Object[] slots;
    private final boolean wasRemoved;

    SentRow(StoredRow row, @Nullable Object[] slots) {
        this.row = row;
        this.slots = slots;
        wasRemoved = row.removed;
    }

    StoredRow savedLate(@Nullable Object @Nullable [] columns) {
        Map<Stuff, @Nullable Object> since = new LinkedHashMap<>();
        for (Stuff field : row.stuff().fields.inOrder()) {
            Object sent = field.slot < slots.length ? slots[field.slot] : null;
            if (field.isStored()
                    && !StoredRow.isUnloaded(sent)
                    && !StoredRow.isUnloaded(row.slotValue(field))
                    && !Objects.equals(sent, row.slotValue(field))) {
                since.put(field, row.slotValue(field));
            }
        }
        // A row that a handler added is off the list since the rollback, which was no deletion.
        row.removed = columns == null || (row.removed && !wasRemoved);
        row.saved(columns);
        row.permanentWrites++;
        row.gone = columns == null;
        row.history().whileRestoring(() -> since.forEach((field, value) -> row.put(field, StoredRow.slotFor(value))));
        return row;
    }
}
