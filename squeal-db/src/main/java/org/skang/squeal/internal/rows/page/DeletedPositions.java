package org.skang.squeal.internal.rows.page;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.skang.squeal.internal.rows.identity.DbRow;

/** Where the rows that are deleted but unsaved are in one result. It converts between indexes and positions in O(log n). */
final class DeletedPositions {
    private final Map<DbRow, Integer> byRow = new HashMap<>();
    private final Set<DbRow> unlocated = new HashSet<>();

    /** Ascending. */
    private final List<Integer> positions = new ArrayList<>();

    /** Adds a row, whose position may be {@link DbRow#UNKNOWN} or {@link DbRow#NOT_LISTED}. */
    void add(DbRow row, int position) {
        remove(row);
        byRow.put(row, position);
        int at = Collections.binarySearch(positions, position);
        if (position == DbRow.UNKNOWN) {
            unlocated.add(row);
        } else if (position >= 0 && at < 0) {
            positions.add(-1 - at, position);
        }
    }

    void remove(DbRow row) {
        Integer position = byRow.remove(row);
        int at = position == null ? -1 : Collections.binarySearch(positions, position);
        if (at >= 0) {
            positions.remove(at);
        }
        unlocated.remove(row);
    }

    /** Notes where a row has been found, if it is one of these. */
    void located(DbRow row, int position) {
        if (!byRow.isEmpty() && byRow.containsKey(row)) {
            add(row, position);
        }
    }

    Set<DbRow> rows() {
        return byRow.keySet();
    }

    /** The rows that must be located before a conversion is right. */
    Set<DbRow> unlocated() {
        return unlocated;
    }

    /** How many of the rows are in the result. */
    int count() {
        return positions.size();
    }

    int indexOf(int position) {
        return position + 1 + Math.min(-1, Collections.binarySearch(positions, position));
    }

    int positionOf(int index) {
        int low = 0;
        int high = positions.size();
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (positions.get(middle) - middle <= index) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return (int) Math.min(Integer.MAX_VALUE, (long) index + low);
    }
}
