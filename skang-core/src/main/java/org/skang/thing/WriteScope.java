package org.skang.thing;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.skang.live.Computing;

/**
 * What the writes inside one transaction share. A handler may itself write rows, so scopes nest; the thread that owns
 * the Things has a stack of them.
 *
 * <p>A rollback takes back what handlers assigned to rows, so that saving again does not add to it. What cannot be
 * taken back, such as {@code afterWrite}, waits for the end of the outermost scope on the same database.
 */
final class WriteScope {
    private static final ThreadLocal<@Nullable WriteScope> OPEN = new ThreadLocal<>();

    final RowStore store;
    private final @Nullable WriteScope outer;
    private final List<Runnable> afterCommit = new ArrayList<>();

    /** The rows whose handlers are running. A write that those start must not run them again. */
    private final Set<StoredRow> handling;

    /** The stored values that rows with locks had before the first write; null for rows that were new. */
    private final Map<StoredRow, @Nullable Map<String, Object>> atStart;

    /** The rows written in this scope to tables that cannot roll back. */
    private final List<StoredRow> permanent = new ArrayList<>();

    private WriteScope(RowStore store, @Nullable WriteScope outer) {
        this.store = store;
        this.outer = outer;
        handling = outer == null ? new HashSet<>() : outer.handling;
        atStart = outer == null ? new HashMap<>() : outer.atStart;
    }

    /** Runs the body in a scope. It needs to be {@code atomic} unless it makes just one call of the store. */
    static <T> T run(RowStore store, boolean atomic, Function<WriteScope, T> body) {
        WriteScope outer = OPEN.get();
        WriteScope scope = new WriteScope(store, outer);
        T result;
        OPEN.set(scope);
        try {
            result = DraftSource.write(store, atomic, () -> body.apply(scope));
        } catch (RuntimeException e) {
            throw scope.withSaved(e);
        } finally {
            OPEN.set(outer);
        }
        while (outer != null && !outer.store.equals(store)) {
            outer = outer.outer;
        }
        Runnable finish = () -> scope.afterCommit.forEach(Runnable::run);
        if (outer == null) {
            finish.run();
        } else if (!scope.afterCommit.isEmpty()) {
            outer.afterCommit(finish);
        }
        return result;
    }

    /** Hears of every edit, and arranges to take back one that a handler makes to a table's row. */
    static void noteEdit(History history, Edit edit) {
        WriteScope scope = OPEN.get();
        if (scope != null && edit.parent() instanceof StoredRow row) {
            int writes = row.permanentWrites;
            scope.store.ifRolledBack(() -> {
                if (row.permanentWrites == writes) {
                    history.takeBack(edit);
                }
            });
        }
    }

    /**
     * The values by which a row's locks are judged, or null if it is new. During a write they stay as they were at its
     * start, so the handlers of the write that locks a row can still complete it.
     */
    static @Nullable Map<String, Object> lockedBy(StoredRow row) {
        WriteScope scope = OPEN.get();
        return scope != null && scope.atStart.containsKey(row) ? scope.atStart.get(row) : row.stored();
    }

    /** Notes a row's stored values for {@link #lockedBy}, unless an earlier write of this transaction has. */
    void noteStart(StoredRow row, @Nullable Map<String, Object> stored) {
        if (!atStart.containsKey(row)) {
            atStart.put(row, stored);
            store.ifRolledBack(() -> atStart.remove(row));
        }
    }

    /** As {@link #noteStart}, for the length of an action. A bulk write cannot keep all of its rows. */
    void withStart(StoredRow row, @Nullable Map<String, Object> stored, Runnable action) {
        boolean isKnown = atStart.containsKey(row);
        if (!isKnown) {
            atStart.put(row, stored);
        }
        try {
            action.run();
        } finally {
            if (!isKnown) {
                atStart.remove(row);
            }
        }
    }

    void afterCommit(Runnable action) {
        int earlier = afterCommit.size();
        afterCommit.add(action);
        store.ifRolledBack(
                () -> afterCommit.subList(earlier, afterCommit.size()).clear());
    }

    /** Notes a row that stays saved whatever happens next. */
    void notePermanent(StoredRow row) {
        row.permanentWrites++;
        for (WriteScope scope = this; scope != null; scope = scope.outer) {
            scope.permanent.add(row);
        }
    }

    /** The failure, with the rows that it has not taken back. */
    private RuntimeException withSaved(RuntimeException failure) {
        if (permanent.isEmpty()) {
            return failure;
        }
        Set<ThingNode> saved = new HashSet<>(permanent);
        permanent.stream().map(StoredRow::history).distinct().forEach(history -> history.forget(saved::contains));
        WriteException refusal = failure instanceof WriteException known
                ? known
                : new WriteException(WriteException.Kind.INVALID, String.valueOf(failure.getMessage()), failure);
        return refusal.after(permanent);
    }

    /** Runs a row's handlers for an event that they may veto. A refusal that names no row is about this one. */
    void ask(String event, StoredRow row, RowChange change) {
        if (handling.add(row)) {
            try {
                row.rows.handlersOf(event).forEach(events -> Computing.run(() -> events.ask(event, row, change)));
            } catch (WriteException e) {
                throw e.about(row);
            } finally {
                handling.remove(row);
            }
        }
    }
}
