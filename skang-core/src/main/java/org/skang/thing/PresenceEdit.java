package org.skang.thing;

import org.jspecify.annotations.Nullable;

/** The adding or deleting of a row. */
record PresenceEdit(Row parent) implements Edit {
    @Override
    public void toggle() {
        parent.rows.setPresent(parent, parent.removed);
    }

    @Override
    public @Nullable Stuff field() {
        return null;
    }
}
