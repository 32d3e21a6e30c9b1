package org.skang.squeal.internal.rows.refresh;

import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.WeakHashMap;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.skang.squeal.internal.connect.Connections;
import org.skang.thing.WriteException;

/** Remembers which lists are read inside a transaction, and reads them again if it is rolled back. */
public final class UncommittedReads {
    private final Set<Refresher> lists = Collections.newSetFromMap(new WeakHashMap<>());
    private final Connections connections;
    private int depth;

    /** For one database. */
    public UncommittedReads(Connections connections) {
        this.connections = connections;
    }

    /** Call whenever a list is used. */
    public void note(Refresher list) {
        if (depth > 0 && connections.isInTransaction()) {
            lists.add(list);
        }
    }

    /** Runs a transaction, which has rolled back if it throws. */
    public <T extends @Nullable Object> T during(Supplier<T> transaction) {
        depth++;
        try {
            return transaction.get();
        } catch (RuntimeException failure) {
            for (Refresher list : List.copyOf(lists)) {
                try {
                    list.afterRollback();
                } catch (WriteException tableOrConnectionGone) {
                    // Its pages have been dropped, and the first failure is the one to report.
                }
            }
            throw failure;
        } finally {
            if (--depth == 0) {
                lists.clear();
            }
        }
    }
}
