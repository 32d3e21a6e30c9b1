package org.skang.thing;

import org.jspecify.annotations.Nullable;
import org.skang.internal.Internal;

/** What a store says about one of its fields, beyond the attributes that a script may change. */
@Internal
public interface Storage {
    /** Whether the store supplies a value when a new row has none. */
    boolean fillsIn();

    /** Whether the store may give a value to a stored row in which the field has been emptied. */
    default boolean refills() {
        return false;
    }

    /** Why the store could not keep this value exactly, worded to follow the field's caption; else null. */
    @Nullable
    String refusal(Object value);
}
