package org.skang.squeal.internal.rows.loop;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.WeakHashMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.skang.squeal.internal.rows.identity.DbRow;

/**
 * The loops over one database's rows that have pages left to fetch. Nothing tells of a loop that is left early, so they
 * are held weakly. Writes can come from any thread, and each thread sees only the loops that it began.
 */
public final class OpenLoops {
    private final Map<LoopPages, Thread> loops = Collections.synchronizedMap(new WeakHashMap<>());

    /** Call before anything is written to the database. */
    public void beforeWrite() {
        own().forEach(LoopPages::beforeWrite);
    }

    /** Call when a row has been written, before it takes its new values. */
    public void beforeMarkedSaved(DbRow row, @Nullable Object[] values) {
        forEachOver(row, loop -> loop.beforeMarkedSaved(row, values));
    }

    /** Call when a write or a rollback has changed a row's identity. */
    public void rekeyed(DbRow row, @Nullable Object oldIdentity) {
        forEachOver(row, loop -> loop.rekeyed(row, oldIdentity));
    }

    void add(LoopPages loop) {
        loops.put(loop, Thread.currentThread());
    }

    void remove(LoopPages loop) {
        loops.remove(loop);
    }

    private void forEachOver(DbRow row, Consumer<LoopPages> action) {
        if (!loops.isEmpty()) {
            own().stream().filter(loop -> loop.isOver(row.rows())).forEach(action);
        }
    }

    private List<LoopPages> own() {
        List<LoopPages> own = new ArrayList<>();
        loops.forEach((loop, thread) -> {
            if (thread.equals(Thread.currentThread())) {
                own.add(loop);
            }
        });
        return own;
    }
}
