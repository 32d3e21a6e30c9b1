package org.skang.widget;

import org.jspecify.annotations.Nullable;
import org.skang.thing.Parent;
import org.skang.thing.Stuff;

/** One field of a source. */
record Binding(Source source, Stuff field) {
    /** Its value, or null while there is no row. */
    @Nullable
    Object get() {
        Parent parent = source.parent();
        return parent == null ? null : parent.get(field);
    }

    /** The source for what is inside it, if it is a table or rows; else null. */
    @Nullable
    Source inside() {
        return field.type().isContainer() ? source.below(field) : null;
    }
}
