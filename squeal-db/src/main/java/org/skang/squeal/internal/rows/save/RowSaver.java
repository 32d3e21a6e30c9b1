package org.skang.squeal.internal.rows.save;

import static java.util.Objects.requireNonNull;

import java.sql.SQLException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.skang.squeal.internal.connect.Connections;
import org.skang.squeal.internal.connect.ErrorTranslator;
import org.skang.squeal.internal.connect.Schema;
import org.skang.squeal.internal.query.FetchedRow;
import org.skang.squeal.internal.rows.identity.DbRow;
import org.skang.squeal.internal.rows.load.LoadContext;
import org.skang.squeal.internal.rows.refresh.UncommittedReads;
import org.skang.squeal.internal.schema.Table;
import org.skang.squeal.internal.schema.TableName;
import org.skang.squeal.internal.schema.WriteTraits;
import org.skang.squeal.internal.sql.SquealMessages;
import org.skang.squeal.internal.write.Change;
import org.skang.squeal.internal.write.ChangeWriter;
import org.skang.squeal.internal.write.PendingCommit;
import org.skang.squeal.internal.write.RefusedException;
import org.skang.squeal.internal.write.StaleRowsException;
import org.skang.thing.RowStore;
import org.skang.thing.SentRow;
import org.skang.thing.StoredRow;
import org.skang.thing.StoredRows;
import org.skang.thing.WriteException;

/**
 * Saves the edited rows of one database. If the connection is lost during a commit, it asks the database whether the
 * commit happened, and writes nothing more until it knows.
 */
public final class RowSaver implements RowStore {
    /** Each retry means that someone else has just saved one of the rows, so this is rarely approached. */
    private static final int MOST_ATTEMPTS = 200;

    private final LoadContext context;
    private final Connections connections;
    private final Schema schema;
    private final UncommittedReads reads;

    /** The writes in the transaction that {@link #atomically} has open. */
    private final Set<Write> uncommitted = new LinkedHashSet<>();
    /** Those writes, from when the answer to their commit is lost until the rows have been marked unsaved again. */
    private List<Write> unanswered = List.of();

    private int depth;
    private @Nullable InDoubt inDoubt;

    private record Write(RowChanges changes, PendingCommit commit) {}

    private record InDoubt(RowChanges changes, PendingCommit commit, List<SentRow> sent) {
        static InDoubt of(List<Write> writes) {
            RowChanges changes =
                    RowChanges.combine(writes.stream().map(Write::changes).toList());
            return new InDoubt(changes, witness(writes), changes.asSent());
        }
    }

    /** For one database. */
    public RowSaver(LoadContext context, Schema schema, UncommittedReads reads) {
        this.context = context;
        this.schema = schema;
        this.reads = reads;
        connections = context.connections();
    }

    @Override
    public <T> T atomically(Supplier<T> body) {
        depth++;
        List<Write> committing = new ArrayList<>();
        try {
            return reads.during(() -> connections.transaction(
                    () -> {
                        connections.ifRolledBack(context::invalidate);
                        T result = body.get();
                        if (depth == 1) {
                            committing.addAll(uncommitted);
                        }
                        return result;
                    },
                    this::settleLostCommit));
        } catch (WriteException failure) {
            noteIfCutOff(failure);
            throw new DeferredRefusals(connections, schema)
                    .trace(
                            committing.stream()
                                    .flatMap(write -> write.changes.rows().stream())
                                    .distinct()
                                    .toList(),
                            failure);
        } finally {
            if (--depth == 0) {
                uncommitted.clear();
                inDoubt = unanswered.isEmpty() ? inDoubt : InDoubt.of(unanswered);
                unanswered = List.of();
            }
        }
    }

    @Override
    public List<@Nullable Object @Nullable []> lock(List<StoredRow> rows) {
        return ChangedColumns.explaining(rows, () -> lockCurrent(rows));
    }

    private List<@Nullable Object @Nullable []> lockCurrent(List<StoredRow> rows) {
        Map<StoredRow, Change> lookUps = new LinkedHashMap<>();
        rows.forEach(row -> lookUps.computeIfAbsent(row, same -> RowChanges.lookUp((DbRow) row)));
        List<Change> all = List.copyOf(lookUps.values());
        Map<Change, FetchedRow> found =
                connections.await(session -> new ChangeWriter(session, connections, schema).lockCurrent(all));
        List<@Nullable Object @Nullable []> columns = new ArrayList<>();
        for (StoredRow any : rows) {
            DbRow row = (DbRow) any;
            row.list().noteRead();
            FetchedRow stored = found.get(lookUps.get(row));
            columns.add(
                    stored != null
                            ? RowChanges.withQueryValues(row, stored)
                            : lookUps.containsKey(row) ? null : RowChanges.storedValues(row));
        }
        return columns;
    }

    @Override
    public List<@Nullable Object @Nullable []> write(List<StoredRow> rows) {
        return ChangedColumns.explaining(rows, () -> writeMerging(rows));
    }

    private List<@Nullable Object @Nullable []> writeMerging(List<StoredRow> rows) {
        for (int attempt = 0; attempt < MOST_ATTEMPTS; attempt++) {
            RowChanges changes = new RowChanges(rows);
            try {
                send(changes);
                return results(changes);
            } catch (StaleRowsException stale) {
                changes.merge(stale);
            } catch (RefusedException refusal) {
                throw changes.explain(refusal).after(markPermanent(changes));
            } catch (WriteException failure) {
                List<StoredRow> saved = markPermanent(changes);
                if (!saved.isEmpty() || !wasMisinformed(changes, failure)) {
                    throw saved.isEmpty()
                            ? new DeferredRefusals(connections, schema).trace(rows, failure)
                            : failure.after(saved);
                }
            } catch (CancellationException cancelled) {
                markPermanent(changes);
                throw cancelled;
            }
        }
        throw new WriteException(WriteException.Kind.SQL, SquealMessages.get("database.locked"), null);
    }

    @Override
    public boolean rollsBack(StoredRow row) {
        Table table = ((DbRow) row).mapping().layout().table();
        return table == null || schema.knownTraits(table).rollsBack();
    }

    @Override
    public void ifRolledBack(Runnable action) {
        connections.ifRolledBack(action);
    }

    @Override
    public boolean isInTransaction() {
        return connections.isInTransaction();
    }

    @Override
    public void beforeCommit(Runnable action) {
        connections.beforeCommit(action);
    }

    /** Whether the outcome of the last commit is unknown. */
    public boolean isInDoubt() {
        return inDoubt != null;
    }

    @Override
    public void settleDoubt() {
        InDoubt doubt = inDoubt;
        if (doubt != null) {
            boolean wasCommitted = wasCommitted(doubt.commit);
            inDoubt = null;
            if (wasCommitted) {
                StoredRows.markWritten(doubt.sent, results(doubt.changes));
            }
        }
    }

    private void send(RowChanges changes) {
        List<Change> all = changes.list();
        AtomicReference<@Nullable PendingCommit> commit = new AtomicReference<>();
        try {
            // If only locks have been taken, commit to release them. A rollback is not safe on every engine.
            Optional<RuntimeException> obstacle = connections.awaitAtomic(session -> {
                ChangeWriter writer = new ChangeWriter(session, connections, schema);
                try {
                    writer.lock(all);
                } catch (RefusedException | StaleRowsException found) {
                    return Optional.of(found);
                }
                PendingCommit written = writer.write(all);
                ChangedColumns.checkStored(session, schema, all);
                commit.set(written);
                return Optional.empty();
            });
            if (obstacle.isPresent()) {
                throw obstacle.get();
            }
        } catch (WriteException | CancellationException failure) {
            boolean isUnknown = noteIfCutOff(failure) || failure instanceof CancellationException;
            PendingCommit pending = commit.get();
            if (pending == null || connections.isInTransaction() || !isUnknown) {
                throw failure;
            }
            inDoubt = InDoubt.of(List.of(new Write(changes, pending)));
            boolean wasCommitted = wasCommitted(pending);
            inDoubt = null;
            if (!wasCommitted) {
                throw failure;
            }
        }
        if (depth > 0) {
            Write write = new Write(changes, requireNonNull(commit.get()));
            uncommitted.add(write);
            connections.ifRolledBack(() -> uncommitted.remove(write));
        }
    }

    /** After a failure, marks saved the rows that went into tables that cannot roll back, and returns them. */
    private List<StoredRow> markPermanent(RowChanges changes) {
        RowChanges permanent = changes.permanent();
        if (!permanent.rows().isEmpty()) {
            // What is known of these rows settles the write, whatever became of its commit.
            inDoubt = null;
            StoredRows.markWritten(permanent.asSent(), results(permanent));
        }
        return permanent.rows();
    }

    /** Whether a write failed after its tables' rules or grants had changed, so that another try would go differently. */
    private boolean wasMisinformed(RowChanges changes, WriteException failure) {
        boolean isUnsupported =
                failure.getCause() instanceof SQLException error && ErrorTranslator.isUnsupported(error);
        if (failure.kind() != WriteException.Kind.DENIED && !isUnsupported) {
            return false;
        }
        Map<TableName, WriteTraits> known = new HashMap<>();
        changes.list().forEach(change -> known.put(change.table().name(), schema.knownTraits(change.table())));
        return connections.await(session -> {
            boolean hasChanged = false;
            for (Map.Entry<TableName, WriteTraits> table : known.entrySet()) {
                hasChanged |= !schema.rereadTraits(session, table.getKey()).equals(table.getValue());
            }
            return hasChanged;
        });
    }

    /** Whether the transaction of {@link #atomically} was committed. If that cannot be told, it throws. */
    private boolean settleLostCommit() {
        if (uncommitted.isEmpty()) {
            throw new WriteException(
                    WriteException.Kind.CONNECTION, SquealMessages.get("database.commitUnknown"), null);
        }
        unanswered = List.copyOf(uncommitted);
        boolean wasCommitted = wasCommitted(witness(unanswered));
        unanswered = List.of();
        return wasCommitted;
    }

    /** The write that best shows whether a transaction was committed. A later one may have changed an earlier one's rows. */
    private static PendingCommit witness(List<Write> writes) {
        return writes.stream()
                .map(Write::commit)
                .filter(PendingCommit::hasInserts)
                .findFirst()
                .orElse(writes.get(writes.size() - 1).commit);
    }

    private boolean wasCommitted(PendingCommit commit) {
        Optional<Boolean> outcome;
        try {
            outcome = connections.awaitAtomic(commit::outcome);
        } catch (WriteException unreachable) {
            throw stillInDoubt(unreachable);
        }
        context.setTrouble(null);
        return outcome.orElseThrow(() -> stillInDoubt(null));
    }

    private boolean noteIfCutOff(RuntimeException failure) {
        boolean isCutOff =
                failure instanceof WriteException refusal && refusal.kind() == WriteException.Kind.CONNECTION;
        if (isCutOff) {
            context.setTrouble(failure.getMessage());
        }
        return isCutOff;
    }

    private List<@Nullable Object @Nullable []> results(RowChanges changes) {
        context.setTrouble(null);
        context.outdate();
        return changes.takeResults();
    }

    private static WriteException stillInDoubt(@Nullable WriteException cause) {
        return new WriteException(WriteException.Kind.CONNECTION, SquealMessages.get("database.inDoubt"), cause);
    }
}
