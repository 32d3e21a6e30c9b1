package org.skang.squeal.internal.connect;

import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Savepoint;
import java.util.Set;
import java.util.concurrent.CancellationException;
import org.jspecify.annotations.Nullable;
import org.skang.live.Background;
import org.skang.live.Cancellation;
import org.skang.squeal.engine.ErrorKind;
import org.skang.squeal.internal.dialect.Dialect;
import org.skang.squeal.internal.sql.Session;
import org.skang.squeal.internal.sql.SqlFunction;
import org.skang.squeal.internal.sql.SquealMessages;
import org.skang.thing.WriteException;

/** The JDBC calls that begin and end transactions and savepoints. Each blocks, so it runs in the background. */
final class TransactionSteps {
    /** The states for a statement, such as VACUUM, or a procedure that commits, which was run in a transaction. */
    private static final Set<String> REFUSED_IN_TRANSACTION = Set.of("25001", "2D000");

    final ConnectionPool pool;
    final Dialect dialect;
    final ErrorTranslator failures;
    private volatile boolean isClosed;

    TransactionSteps(ConnectionPool pool, ErrorTranslator failures) {
        this.pool = pool;
        this.failures = failures;
        dialect = pool.dialect();
    }

    /** A connection of its own, which the caller closes. It waits. */
    Connection borrow() throws SQLException {
        if (isClosed) {
            throw new WriteException(WriteException.Kind.CONNECTION, SquealMessages.get("database.closed"), null);
        }
        return pool.borrow();
    }

    void close() {
        if (!isClosed) {
            isClosed = true;
            Background.await(cancellation -> {
                try {
                    pool.close();
                    return true;
                } catch (SQLException e) {
                    throw failures.of(e);
                }
            });
        }
    }

    /** Inside a transaction, does the work or takes all of it back. */
    <T extends @Nullable Object> T withSavepoint(Session session, SqlFunction<Session, T> work) throws SQLException {
        Savepoint savepoint = dialect.transactions().savepoint(session);
        T result;
        try {
            result = work.run(session);
        } catch (SQLException | RuntimeException e) {
            if (e instanceof SQLException sql && pool.hasDied(session.connection(), sql)) {
                throw new TransactionLostException(failures.of(sql));
            }
            try {
                dialect.transactions().rollBackTo(session, savepoint);
                // PostgreSQL would hold a lock for each savepoint that is left, and has room for only so many.
                dialect.transactions().release(session, savepoint);
            } catch (SQLException alreadyRolledBack) {
                throw new TransactionLostException(
                        e instanceof SQLException sql ? failures.of(sql) : (RuntimeException) e);
            }
            throw e;
        }
        dialect.transactions().release(session, savepoint);
        return result;
    }

    <T extends @Nullable Object> T inTransaction(Session session, SqlFunction<Session, T> work) throws SQLException {

        boolean isCommitted = false;
        begin(session);
        try {
            T result = work.run(session);
            isCommitted = commit(session);
            return result;
        } catch (TransactionLostException e) {
            throw e.reason;
        } catch (SQLException e) {
            pool.hasDied(session.connection(), e);
            throw e;
        } finally {
            if (!isCommitted) {
                rollBack(session);
            }
        }
    }

    void prepareToWrite() {
        try {
            pool.prepareToWrite();
        } catch (SQLException e) {
            throw failures.of(e);
        }
    }

    boolean commitOrDoubt(Session session) throws SQLException {
        try {
            commit(session);
        } catch (SQLException e) {
            if (failures.fault(e) == ErrorKind.CONNECTION) {
                throw new WriteException(
                        WriteException.Kind.CONNECTION, SquealMessages.get("database.commitUnknown"), e);
            }
            throw e;
        }
        pool.flush(session);
        return true;
    }

    boolean commit(Session session) throws SQLException {
        session.throwIfCancelled();
        dialect.transactions().end(session, true);
        return true;
    }

    boolean rollBack(Session session) {
        try {
            if (!pool.isDead(session.connection())) {
                dialect.transactions().end(session, false);
            }
            return true;
        } catch (SQLException brokenOrAlreadyEnded) {
            pool.discard(session.connection());
            return false;
        }
    }

    RuntimeException explain(SQLException error, Cancellation cancellation) {
        return cancellation.isCancelled() ? new CancellationException("Cancelled") : failures.of(error);
    }

    void begin(Session session) throws SQLException {
        dialect.transactions().begin(session);
        setUp(session);
    }

    /** Makes the settings that could not be made for the whole session. */
    void setUp(Session session) throws SQLException {
        String statement = pool.eachTransaction();
        if (statement != null) {
            session.command(statement);
        }
    }

    /** Does work that needs no transaction. It gets one all the same where settings may last no longer than that. */
    <T extends @Nullable Object> T withSettings(Session session, SqlFunction<Session, T> work) throws SQLException {
        if (pool.eachTransaction() == null) {
            return work.run(session);
        }
        try {
            return inTransaction(session, work);
        } catch (SQLException e) {
            if (!REFUSED_IN_TRANSACTION.contains(String.valueOf(e.getSQLState())) || pool.needsReadOnlyGuard()) {
                throw e;
            }
            return work.run(session);
        }
    }
}
