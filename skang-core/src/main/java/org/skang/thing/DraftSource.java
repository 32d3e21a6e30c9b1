package org.skang.thing;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.skang.internal.Internal;
import org.skang.live.Signal;
import org.skang.live.Subscription;

/**
 * Gives a journal the drafts of some rows. Inside a transaction the rows look saved and hold what handlers assigned,
 * though both may be rolled back. So from the start of a write until its transaction ends, the draft stays as it was,
 * and only gains the marks of {@link SentRecords}.
 */
@Internal
public final class DraftSource implements Subscription {
    private static final List<DraftSource> OPEN = new CopyOnWriteArrayList<>();

    private final StoredRows rows;
    private final Predicate<Stuff> isSecret;
    private final Supplier<Map<Place, Object>> typed;
    private final Runnable flush;
    private final Runnable beforeCommit = this::markSent;
    private final Signal signal = new Signal();

    /** What the latest commit carried. One that failed may still have happened, if only its answer was lost. */
    private final Map<StoredRow, Marked> sent = new HashMap<>();

    private @Nullable Snapshot held;
    private boolean isWriting;

    private record Marked(Map<?, ?> plain, Map<?, ?> marked) {}

    /** Records, and the row behind each of them and their details. */
    private record Snapshot(List<Map<?, ?>> records, IdentityHashMap<Map<?, ?>, StoredRow> rows) {
        StoredRow rowOf(Map<?, ?> record) {
            return requireNonNull(rows.get(record));
        }
    }

    /**
     * Follows the writes of the rows' database until it is cancelled.
     *
     * @param typed the values that are being typed and have not reached their rows
     * @param flush runs before a commit, and must put the {@link #draft} on disk before it returns
     */
    public static DraftSource open(
            StoredRows rows, Predicate<Stuff> isSecret, Supplier<Map<Place, Object>> typed, Runnable flush) {
        DraftSource source = new DraftSource(rows, isSecret, typed, flush);
        OPEN.add(source);
        return source;
    }

    private DraftSource(
            StoredRows rows, Predicate<Stuff> isSecret, Supplier<Map<Place, Object>> typed, Runnable flush) {
        this.rows = rows;
        this.isSecret = isSecret;
        this.typed = typed;
        this.flush = flush;
    }

    /** The changes that are not known to be committed. */
    public Draft draft() {
        Snapshot kept = stillHeld();
        Snapshot shown = kept != null ? kept : snapshot();
        return new Draft(shown.records.stream()
                .<Map<?, ?>>map(record -> {
                    Marked last = sent.get(shown.rowOf(record));
                    return last != null && last.plain.equals(record) ? last.marked : record;
                })
                .toList());
    }

    /** Whether everything is saved and committed. The running reaction follows it. */
    public boolean isClean() {
        signal.track();
        boolean isDirty = rows.isDirty();
        Snapshot kept = stillHeld();
        return kept == null ? !isDirty : kept.records.isEmpty();
    }

    @Override
    public void cancel() {
        OPEN.remove(this);
    }

    /** Runs a write while the drafts of its database are held. See {@link WriteScope#run} for {@code atomic}. */
    static <T> T write(RowStore store, boolean atomic, Supplier<T> body) {
        List<DraftSource> sources = OPEN.stream()
                .filter(source -> source.rows.store().equals(store) && !source.isWriting)
                .toList();
        try {
            List<DraftSource> unsaved =
                    sources.stream().filter(DraftSource::hold).toList();
            Supplier<T> journalled = () -> {
                unsaved.forEach(source -> store.beforeCommit(source.beforeCommit));
                return body.get();
            };
            // A journal must learn the new rows' keys before the commit, so the store may not commit by itself.
            return atomic ? store.atomically(journalled) : unsaved.isEmpty() ? body.get() : alone(store, journalled);
        } finally {
            sources.forEach(DraftSource::endWrite);
        }
    }

    /** Runs one call of the store. If it has only taken locks, a commit releases them, since H2's rollback can race. */
    private static <T> T alone(RowStore store, Supplier<T> body) {
        AtomicReference<@Nullable WriteException> obstacle = new AtomicReference<>();
        List<T> result = store.atomically(() -> {
            try {
                return List.of(body.get());
            } catch (WriteException e) {
                if (e.kind() != WriteException.Kind.CONFLICT && e.kind() != WriteException.Kind.INVALID) {
                    throw e;
                }
                obstacle.set(e);
                return List.of();
            }
        });
        if (result.isEmpty()) {
            throw requireNonNull(obstacle.get());
        }
        return result.get(0);
    }

    /** Returns whether there is anything to hold. */
    private boolean hold() {
        Snapshot kept = stillHeld();
        held = kept != null ? kept : snapshot();
        isWriting = true;
        return !held.records.isEmpty();
    }

    private void markSent() {
        Snapshot kept = requireNonNull(held);
        sent.clear();
        for (Map<?, ?> record : kept.records) {
            Map<?, ?> marked = SentRecords.mark(record, kept.rows);
            if (SentRecords.hasSent(marked)) {
                sent.put(kept.rowOf(record), new Marked(record, marked));
            }
        }
        if (!sent.isEmpty()) {
            flush.run();
        }
    }

    private void endWrite() {
        isWriting = false;
        stillHeld();
        signal.fire();
    }

    /** The held draft, which is let go once its transaction has ended. */
    private @Nullable Snapshot stillHeld() {
        if (held != null && !isWriting && !rows.store().isInTransaction()) {
            held = null;
            sent.keySet().removeIf(row -> !row.isUnsaved());
        }
        return held;
    }

    private Snapshot snapshot() {
        IdentityHashMap<Map<?, ?>, StoredRow> rowOf = new IdentityHashMap<>();
        return new Snapshot(new DraftRecorder(isSecret, typed.get(), rowOf::put).records(rows), rowOf);
    }
}
