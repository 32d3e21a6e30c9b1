package org.skang.thing;

import org.jspecify.annotations.Nullable;

/** Is notified of each real change to a Thing. One that raises is reported, and does not stop the others. */
@FunctionalInterface
public interface Watcher {
    /** For a table or rows that changed inside, {@code now} and {@code before} are the same object. */
    void changed(@Nullable Object now, @Nullable Object before, Parent parent);
}
