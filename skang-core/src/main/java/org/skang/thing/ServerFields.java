package org.skang.thing;

import org.jspecify.annotations.Nullable;
import org.skang.internal.Internal;
import org.skang.value.Type;

/** How a store works out the fields that have {@code sql}. */
@Internal
public interface ServerFields {
    /** Gives a field's value in each row, as the store has the row. */
    interface Query extends Computation {
        /** The type that was declared, or else the one that the store gives. */
        Type type();
    }

    /**
     * Checks a field's SQL. It waits.
     *
     * @param scale the decimal places to round to, or -1
     * @throws IllegalArgumentException if the store refuses it
     */
    Query prepare(String name, String sql, @Nullable Type declared, int scale);

    /** Makes the running reaction go stale when anything in the store may have changed. */
    void trackChanges();
}
