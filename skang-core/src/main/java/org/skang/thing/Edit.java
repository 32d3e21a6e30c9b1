package org.skang.thing;

import org.jspecify.annotations.Nullable;

/** One change in a {@link History}. */
interface Edit {
    /** Swaps the present state with the remembered one, so that doing it again redoes the change. */
    void toggle();

    Parent parent();

    @Nullable
    Stuff field();
}
