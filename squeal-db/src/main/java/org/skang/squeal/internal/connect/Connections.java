package org.skang.squeal.internal.connect;

import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Savepoint;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.skang.live.Background;
import org.skang.live.Cancellation;
import org.skang.live.Signal;
import org.skang.squeal.engine.ErrorKind;
import org.skang.squeal.internal.dialect.Dialect;
import org.skang.squeal.internal.schema.Limits;
import org.skang.squeal.internal.sql.Session;
import org.skang.squeal.internal.sql.SqlAction;
import org.skang.squeal.internal.sql.SqlFunction;
import org.skang.thing.WriteException;

/**
 * Runs JDBC work off the event thread, on a pooled connection or on that of the calling thread's open transaction.
 * Thread-safe.
 */
public final class Connections implements AutoCloseable {
    private final ConnectionPool pool;
    private final Dialect dialect;
    private final ErrorTranslator failures;
    private final Map<Thread, Transaction> open = new ConcurrentHashMap<>();

    private volatile boolean isClosed;

    private static final class Transaction {
        final Connection connection;
        final Deque<Runnable> undoers = new ArrayDeque<>();
        final Signal ended = new Signal();

        /** Set when the engine may have rolled it back, after which nothing more may be committed under its name. */
        volatile @Nullable WriteException doom;

        Transaction(Connection connection) {
            this.connection = connection;
        }
    }

    /** Takes over a pool. */
    public Connections(ConnectionPool pool) {
        this.pool = pool;
        dialect = pool.dialect();
        failures = new ErrorTranslator(dialect);
    }

    /** The engine's dialect. */
    public Dialect dialect() {
        return dialect;
    }

    /** What tells this database from others across runs, or null. */
    public @Nullable String origin() {
        return pool.origin();
    }

    /** Explains the engine's errors. */
    public ErrorTranslator failures() {
        return failures;
    }

    /** Does the work and waits for it. */
    public <T extends @Nullable Object> T await(SqlFunction<Session, T> work) {
        Transaction transaction = open.get(Thread.currentThread());
        if (transaction == null) {
            return Background.await(pooled(work));
        }
        return within(
                transaction, dialect.transactions().abortsOnError() ? session -> withSavepoint(session, work) : work);
    }

    /** Does one statement that changes something, and waits for it. */
    public <T extends @Nullable Object> T awaitWriting(SqlFunction<Session, T> work) {
        return open.containsKey(Thread.currentThread())
                ? await(work)
                : awaitOnWritable(session -> {
                    T result = work.run(session);
                    pool.flush(session);
                    return result;
                });
    }

    /** Does the work, all or nothing, and waits for it. */
    public <T extends @Nullable Object> T awaitAtomic(SqlFunction<Session, T> work) {
        Transaction transaction = open.get(Thread.currentThread());
        return transaction == null
                ? awaitWriting(session -> inTransaction(session, work))
                : within(transaction, session -> withSavepoint(session, work));
    }

    /** Does work that may change its connection's settings, on a connection that is not used again. */
    public <T extends @Nullable Object> T awaitApart(SqlFunction<Session, T> work) {
        if (open.containsKey(Thread.currentThread())) {
            throw new IllegalStateException(
                    "these statements manage their own transaction, so they cannot run inside db:transaction");
        }
        return awaitOnWritable(session -> {
            try {
                T result = work.run(session);
                pool.flush(session);
                return result;
            } finally {
                pool.discard(session.connection());
            }
        });
    }

    /** The work as a task for {@link Background}, on a connection of its own. */
    public <T extends @Nullable Object> Function<Cancellation, T> pooled(SqlFunction<Session, T> work) {
        return cancellation -> {
            try {
                Connection connection = borrow();
                try {
                    return pool.use(new Session(connection, cancellation), work);
                } finally {
                    pool.release(connection);
                }
            } catch (SQLException e) {
                throw explain(e, cancellation);
            }
        };
    }

    /**
     * Whether this thread has a transaction open. Another connection would not see its changes, so background loads
     * hold off; the running reaction goes stale when it ends.
     */
    public boolean isInTransaction() {
        Transaction transaction = open.get(Thread.currentThread());
        if (transaction != null) {
            transaction.ended.track();
        }
        return transaction != null;
    }

    /** Runs the body in a transaction, or in a savepoint of the one that is open. */
    public <T extends @Nullable Object> T transaction(Supplier<T> body) {
        Transaction outer = open.get(Thread.currentThread());
        if (outer != null) {
            Savepoint savepoint = within(outer, dialect.transactions()::savepoint);
            return undoable(
                    outer,
                    body,
                    () -> within(outer, session -> {
                        dialect.transactions().rollBackTo(session, savepoint);
                        return true;
                    }));
        }
        Runnable endTurn = Background.await(cancellation -> pool.takeTurn());
        try {
            return outermost(body);
        } finally {
            endTurn.run();
        }
    }

    private <T extends @Nullable Object> T outermost(Supplier<T> body) {
        Transaction transaction = Background.await(this::begin);
        open.put(Thread.currentThread(), transaction);
        try {
            return undoable(
                    transaction,
                    () -> {
                        T result = body.get();
                        within(transaction, this::commitOrDoubt);
                        return result;
                    },
                    () -> Background.await(
                            cancellation -> rollBack(new Session(transaction.connection, cancellation))));
        } finally {
            open.remove(Thread.currentThread());
            Background.await(cancellation -> release(transaction.connection));
            transaction.ended.fire();
        }
    }

    /** Runs the action if this thread's open transaction is rolled back. */
    public void ifRolledBack(Runnable action) {
        Transaction transaction = open.get(Thread.currentThread());
        if (transaction != null) {
            transaction.undoers.push(action);
        }
    }

    /** Inside a transaction, does the work or takes all of it back. */
    public <T extends @Nullable Object> T withSavepoint(Session session, SqlFunction<Session, T> work)
            throws SQLException {
        Savepoint savepoint = dialect.transactions().savepoint(session);
        T result;
        try {
            result = work.run(session);
        } catch (SQLException | RuntimeException e) {
            if (e instanceof SQLException sql && pool.hasDied(session.connection(), sql)) {
                throw new TransactionLost(failures.of(sql));
            }
            try {
                dialect.transactions().rollBackTo(session, savepoint);
            } catch (SQLException alreadyRolledBack) {
                throw new TransactionLost(e instanceof SQLException sql ? failures.of(sql) : (RuntimeException) e);
            }
            throw e;
        }
        dialect.transactions().release(session, savepoint);
        return result;
    }

    /** Inside a transaction, does the action, or takes it back and returns the error if the engine refuses its values. */
    public @Nullable SQLException attempt(Session session, SqlAction action) throws SQLException {
        try {
            withSavepoint(session, same -> {
                action.run(same);
                return true;
            });
            return null;
        } catch (SQLException e) {
            if (failures.fault(e).isAboutValues()) {
                return e;
            }
            throw e;
        }
    }

    /** Runs a query, or gives {@code otherwise} if the engine finds that one of its values cannot be of its column's type. */
    public <T> T unlessRefused(Session session, SqlFunction<Session, T> query, T otherwise) throws SQLException {
        try {
            return dialect.transactions().abortsOnError()
                            && !session.connection().getAutoCommit()
                    ? withSavepoint(session, query)
                    : query.run(session);
        } catch (SQLException e) {
            if (failures.fault(e) == ErrorKind.DATA) {
                return otherwise;
            }
            throw e;
        }
    }

    @Override
    public void close() {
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

    private <T extends @Nullable Object> T inTransaction(Session session, SqlFunction<Session, T> work)
            throws SQLException {
        dialect.transactions().begin(session);
        boolean isCommitted = false;
        try {
            T result = work.run(session);
            isCommitted = commit(session);
            return result;
        } catch (TransactionLost e) {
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

    private <T extends @Nullable Object> T within(Transaction transaction, SqlFunction<Session, T> work) {
        return Background.await(cancellation -> {
            WriteException doom = transaction.doom;
            if (doom != null) {
                throw doom;
            }
            try {
                return pool.use(new Session(transaction.connection, cancellation), work);
            } catch (TransactionLost e) {
                transaction.doom = lost(e.reason);
                throw e.reason;
            } catch (SQLException e) {
                RuntimeException reason = explain(e, cancellation);
                transaction.doom = Set.of(ErrorKind.LOCKED, ErrorKind.DISK).contains(failures.fault(e))
                                || cancellation.isCancelled()
                        ? lost(reason)
                        : null;
                throw reason;
            }
        });
    }

    private static <T extends @Nullable Object> T undoable(
            Transaction transaction, Supplier<T> body, Runnable rollBack) {
        int before = transaction.undoers.size();
        boolean isDone = false;
        try {
            T result = body.get();
            isDone = true;
            return result;
        } finally {
            if (!isDone) {
                try {
                    rollBack.run();
                } finally {
                    while (transaction.undoers.size() > before) {
                        transaction.undoers.pop().run();
                    }
                }
            }
        }
    }

    private Transaction begin(Cancellation cancellation) {
        Connection connection = null;
        prepareToWrite();
        try {
            connection = borrow();
            dialect.transactions().begin(new Session(connection, cancellation));
            return new Transaction(connection);
        } catch (SQLException e) {
            Optional.ofNullable(connection).ifPresent(this::release);
            throw failures.of(e);
        }
    }

    private <T extends @Nullable Object> T awaitOnWritable(SqlFunction<Session, T> work) {
        return Background.await(cancellation -> {
            prepareToWrite();
            Runnable endTurn = pool.takeTurn();
            try {
                return pooled(work).apply(cancellation);
            } finally {
                endTurn.run();
            }
        });
    }

    private void prepareToWrite() {
        try {
            pool.prepareToWrite();
        } catch (SQLException e) {
            throw failures.of(e);
        }
    }

    private boolean commitOrDoubt(Session session) throws SQLException {
        try {
            commit(session);
        } catch (SQLException e) {
            if (failures.fault(e) == ErrorKind.CONNECTION) {
                throw new WriteException(
                        WriteException.Kind.CONNECTION, Limits.MESSAGES.get("database.commitUnknown"), e);
            }
            throw e;
        }
        pool.flush(session);
        return true;
    }

    private boolean commit(Session session) throws SQLException {
        session.checkWanted();
        dialect.transactions().end(session, true);
        return true;
    }

    private boolean rollBack(Session session) {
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

    private boolean release(Connection connection) {
        pool.release(connection);
        return true;
    }

    /** A connection of its own, which the caller closes. It waits. */
    public Connection borrow() throws SQLException {
        if (isClosed) {
            throw new WriteException(WriteException.Kind.CONNECTION, Limits.MESSAGES.get("database.closed"), null);
        }
        return pool.borrow();
    }

    private RuntimeException explain(SQLException error, Cancellation cancellation) {
        return cancellation.isCancelled() ? new CancellationException("Cancelled") : failures.of(error);
    }

    private static WriteException lost(RuntimeException reason) {
        return new WriteException(
                WriteException.Kind.SQL,
                Limits.MESSAGES.get("database.rolledBack", String.valueOf(reason.getMessage())),
                reason);
    }

    /** The engine rolled back more than the savepoint: all of the transaction. */
    private static final class TransactionLost extends RuntimeException {
        final RuntimeException reason;

        TransactionLost(RuntimeException reason) {
            super(reason);
            this.reason = reason instanceof TransactionLost inner ? inner.reason : reason;
        }
    }
}
