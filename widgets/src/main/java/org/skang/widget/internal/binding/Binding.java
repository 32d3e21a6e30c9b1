package org.skang.widget.internal.binding;

import org.jspecify.annotations.Nullable;
import org.skang.thing.Entries;
import org.skang.thing.Parent;
import org.skang.thing.Stuff;

/** One field of a source. */
public record Binding(BindingSource source, Stuff field) {
    /** Its value, or null while there is no row. */
    public @Nullable Object get() {
        Parent parent = source.parent();
        return parent == null ? null : parent.get(field);
    }

    /** The source for what is inside it, if it is a table or rows; else null. */
    public @Nullable BindingSource inside() {
        return field.type().isContainer() ? source.below(field) : null;
    }

    /** The value as it is shown: for a link of several fields, the whole key. */
    public @Nullable Object entry() {
        Parent parent = source.parent();
        return parent == null ? null : Entries.get(parent, field);
    }
}
