package org.skang.thing;

import static java.util.Objects.requireNonNull;

import org.jspecify.annotations.Nullable;
import org.skang.value.Values;

/**
 * Finds rows by their keys, which must never change. It is one array with linear probing, because a HashMap's entry
 * would take nearly as much memory as the row that it leads to.
 */
final class RowsByKey {
    private static final int GOLDEN_RATIO = 0x9E3779B9;

    private @Nullable Row[] slots = new Row[4];
    private int size;

    int size() {
        return size;
    }

    @Nullable
    Row get(Object key) {
        return slots[slotOf(Values.hashKey(key))];
    }

    /** Adds a row, in place of any with the same key. */
    void put(Row row) {
        int slot = slotOf(keyOf(row));
        size += slots[slot] == null ? 1 : 0;
        slots[slot] = row;
        if (size > slots.length / 2) {
            @Nullable Row[] old = slots;
            slots = new Row[2 * old.length];
            for (Row moved : old) {
                if (moved != null) {
                    slots[slotOf(keyOf(moved))] = moved;
                }
            }
        }
    }

    /** Removes the row that has this row's key. */
    void remove(Row row) {
        int gap = slotOf(keyOf(row));
        size -= slots[gap] == null ? 0 : 1;
        slots[gap] = null;
        // A search stops at a gap, so the rows after this one are inserted again.
        for (int slot = next(gap); slots[slot] != null; slot = next(slot)) {
            Row moved = requireNonNull(slots[slot]);
            slots[slot] = null;
            slots[slotOf(keyOf(moved))] = moved;
        }
    }

    /** Where the key is, or the gap where it would go. */
    private int slotOf(Object hashKey) {
        int slot = (hashKey.hashCode() * GOLDEN_RATIO) >>> Integer.numberOfLeadingZeros(slots.length - 1);
        for (Row row = slots[slot]; row != null && !keyOf(row).equals(hashKey); row = slots[slot]) {
            slot = next(slot);
        }
        return slot;
    }

    private int next(int slot) {
        return (slot + 1) & (slots.length - 1);
    }

    private static Object keyOf(Row row) {
        return Values.hashKey(requireNonNull(row.key()));
    }
}
