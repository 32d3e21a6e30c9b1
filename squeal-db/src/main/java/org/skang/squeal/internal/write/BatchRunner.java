package org.skang.squeal.internal.write;

import java.sql.SQLException;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.skang.squeal.engine.ErrorKind;
import org.skang.squeal.internal.connect.Connections;
import org.skang.squeal.internal.connect.TransactionLostException;
import org.skang.squeal.internal.query.FetchedRow;
import org.skang.squeal.internal.schema.Column;
import org.skang.squeal.internal.schema.Privilege;
import org.skang.squeal.internal.schema.Table;
import org.skang.squeal.internal.schema.WriteTraits;
import org.skang.squeal.internal.sql.Session;
import org.skang.squeal.internal.sql.SqlAction;
import org.skang.squeal.internal.sql.SquealMessages;
import org.skang.thing.WriteException;

/**
 * Sends batches, each in a savepoint. Where a batch is refused, its counts cannot be trusted or its table cannot roll
 * back, an {@link ObservedWriter} makes the changes one by one.
 */
final class BatchRunner {
    private final Session session;
    private final Connections connections;
    private final WriteContext context;
    private final RowChecker checker;
    private final ObservedWriter observed;
    private final ErrorLocator locator;

    /** Whether a table that cannot roll back has been written. The engine may then set no savepoint for the others. */
    private boolean hasPermanent;

    BatchRunner(WriteContext context, ErrorLocator locator) {
        this.context = context;
        this.locator = locator;
        session = context.session;
        connections = context.connections;
        checker = new RowChecker(context);
        observed = new ObservedWriter(context);
    }

    /** Makes all of a save's batch, or throws {@link RefusedException} for the first change that is refused. */
    void run(ChangeBatch batch) throws SQLException {

        Change first = batch.changes.get(0);
        if (!batch.hasStatement()) {
            return;
        }
        if (needsObserving(first, true) || !runTogether(batch)) {
            // Engines do not agree on how to tell which row of a batch failed.
            for (Change change : batch.changes) {
                runAlone(change);
            }
        }
        Column given = batch.identity(true);
        if (given != null) {
            connections.dialect().ddl().advanceIdentity(session, first.table().name(), given);
        }
    }

    /** Halves the changes until those that are refused stand alone. */
    void writeEach(List<Change> changes, boolean readsKeys, Map<Change, SQLException> refused) throws SQLException {
        if (changes.isEmpty()) {
            return;
        }
        List<ChangeBatch> batches = ChangeBatch.of(WriteOrder.byStatement(changes));
        boolean isObserved = false;
        for (ChangeBatch batch : batches) {
            isObserved |= needsObserving(batch.changes.get(0), readsKeys);
        }
        SQLException error = isObserved
                ? null
                : attempt(changes, same -> {
                    for (ChangeBatch batch : batches) {
                        batch.run(same, readsKeys);
                        checkEffects(batch, true);
                    }
                });
        if (isObserved
                || error instanceof NoEffectException
                || (error != null && context.fault(error) == ErrorKind.DENIED)) {
            for (Change change : WriteOrder.byStatement(changes)) {
                observe(change, refused);
            }
        } else if (error != null && changes.size() == 1) {
            refused.put(changes.get(0), error);
        } else if (error != null) {
            writeEach(changes.subList(0, changes.size() / 2), readsKeys, refused);
            writeEach(changes.subList(changes.size() / 2, changes.size()), readsKeys, refused);
        }
    }

    /** Traces the engine's refusal of one change to its field. */
    RefusedException.Finding explain(Change change, SQLException error) throws SQLException {
        if (error instanceof NoEffectException dropped) {
            // A conflict clause passes over a row for the reasons that would otherwise be errors.
            RefusedException.Finding reason =
                    context.traits(change.table()).has(WriteTraits.Feature.IGNORES) ? locator.duplicate(change) : null;
            return reason != null
                    ? reason
                    : new RefusedException.Finding(
                            change, null, caption -> connections.failures().message(dropped), null);
        }
        try {
            return context.survivable(same -> locator.of(change, error));
        } catch (SQLException e) {
            if (context.fault(e) != ErrorKind.DENIED) {
                throw e;
            }
            return locator.byWords(change, error);
        }
    }

    /** A missing grant would refuse every row, so it ends the merge. A policy refuses some. */
    private void observe(Change change, Map<Change, SQLException> refused) throws SQLException {
        SQLException error = writeObserved(change, true);
        Column numbered = change.keepsKey && error instanceof NoEffectException && !change.isPermanent
                ? new ChangeBatch(change).identity(true)
                : null;
        if (numbered != null) {
            connections.dialect().ddl().advanceIdentity(session, change.table().name(), numbered);
            error = writeObserved(change, true);
        }
        if (error != null
                && context.fault(error) == ErrorKind.DENIED
                && !context.traits(change.table()).has(WriteTraits.Feature.ROW_SECURITY)) {
            throw error;
        }
        if (error != null) {
            refused.put(change, error);
        }
    }

    /** Whether a count of 1 might not mean that the row is as the change says, or a failed batch could not be taken back. */
    boolean needsObserving(Change change, boolean needsKey) throws SQLException {
        Table table = change.table();
        WriteTraits traits = context.traits(table);
        Privilege event = change.kind.privilege();
        hasPermanent |= !traits.rollsBack();
        // Rows that must keep their keys are looked for afterwards. Observing each could scan the table twice.
        boolean isChecked =
                change.keepsKey && change.kind == Change.Kind.INSERT && !needsKey && change.shape.keyIsUnique();
        if (hasPermanent
                || (traits.mayReplace(event) && !isChecked)
                || traits.has(WriteTraits.Feature.ENDS_TRANSACTION)) {
            return true;
        }
        boolean mayMove = traits.mayRewrite(table.name())
                || traits.mayCancel(event)
                || change.shape.key().stream().anyMatch(slot -> traits.mayFill(event, slot.column()));
        return needsKey && change.kind != Change.Kind.DELETE && traits.intercepts(event) && mayMove;
    }

    /** Where a trigger took part, throws if a deleted row is still there, or if a merged row lacks its key or all its new values. */
    private void checkEffects(ChangeBatch batch, boolean isMerge) throws SQLException {
        Change first = batch.changes.get(0);
        if (first.keepsKey && !checker.areUnderOwnKeys(batch.changes)) {
            throw NoEffectException.of(first.kind, WriteTraits.NONE);
        }
        boolean isDelete = first.kind == Change.Kind.DELETE;
        if (!(isDelete || (isMerge && first.kind == Change.Kind.UPDATE && !first.isLenient))
                || !context.traits(first.table()).intercepts(first.kind.privilege())) {
            return;
        }
        Map<Change, FetchedRow> stored = checker.current(batch.changes, false, !isDelete);
        if (isDelete
                ? !stored.isEmpty()
                : !batch.changes.stream().allMatch(change -> tookValue(change, stored.get(change)))) {
            throw NoEffectException.of(first.kind, WriteTraits.NONE);
        }
    }

    private static boolean tookValue(Change change, @Nullable FetchedRow now) {
        return now != null
                && change.written.stream()
                        .anyMatch(slot -> !slot.equals(change.version)
                                && RowChecker.differs(slot, change.before, now)
                                && !RowChecker.differs(slot, change.after, now));
    }

    /** Returns false if the batch was taken back, and its changes are to be tried one by one. */
    private boolean runTogether(ChangeBatch batch) throws SQLException {
        Table table = batch.changes.get(0).table();
        SqlAction statement = same -> {
            batch.run(same, true);
            checkEffects(batch, false);
        };
        SQLException error = attempt(batch.changes, statement);
        if (error != null && context.traits(table).rollsBack() && freesIdentity(batch, error)) {
            error = attempt(batch.changes, statement);
        }
        if (error == null) {
            batch.changes.forEach(Change::readdress);
        } else if (batch.changes.size() == 1 && context.fault(error).isAboutValues()) {
            throw refusal(batch.changes.get(0), error);
        }
        return error == null;
    }

    /** Runs the statements of some changes, or takes them back and returns why. It throws if it could not take them back. */
    private @Nullable SQLException attempt(List<Change> changes, SqlAction statements) throws SQLException {
        Table table = changes.get(0).table();
        SQLException error = context.attempt(table, statements);
        if (error == null) {
            return null;
        }
        if (!context.currentTraits(table).rollsBack() && changes.size() > 1) {
            throw new WriteException(
                    WriteException.Kind.SQL,
                    SquealMessages.get(
                            "noRollback.unknown",
                            table.shown(),
                            connections.failures().message(error)),
                    error);
        }
        changes.forEach(Change::forgetGeneratedKey);
        return error;
    }

    /** Makes one change under observation. A refusal that ends the whole transaction is still traced to it. */
    private @Nullable SQLException writeObserved(Change change, boolean isMerge) throws SQLException {
        session.throwIfCancelled();
        try {
            return observed.write(change, isMerge);
        } catch (TransactionLostException lost) {
            if (lost.reason().getCause() instanceof SQLException error && context.isRefusal(error)) {
                TransactionLostException traced = new TransactionLostException(refusal(change, error));
                traced.addSuppressed(lost);
                throw traced;
            }
            throw lost;
        }
    }

    private void runAlone(Change change) throws SQLException {
        SQLException error = writeObserved(change, false);
        if (error != null
                && context.traits(change.table()).rollsBack()
                && freesIdentity(new ChangeBatch(change), error)) {
            error = writeObserved(change, false);
        }
        if (error != null) {
            throw refusal(change, error);
        }
    }

    /** A generated id may be one that somebody gave by hand. Returns whether another try may go through. */
    private boolean freesIdentity(ChangeBatch batch, SQLException error) throws SQLException {
        Column generated = batch.identity(false);
        if (generated == null || context.fault(error) != ErrorKind.UNIQUE) {
            return false;
        }
        connections
                .dialect()
                .ddl()
                .advanceIdentity(session, batch.changes.get(0).table().name(), generated);
        return true;
    }

    private RefusedException refusal(Change change, SQLException error) throws SQLException {
        return new RefusedException(context.kindOf(error), List.of(explain(change, error)), error);
    }
}
