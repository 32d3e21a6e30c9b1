package org.skang.squeal.internal.write;

import java.sql.SQLException;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.skang.squeal.internal.connect.Connections;
import org.skang.squeal.internal.connect.Schema;
import org.skang.squeal.internal.sql.Session;

/** A commit that has been sent. If its answer is lost, this can find out later whether it happened. */
public final class PendingCommit {
    private final List<Change> changes;
    private final Connections connections;
    private final Schema schema;
    private final @Nullable String transaction;

    PendingCommit(List<Change> changes, Connections connections, Schema schema, @Nullable String transaction) {
        this.changes = changes;
        this.connections = connections;
        this.schema = schema;
        this.transaction = transaction;
    }

    /** Whether it adds rows, which are the best proof that it happened. */
    public boolean hasInserts() {
        return changes.stream().anyMatch(change -> change.kind == Change.Kind.INSERT);
    }

    /** Whether it happened; empty if the engine cannot tell yet. Run it in a transaction, on a new connection. */
    public Optional<Boolean> outcome(Session session) throws SQLException {
        Optional<Boolean> recorded = transaction == null
                ? Optional.of(true)
                : connections.dialect().transactions().outcome(session, transaction);
        // After a crash, the engine may have given the same number to someone else's transaction.
        boolean needsProof = transaction == null || hasInserts();
        return recorded.orElse(false) && needsProof
                ? Optional.of(new RowChecker(new WriteContext(session, connections, schema)).showsWritten(changes))
                : recorded;
    }
}
