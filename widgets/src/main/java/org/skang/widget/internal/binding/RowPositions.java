package org.skang.widget.internal.binding;

import org.jspecify.annotations.Nullable;
import org.skang.thing.Row;
import org.skang.thing.Rows;

/** Finds a row's counterpart in other rows, and the rows above it. */
public final class RowPositions {
    private RowPositions() {}

    /** Makes the same row current in other rows. A new row has no stored key, so it is counted from the end. */
    public static void copyCurrent(Rows from, Rows to) {
        Row current = from.current();
        if (current == null) {
            return;
        }
        Object key = current.key();
        Row same;
        if (key == null || current.state() == Row.State.NEW) {
            int index = to.size() - (from.size() - from.indexOf(current));
            same = index < 0 ? null : to.at(index);
        } else {
            same = to.find(key);
        }
        if (same != null) {
            to.setCurrent(same);
        }
    }

    /** The rows at the top of the masters above a row or rows; null for anything else. */
    public static @Nullable Rows outermost(Object root) {
        Rows rows = root instanceof Row row ? row.rows() : root instanceof Rows itself ? itself : null;
        return rows != null && rows.master() instanceof Row master ? outermost(master) : rows;
    }
}
