package org.skang.squeal.internal.rows.save;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;
import org.skang.squeal.internal.connect.Connections;
import org.skang.squeal.internal.connect.Schema;
import org.skang.squeal.internal.rows.load.LoadContext;
import org.skang.squeal.internal.sql.SquealMessages;
import org.skang.squeal.internal.write.Change;
import org.skang.squeal.internal.write.ChangeWriter;
import org.skang.squeal.internal.write.PendingCommit;
import org.skang.squeal.internal.write.RefusedException;
import org.skang.squeal.internal.write.StaleRowsException;
import org.skang.thing.StoredRow;
import org.skang.thing.StoredRows;
import org.skang.thing.WriteException;

/**
 * Saves the edited rows of one database, one transaction for each call. If the connection is lost during the commit,
 * it asks the database whether the commit happened, and writes nothing more until it knows.
 */
public final class RowSaver {
    /** Each retry means that someone else has just saved one of the rows, so this is rarely approached. */
    private static final int MOST_ATTEMPTS = 200;

    private final LoadContext context;
    private final Connections connections;
    private final Schema schema;
    private @Nullable InDoubt inDoubt;

    private record InDoubt(RowChanges changes, PendingCommit commit, List<StoredRow.Sent> sent) {}

    /** For one database. */
    public RowSaver(LoadContext context, Schema schema) {
        this.context = context;
        this.schema = schema;
        connections = context.connections();
    }

    /** Writes rows, masters before their details. Returns each one's values as now stored, or null if it was deleted. */
    public List<@Nullable Object @Nullable []> save(List<StoredRow> rows) {
        for (int attempt = 0; attempt < MOST_ATTEMPTS; attempt++) {
            RowChanges changes = new RowChanges(rows);
            try {
                write(changes);
                return results(changes);
            } catch (StaleRowsException stale) {
                changes.merge(stale);
            } catch (RefusedException refusal) {
                throw changes.explain(refusal);
            }
        }
        throw new WriteException(WriteException.Kind.SQL, SquealMessages.get("database.locked"), null);
    }

    /** Whether the outcome of the last commit is unknown. */
    public boolean isInDoubt() {
        return inDoubt != null;
    }

    /** Finds out whether a commit that is in doubt happened, and if so marks its rows saved. Throws if it cannot tell. */
    public void settleDoubt() {
        InDoubt doubt = inDoubt;
        if (doubt != null && wasCommitted(doubt)) {
            StoredRows.markWritten(doubt.sent, results(doubt.changes));
        }
    }

    private void write(RowChanges changes) {
        List<Change> all = changes.list();
        AtomicReference<@Nullable PendingCommit> commit = new AtomicReference<>();
        try {
            // If only locks have been taken, commit to release them. That is safe on every engine, and a rollback is
            // not.
            Optional<RuntimeException> obstacle = connections.awaitAtomic(session -> {
                ChangeWriter writer = new ChangeWriter(session, connections, schema);
                try {
                    writer.lock(all);
                } catch (RefusedException | StaleRowsException found) {
                    return Optional.of(found);
                }
                commit.set(writer.write(all));
                return Optional.empty();
            });
            if (obstacle.isPresent()) {
                throw obstacle.get();
            }
        } catch (WriteException | CancellationException failure) {
            boolean isCutOff =
                    failure instanceof WriteException refusal && refusal.kind() == WriteException.Kind.CONNECTION;
            if (isCutOff) {
                context.setTrouble(failure.getMessage());
            }
            PendingCommit pending = commit.get();
            if (pending == null
                    || connections.isInTransaction()
                    || !(isCutOff || failure instanceof CancellationException)) {
                throw failure;
            }
            inDoubt = new InDoubt(changes, pending, changes.asSent());
            if (!wasCommitted(inDoubt)) {
                throw failure;
            }
        }
    }

    /** Ends the doubt, or throws and leaves it. */
    private boolean wasCommitted(InDoubt doubt) {
        Optional<Boolean> outcome;
        try {
            outcome = connections.awaitAtomic(doubt.commit::outcome);
        } catch (WriteException unreachable) {
            throw stillInDoubt(unreachable);
        }
        context.setTrouble(null);
        boolean wasCommitted = outcome.orElseThrow(() -> stillInDoubt(null));
        inDoubt = null;
        return wasCommitted;
    }

    private List<@Nullable Object @Nullable []> results(RowChanges changes) {
        context.setTrouble(null);
        context.invalidate();
        return changes.takeResults();
    }

    private static WriteException stillInDoubt(@Nullable WriteException cause) {
        return new WriteException(WriteException.Kind.CONNECTION, SquealMessages.get("database.inDoubt"), cause);
    }
}
