package org.skang.squeal.internal.write;

import static java.util.Objects.requireNonNull;

import java.sql.SQLException;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.skang.squeal.internal.connect.Connections;
import org.skang.squeal.internal.connect.Schema;
import org.skang.squeal.internal.dialect.Fault;
import org.skang.squeal.internal.query.Slot;
import org.skang.squeal.internal.schema.Column;
import org.skang.squeal.internal.sql.Session;
import org.skang.thing.WriteException;

/** Makes changes inside a transaction that the caller has opened. It throws a {@link RefusedException} where rows are at fault. */
public final class ChangeWriter {
    private final Session session;
    private final Connections connections;
    private final RowChecker rereading;
    private final ErrorLocator diagnosis;

    /** For one write. */
    public ChangeWriter(Session session, Connections connections, Schema schema) {
        this.session = session;
        this.connections = connections;
        rereading = new RowChecker(session, connections.dialect());
        diagnosis = new ErrorLocator(session, schema, connections.failures());
    }

    /** Locks the rows. It throws {@link RefusedException} or {@link StaleRowsException}, having changed nothing, if they cannot be written as they are. */
    public void lock(List<Change> changes) throws SQLException {
        rereading.checkForConflicts(changes);
    }

    /** Makes all the changes, leaves each with its result, and returns the commit that the caller is to send. */
    public PendingCommit write(List<Change> changes) throws SQLException {

        for (Change change : changes) {
            for (Change.Members members : change.members) {
                Object key = change.before[members.junction().referred().index()];
                if (key != null) {
                    members.junction().remove(session, key, members.removed());
                }
            }
        }
        ChangeBatch batch = null;
        for (Change change : WriteOrder.of(changes)) {
            if (batch != null && !batch.offer(change)) {
                run(batch);
                batch = null;
            }
            batch = batch == null ? new ChangeBatch(change) : batch;
        }
        if (batch != null) {
            run(batch);
        }
        for (Change change : changes) {
            for (Change.Members members : change.members) {
                addMembers(change, members);
            }
        }
        rereading.readBack(changes);
        return new PendingCommit(
                changes, connections.dialect(), connections.dialect().transactionId(session));
    }

    /** Traces the engine's refusal of one change to its field. */
    public RefusedException.Finding explain(Change change, SQLException error) throws SQLException {
        return diagnosis.of(change, error);
    }

    private void run(ChangeBatch batch) throws SQLException {
        for (Change change : batch.changes) {
            inherit(change);
        }
        Change first = batch.changes.get(0);
        SQLException error = connections.attempt(session, batch::run);
        Column generated = batch.identity(false);
        if (error != null && generated != null && connections.failures().fault(error) == Fault.UNIQUE) {
            // The generated id may be one that somebody gave by hand.
            connections.dialect().catchUp(session, first.table().name(), generated);
            error = connections.attempt(session, batch::run);
        }
        if (error != null && batch.changes.size() == 1) {
            throw new RefusedException(WriteException.Kind.CONSTRAINT, List.of(diagnosis.of(first, error)), error);
        }
        if (error != null) {
            // Engines do not agree on how to tell which row of a batch failed.
            for (Change change : batch.changes) {
                run(new ChangeBatch(change));
            }
        }
        batch.readdress();
        Column given = batch.identity(true);
        if (given != null) {
            connections.dialect().catchUp(session, first.table().name(), given);
        }
    }

    private void inherit(Change change) throws SQLException {
        Change.Inheritance inheritance = change.inheritance;
        for (int i = 0; inheritance != null && i < inheritance.into().size(); i++) {
            change.set(
                    inheritance.into().get(i),
                    finalValue(inheritance.master(), inheritance.from().get(i)));
        }
    }

    private void addMembers(Change change, Change.Members members) throws SQLException {
        Object key = members.added().isEmpty()
                ? null
                : finalValue(change, members.junction().referred());
        SQLException error = key == null
                ? null
                : connections.attempt(session, same -> members.junction().add(same, key, members.added()));
        if (error != null) {
            RefusedException.Finding finding = connections.failures().fault(error) == Fault.FOREIGN_KEY
                    ? RefusedException.Finding.of(
                            change,
                            members.junction(),
                            "missing",
                            members.added().stream()
                                    .map(RefusedException.Finding::quote)
                                    .collect(Collectors.joining(" or ")))
                    : RefusedException.Finding.of(
                            change,
                            members.junction(),
                            "refused",
                            connections.failures().message(error));
            throw new RefusedException(WriteException.Kind.CONSTRAINT, List.of(finding), error);
        }
    }

    /** A value of a row that has been written, which a default may have given. */
    private @Nullable Object finalValue(Change written, Slot slot) throws SQLException {
        if (written.after[slot.index()] == null) {
            rereading.readBack(List.of(written));
            written.after[slot.index()] = requireNonNull(written.result).values[slot.index()];
        }
        return written.after[slot.index()];
    }
}
