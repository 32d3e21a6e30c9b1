package org.skang.squeal.internal.rows;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.skang.squeal.internal.query.Fetched;
import org.skang.squeal.internal.query.Shape;
import org.skang.squeal.internal.query.Slot;
import org.skang.squeal.internal.schema.Limits;
import org.skang.squeal.internal.write.Change;
import org.skang.squeal.internal.write.ChangeWriter;
import org.skang.squeal.internal.write.PendingCommit;
import org.skang.squeal.internal.write.RefusedException;
import org.skang.squeal.internal.write.StaleRowsException;
import org.skang.thing.Problem;
import org.skang.thing.StoredRow;
import org.skang.thing.StoredRows;
import org.skang.thing.Stuff;
import org.skang.thing.WriteException;
import org.skang.value.Bytes;

/** One write: takes plain values out of the rows, has them written in the background, and puts a refusal into words. */
final class RowSaver {
    /** Each round means that someone else has saved, so only a row that never rests gets this far. */
    private static final int MOST_ROUNDS = 200;

    private final Store store;
    private final Map<DbRow, Change> changes = new LinkedHashMap<>();

    /** What each row held when the answer to the commit was lost. */
    private final List<StoredRow.Sent> sent = new ArrayList<>();

    private volatile @Nullable PendingCommit commit;

    private RowSaver(Store store, List<StoredRow> rows) {
        this.store = store;
        rows.forEach(row -> changes.put((DbRow) row, changeFor((DbRow) row)));
    }

    /** For each row its values as now stored, or null if it was deleted. */
    static List<@Nullable Object @Nullable []> write(Store store, List<StoredRow> rows) {
        for (int round = 0; round < MOST_ROUNDS; round++) {
            RowSaver saving = new RowSaver(store, rows);
            try {
                saving.run();
                return saving.results();
            } catch (StaleRowsException overtaken) {
                saving.merge(overtaken);
            }
        }
        throw new WriteException(WriteException.Kind.SQL, Limits.MESSAGES.get("database.locked"), null);
    }

    /** Finds out whether a write that was left in doubt happened, and if so marks its rows saved. Throws if it cannot. */
    void settleDoubt() {
        if (happened()) {
            store.doubt = null;
            StoredRows.markWritten(sent, results());
        }
        store.doubt = null;
    }

    private void run() {
        List<Change> all = List.copyOf(changes.values());
        try {
            // Locks alone are given up by a commit, which is safe on every engine, where a rollback is not.
            Optional<RuntimeException> obstacle = store.connections().awaitAtomic(session -> {
                ChangeWriter writer = new ChangeWriter(session, store.connections(), store.schema());
                try {
                    writer.lock(all);
                } catch (RefusedException | StaleRowsException found) {
                    return Optional.of(found);
                }
                commit = writer.write(all);
                return Optional.empty();
            });
            if (obstacle.isPresent()) {
                throw obstacle.get();
            }
        } catch (RefusedException refusal) {
            throw inWords(refusal);
        } catch (WriteException | CancellationException failure) {
            boolean isCutOff =
                    failure instanceof WriteException refusal && refusal.kind() == WriteException.Kind.CONNECTION;
            if (isCutOff) {
                store.setTrouble(failure.getMessage());
            }
            if (commit == null
                    || store.connections().isInTransaction()
                    || !(isCutOff || failure instanceof CancellationException)) {
                throw failure;
            }
            changes.keySet().forEach(row -> sent.add(row.asSent()));
            store.doubt = this;
            boolean happened = happened();
            store.doubt = null;
            if (!happened) {
                throw failure;
            }
        }
    }

    private boolean happened() {
        Optional<Boolean> outcome;
        try {
            outcome = store.connections().awaitAtomic(requireNonNull(commit)::outcome);
        } catch (WriteException unreachable) {
            throw new WriteException(
                    WriteException.Kind.CONNECTION, Limits.MESSAGES.get("database.inDoubt"), unreachable);
        }
        store.setTrouble(null);
        return outcome.orElseThrow(() ->
                new WriteException(WriteException.Kind.CONNECTION, Limits.MESSAGES.get("database.inDoubt"), null));
    }

    private List<@Nullable Object @Nullable []> results() {
        store.setTrouble(null);
        store.touch();
        List<@Nullable Object @Nullable []> results = new ArrayList<>(changes.size());
        changes.forEach((row, change) -> {
            Fetched result = change.result();
            results.add(result == null ? null : take(row, result));
        });
        return results;
    }

    private void merge(StaleRowsException overtaken) {
        List<Problem> problems = new ArrayList<>();
        changes.forEach((row, change) -> {
            Fetched stored = overtaken.stored().get(change);
            if (stored != null) {
                row.load(complete(row, stored));
                problems.addAll(row.problems());
            }
        });
        if (!problems.isEmpty()) {
            throw new WriteException(WriteException.Kind.INVALID, problems, null);
        }
    }

    private Change changeFor(DbRow row) {
        Source source = row.list.source;
        Change.Kind kind = row.isDeleted() ? Change.Kind.DELETE : row.isNew() ? Change.Kind.INSERT : Change.Kind.UPDATE;
        @Nullable
        Object[] before = row.isNew()
                ? new Object[source.shape.slots().size()]
                : row.stored(source.shape.slots()).toArray();
        @Nullable Object[] after = before.clone();
        List<Slot> written = new ArrayList<>();
        List<Stuff> fields = row.isDeleted() ? List.of() : row.fieldsToWrite();
        for (Stuff field : fields) {
            Slot slot = source.storedSlot(field);
            Object value = slot == null ? null : row.get(field);
            // A field that was emptied again in a new row is one that was left alone.
            if (slot != null
                    && slot.isStored()
                    && !slot.column().isReadOnly
                    && !(row.isNew() && value == null && !slot.column().nullable)) {
                after[slot.index()] =
                        value instanceof Bytes bytes && !bytes.isLoaded() ? Bytes.of(bytes.toArray()) : value;
                written.add(slot);
            }
        }
        Change change = new Change(kind, source.shape, row.address(), before, after, written);
        if (kind == Change.Kind.UPDATE
                && Stream.concat(Stream.of(source.stuff), source.stuff.fields().stream())
                        .anyMatch(field -> field.isComputed() || field.get("isValid") != null)) {
            change.checkMerges();
        }
        if (source.version != null) {
            change.countIn(source.version);
        }
        source.many.forEach((field, many) -> {
            if (row.isDeleted() || fields.contains(field)) {
                change.add(many.change(row, field));
            }
        });
        inherit(row, change);
        return change;
    }

    /** A new detail gets the key that its master has after this write, unless it was given another. */
    private void inherit(DbRow row, Change change) {
        Relation relation = row.list.relation;
        if (relation == null
                || !row.isNew()
                || !(row.list.master() instanceof DbRow master)
                || !changes.containsKey(master)) {
            return;
        }
        List<@Nullable Object> own = row.stored(relation.own);
        if (master.isNew()
                || own.contains(null)
                || Objects.equals(Shape.identity(own), Shape.identity(master.stored(relation.referred)))) {
            change.inherit(requireNonNull(changes.get(master)), relation.referred, relation.own);
        }
    }

    /** What was read from the table, with the values that only the row's query gives. */
    private static @Nullable Object[] complete(DbRow row, Fetched result) {
        Source source = row.list.source;
        @Nullable Object[] values = row.list.identities.values(result);
        for (Slot slot : source.shape.slots()) {
            if (!slot.isStored()) {
                values[slot.index()] = row.storedValue(source.field(slot));
            }
        }
        return values;
    }

    private @Nullable Object[] take(DbRow row, Fetched result) {
        row.list.noteWriting(row);
        @Nullable Object[] values = complete(row, result);
        row.list.source.many.forEach((field, many) -> {
            if (row.isChanged(field)) {
                many.written(row, field, values);
            }
        });
        List<@Nullable Object> spelling = row.spelling;
        if (spelling != null || result.address != null) {
            store.connections().ifRolledBack(() -> row.spelling = spelling);
            row.spelling = result.address;
        }
        return values;
    }

    private WriteException inWords(RefusedException refusal) {
        Map<Change, DbRow> rows = new HashMap<>();
        changes.forEach((row, change) -> rows.put(change, row));
        List<Problem> problems = new ArrayList<>();
        for (RefusedException.Finding finding : refusal.findings()) {
            DbRow row = requireNonNull(rows.get(finding.change()));
            Stuff field = fieldFor(row.list.source, finding.about());
            String caption = field == null ? Limits.MESSAGES.get("row") : field.label();
            problems.add(new Problem(
                    row, field, refusal.kind().toString(), finding.words().apply(caption), finding.conflict()));
        }
        return new WriteException(refusal.kind(), problems, refusal.getCause());
    }

    private static @Nullable Stuff fieldFor(Source source, @Nullable Object about) {
        return about instanceof Slot slot
                ? source.field(slot)
                : source.many.entrySet().stream()
                        .filter(many -> many.getValue().junction.equals(about))
                        .map(Map.Entry::getKey)
                        .findFirst()
                        .orElse(null);
    }
}
