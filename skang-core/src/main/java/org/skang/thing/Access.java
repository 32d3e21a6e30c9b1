package org.skang.thing;

import org.jspecify.annotations.Nullable;
import org.skang.internal.Internal;

/** What a store lets the connected user do with some rows. It answers without waiting. */
@Internal
public interface Access {
    /** See {@link Rows#deniedReason}. */
    @Nullable
    String denial(Rows.Action action, @Nullable Stuff field);

    /**
     * Throws a {@link WriteException} if a name is that of a column which the rows leave out as unreadable.
     *
     * @param mustExist whether the name is surely meant as a column's, since a store may not say which it hides
     */
    void checkReadable(String name, boolean mustExist);

    /** Whether {@link #checkReadable} would throw. */
    boolean hides(String name, boolean mustExist);
}
