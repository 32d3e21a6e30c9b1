package org.skang.thing;

import org.jspecify.annotations.Nullable;

/** Is notified of each real change to a Thing. One that raises is reported, and does not stop the others. */
@FunctionalInterface
public interface Watcher {
    /**
     * For a table or Keyed rows, {@code before} is a copy of what they held. It is {@code now} itself for a database's
     * rows, and after a change inside more than 1,000 entries.
     */
    void changed(@Nullable Object now, @Nullable Object before, Parent parent);
}
