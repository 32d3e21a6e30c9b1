package org.skang.squeal.internal.write;

import static java.util.Objects.requireNonNull;

import java.sql.SQLException;
import java.sql.Savepoint;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.skang.squeal.internal.dialect.Transactions;
import org.skang.squeal.internal.schema.WriteTraits;
import org.skang.squeal.internal.sql.Sql;

/**
 * Makes the commonest save, a change to one row, in one round trip: a savepoint, the UPDATE, the reading back and the
 * transaction's id. If the row is refused or not found it takes that back, and the usual path finds out why.
 */
record SingleUpdate(WriteContext context, BatchRunner runner) {
    /** Returns the transaction's id, or null if it has changed nothing. */
    @Nullable
    String attempt(List<Change> changes) throws SQLException {
        Transactions transactions = context.transactions();
        Sql idQuery = transactions.idQuery();
        if (idQuery == null || changes.size() != 1 || !isPlain(changes.get(0))) {
            return null;
        }
        Change change = changes.get(0);
        Sql update = ChangeBatch.statement(change);
        if (!canBind(update)) {
            return null;
        }
        // It is released with the transaction or savepoint that the caller has open.
        Savepoint savepoint = transactions.nextSavepoint();
        List<Sql> all =
                List.of(new Sql(transactions.setting(savepoint)), update, RowChecker.readBackQuery(change), idQuery);
        try {
            return context.session.withAnswers(all, session -> {
                long count = session.execute(update);
                RowChecker.checkCount(change, count);
                if (count == 0) {
                    throw NoEffectException.of(change.kind, WriteTraits.NONE);
                }
                new RowChecker(context).readBack(changes);
                return requireNonNull(transactions.transactionId(session));
            });
        } catch (SQLException e) {
            if (!context.isRefusal(e)) {
                throw e;
            }
            transactions.rollBackTo(context.session, savepoint);
            return null;
        }
    }

    private boolean isPlain(Change change) throws SQLException {
        return change.kind == Change.Kind.UPDATE
                && !change.written.isEmpty()
                && change.members.isEmpty()
                && change.inheritance == null
                && Collections.disjoint(change.written, change.shape.key())
                && !change.table().isView()
                && !context.traits(change.table()).has(WriteTraits.Feature.RESTRICTED)
                && !runner.needsObserving(change, true);
    }

    /** A value that the driver itself refuses would keep the savepoint from being sent. */
    private boolean canBind(Sql update) {
        try {
            return context.session.with(update, statement -> true);
        } catch (SQLException refused) {
            return false;
        }
    }
}
