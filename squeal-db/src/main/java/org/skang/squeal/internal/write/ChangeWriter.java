package org.skang.squeal.internal.write;

import static java.util.Objects.requireNonNull;

import java.sql.SQLException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.skang.squeal.engine.ErrorKind;
import org.skang.squeal.internal.connect.Connections;
import org.skang.squeal.internal.connect.Schema;
import org.skang.squeal.internal.query.ColumnSlot;
import org.skang.squeal.internal.query.FetchedRow;
import org.skang.squeal.internal.schema.Column;
import org.skang.squeal.internal.schema.Table;
import org.skang.squeal.internal.sql.Session;
import org.skang.squeal.internal.sql.Sql;
import org.skang.thing.WriteException;

/**
 * The only way that Skang changes rows. It works inside a transaction that the caller has opened, on the caller's
 * thread, and throws a {@link RefusedException} where rows are at fault.
 *
 * <p>A save calls {@link #lock} and {@link #write}, which orders the changes, stops at the first refusal and reads the
 * rows back. An import or sync calls {@link #writeEach}, which goes on past refusals and reads nothing back. Both send
 * the same {@link ChangeBatch}es, each in a savepoint, and {@link RowChecker} judges what they did.
 */
public final class ChangeWriter {
    private final Session session;
    private final Connections connections;
    private final RowChecker checker;
    private final ErrorLocator locator;

    /** For one write. */
    public ChangeWriter(Session session, Connections connections, Schema schema) {
        this.session = session;
        this.connections = connections;
        checker = new RowChecker(session, connections.dialect());
        locator = new ErrorLocator(session, schema, connections.failures());
    }

    /** Locks the rows. It throws {@link RefusedException} or {@link StaleRowsException}, having changed nothing, if they cannot be written as they are. */
    public void lock(List<Change> changes) throws SQLException {
        checker.checkForConflicts(changes);
    }

    /** Locks the rows of updates and deletes, and gives each as it is now. One that has gone is left out. */
    public Map<Change, FetchedRow> lockCurrent(List<Change> changes) throws SQLException {
        return checker.current(changes, true, false);
    }

    /** As {@link #lockCurrent}, with large binary values too, and with or without the lock. */
    public Map<Change, FetchedRow> readWhole(List<Change> changes, boolean locks) throws SQLException {
        return checker.current(changes, locks, true);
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
        for (ChangeBatch batch : ChangeBatch.of(WriteOrder.of(changes))) {
            run(batch);
        }
        for (Change change : changes) {
            for (Change.Members members : change.members) {
                addMembers(change, members);
            }
        }
        checker.readBack(changes);
        return new PendingCommit(
                changes,
                connections.dialect(),
                connections.dialect().transactions().transactionId(session));
    }

    /**
     * Makes the changes that the engine accepts, and returns its error for each of the others, in order. New rows go
     * first, in the order given. They are told their generated keys only with {@code readsKeys}, which is slower.
     */
    public Map<Change, SQLException> writeEach(List<Change> changes, boolean readsKeys) throws SQLException {
        Map<Change, SQLException> refused = new LinkedHashMap<>();
        writeEach(changes, readsKeys, refused);
        return refused;
    }

    /** Deletes every row of a table. */
    public void deleteAll(Table table) throws SQLException {
        session.execute(new Sql("DELETE FROM " + connections.dialect().syntax().quote(table.name())));
    }

    /** Moves a table's generated keys past those that were given by hand. */
    public void advanceIdentities(Table table) throws SQLException {
        for (Column column : table.columns()) {
            if (column.isNumbered()) {
                connections.dialect().ddl().advanceIdentity(session, table.name(), column);
            }
        }
    }

    /** Traces the engine's refusal of one change to its field. */
    public RefusedException.Finding explain(Change change, SQLException error) throws SQLException {
        return locator.of(change, error);
    }

    /** Halves the changes until those that are refused stand alone. */
    private void writeEach(List<Change> changes, boolean readsKeys, Map<Change, SQLException> refused)
            throws SQLException {
        SQLException error = changes.isEmpty()
                ? null
                : connections.attempt(session, same -> {
                    for (ChangeBatch batch : ChangeBatch.of(WriteOrder.byStatement(changes))) {
                        batch.run(same, readsKeys);
                    }
                });
        if (error != null && changes.size() == 1) {
            refused.put(changes.get(0), error);
        } else if (error != null) {
            writeEach(changes.subList(0, changes.size() / 2), readsKeys, refused);
            writeEach(changes.subList(changes.size() / 2, changes.size()), readsKeys, refused);
        }
    }

    private void run(ChangeBatch batch) throws SQLException {
        for (Change change : batch.changes) {
            inherit(change);
        }
        Change first = batch.changes.get(0);
        SQLException error = connections.attempt(session, same -> batch.run(same, true));
        Column generated = batch.identity(false);
        if (error != null && generated != null && connections.failures().fault(error) == ErrorKind.UNIQUE) {
            // The generated id may be one that somebody gave by hand.
            connections.dialect().ddl().advanceIdentity(session, first.table().name(), generated);
            error = connections.attempt(session, same -> batch.run(same, true));
        }
        if (error != null && batch.changes.size() == 1) {
            throw new RefusedException(WriteException.Kind.CONSTRAINT, List.of(locator.of(first, error)), error);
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
            connections.dialect().ddl().advanceIdentity(session, first.table().name(), given);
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
            RefusedException.Finding finding = connections.failures().fault(error) == ErrorKind.FOREIGN_KEY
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
    private @Nullable Object finalValue(Change written, ColumnSlot slot) throws SQLException {
        if (written.after[slot.index()] == null) {
            checker.readBack(List.of(written));
            written.after[slot.index()] = requireNonNull(written.result).values[slot.index()];
        }
        return written.after[slot.index()];
    }
}
