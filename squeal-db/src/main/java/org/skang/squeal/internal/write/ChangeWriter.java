package org.skang.squeal.internal.write;

import static java.util.Objects.requireNonNull;

import java.sql.SQLException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.skang.squeal.engine.ErrorKind;
import org.skang.squeal.internal.connect.Connections;
import org.skang.squeal.internal.connect.Schema;
import org.skang.squeal.internal.query.ColumnSlot;
import org.skang.squeal.internal.query.FetchedRow;
import org.skang.squeal.internal.schema.Column;
import org.skang.squeal.internal.schema.Privilege;
import org.skang.squeal.internal.schema.Table;
import org.skang.squeal.internal.schema.WriteTraits;
import org.skang.squeal.internal.sql.Session;
import org.skang.squeal.internal.sql.Sql;
import org.skang.squeal.internal.sql.SqlFunction;
import org.skang.thing.WriteException;

/**
 * The only way that Skang changes rows. It works inside a transaction that the caller has opened, on the caller's
 * thread, and throws a {@link RefusedException} where rows are at fault.
 *
 * <p>A save calls {@link #lock} and {@link #write}, which orders the changes, stops at the first refusal and reads the
 * rows back. An import or sync calls {@link #writeEach}, which goes on past refusals and reads nothing back. Both send
 * the same {@link ChangeBatch}es through a {@link BatchRunner}, and {@link RowChecker} judges what they did.
 */
public final class ChangeWriter {
    private final Session session;
    private final Connections connections;
    private final WriteContext context;
    private final RowChecker checker;
    private final BatchRunner runner;
    private final ErrorLocator locator;

    /** For one write. */
    public ChangeWriter(Session session, Connections connections, Schema schema) {
        this.session = session;
        this.connections = connections;
        context = new WriteContext(session, connections, schema);
        checker = new RowChecker(context);

        locator = new ErrorLocator(session, schema, connections.failures());
        runner = new BatchRunner(context, locator);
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
        HistoryRecorder history = new HistoryRecorder(context);
        history.before(changes);

        String transaction = new SingleUpdate(context, runner).attempt(changes);
        if (transaction == null) {
            writeInTurn(changes);
        }
        history.after(Set.of());
        return new PendingCommit(
                changes,
                connections,
                context.schema,
                transaction != null ? transaction : context.transactions().transactionId(session));
    }

    /**
     * Makes the changes that the engine accepts, and returns its error for each of the others, in order. New rows go
     * first, in the order given. They are told their generated keys only with {@code readsKeys}, which is slower.
     */
    public Map<Change, SQLException> writeEach(List<Change> changes, boolean readsKeys) throws SQLException {
        Map<Change, SQLException> refused = new LinkedHashMap<>();
        HistoryRecorder history = new HistoryRecorder(context);
        history.before(changes);
        runner.writeEach(changes, readsKeys || changes.stream().anyMatch(Change::lacksHistoryKey), refused);
        history.after(refused.keySet());
        return refused;
    }

    /** Deletes every row of a table, and throws if one is left. */
    public void deleteAll(Table table) throws SQLException {
        String name = connections.dialect().syntax().quote(table.name());
        HistoryRecorder history = new HistoryRecorder(context);
        history.beforeDeletingAll(table);
        session.execute(new Sql("DELETE FROM " + name));
        history.after(Set.of());
        WriteTraits traits = context.traits(table);
        if ((traits.intercepts(Privilege.DELETE) || traits.has(WriteTraits.Feature.ROW_SECURITY)) && count(table) > 0) {
            NoEffectException error = NoEffectException.of(Change.Kind.DELETE, traits);
            throw new WriteException(kindOf(error), connections.failures().message(error), error);
        }
    }

    /** How many rows a table has. */
    public long count(Table table) throws SQLException {
        return checker.count(table);
    }

    /** Runs a query of a table, or gives nothing if the user has no right to it. */
    public <T> Optional<T> ifAllowed(Table table, SqlFunction<Session, T> query) throws SQLException {
        return context.ifAllowed(table, query);
    }

    /** The kind of failure that the refusal of a change makes. */
    public WriteException.Kind kindOf(SQLException refusal) {
        return context.kindOf(refusal);
    }

    /** Traces the engine's refusal of one change to its field. */
    public RefusedException.Finding explain(Change change, SQLException error) throws SQLException {
        return runner.explain(change, error);
    }

    /** Moves a table's generated keys past those that were given by hand. */
    public void advanceIdentities(Table table) throws SQLException {
        for (Column column : table.columns()) {
            if (column.isNumbered()) {
                connections.dialect().ddl().advanceIdentity(session, table.name(), column);
            }
        }
    }

    /**
     * After a deferred constraint has refused a commit, makes the changes again to see which of them breaks it. The caller
     * must roll back. The refusal has no findings if none is to blame.
     */
    public RefusedException traceDeferred(List<Change> changes, SQLException error) throws SQLException {
        write(changes);
        for (Change change : changes) {
            RefusedException.Finding finding = locator.byData(change, error);
            if (finding != null) {
                return new RefusedException(kindOf(error), List.of(finding), error);
            }
        }
        return new RefusedException(kindOf(error), List.of(), error);
    }

    private void writeInTurn(List<Change> changes) throws SQLException {
        for (Change change : changes) {
            for (Change.Members members : change.members) {
                Object key = change.before[members.junction().referred().index()];
                if (key != null
                        && !members.junction().remove(session, key, members.removed())
                        && change.kind != Change.Kind.DELETE) {
                    NoEffectException error = NoEffectException.of(
                            Change.Kind.DELETE,
                            context.currentTraits(members.junction().table()));
                    throw new RefusedException(
                            kindOf(error),
                            List.of(RefusedException.Finding.of(
                                    change,
                                    members.junction(),
                                    "refused",
                                    connections.failures().message(error))),
                            error);
                }
            }
        }
        for (ChangeBatch batch : ChangeBatch.of(WriteOrder.of(changes))) {
            for (Change change : batch.changes) {
                inherit(change);
            }
            runner.run(batch);
        }
        for (Change change : changes) {
            for (Change.Members members : change.members) {
                addMembers(change, members);
            }
        }
        checker.readBack(changes);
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
                : context.attempt(
                        members.junction().table(), same -> members.junction().add(same, key, members.added()));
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
                            context.fault(error) == ErrorKind.DENIED ? "denied" : "refused",
                            connections.failures().message(error));
            throw new RefusedException(kindOf(error), List.of(finding), error);
        }
    }

    /** A value of a row that has been written, which a default may have given. */
    private @Nullable Object finalValue(Change written, ColumnSlot slot) throws SQLException {
        if (written.after[slot.index()] == null) {
            checker.readBack(List.of(written));
            written.after[slot.index()] = requireNonNull(written.result).values[slot.index()];
        }
        if (written.after[slot.index()] == null && written.shape.key().contains(slot)) {
            throw new RefusedException(
                    WriteException.Kind.CONSTRAINT,
                    List.of(RefusedException.Finding.of(written, null, "keyUnknown")),
                    null);
        }
        return written.after[slot.index()];
    }
}
