package org.skang.thing;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.skang.internal.Internal;

/** Rows that a link of several fields can lead to. For stores to implement. */
@Internal
public interface CompositeTarget {
    /** A row whose fields have these values, listed or not; or null. */
    @Nullable
    Row findBy(List<Stuff> fields, List<Object> values);
}
