package org.skang.squeal.internal.transfer;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.skang.format.DataRecord;
import org.skang.squeal.internal.query.FetchedRow;

/** One record on its way to being a row. */
final class PendingRow {
    final DataRecord entry;

    /** By field. At first what the record says, marks included; once it has been compared, the whole row as it is to be. */
    final @Nullable Object[] values;

    /** The fields to write. */
    final BitSet written = new BitSet();

    /** The row that it updates, or null for a new one. */
    @Nullable
    FetchedRow stored;

    /** What the record said, kept only where its row may yet be found under another spelling of its key. */
    @Nullable
    Object @Nullable [] said;

    /** Links to rows that are not there yet, by field. */
    Map<Integer, Object> deferred = Map.of();

    boolean isBad;

    /** A link, by name or key, that can be followed only when all the rows are in. */
    record Pending(String text) {}

    PendingRow(DataRecord entry, int fields) {
        this.entry = entry;
        values = new Object[fields];
        Arrays.fill(values, DataRecord.Mark.ABSENT);
    }

    /** Some of its values; null unless each of them is a proper one. */
    @Nullable
    List<@Nullable Object> pick(List<Integer> positions) {
        List<@Nullable Object> picked = new ArrayList<>(positions.size());
        for (int position : positions) {
            Object value = values[position];
            if (value == null || value instanceof DataRecord.Mark || value instanceof Pending) {
                return null;
            }
            picked.add(value);
        }
        return picked;
    }

    void defer(int position, Object value, @Nullable Object meanwhile) {
        deferred = new HashMap<>(deferred);
        deferred.put(position, value);
        values[position] = meanwhile;
        written.set(position);
    }
}
