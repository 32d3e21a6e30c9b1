package org.skang.squeal.internal.connect;

import static java.util.Objects.requireNonNull;

import java.sql.Connection;
import java.sql.SQLException;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.skang.live.Background;
import org.skang.live.Cancellation;
import org.skang.squeal.engine.ErrorKind;
import org.skang.squeal.internal.dialect.Dialect;
import org.skang.squeal.internal.sql.Session;
import org.skang.squeal.internal.sql.SqlAction;
import org.skang.squeal.internal.sql.SqlFunction;
import org.skang.squeal.internal.sql.SquealMessages;
import org.skang.thing.WriteException;

/**
 * Runs JDBC work off the event thread, on a pooled connection or on that of the calling thread's open transaction.
 * Thread-safe.
 */
public final class Connections implements AutoCloseable {
    private final ConnectionPool pool;
    private final Dialect dialect;
    private final ErrorTranslator failures;
    private final TransactionSteps steps;
    private final Map<Thread, Transaction> open = new ConcurrentHashMap<>();
    private volatile Runnable beforeWrite = () -> {};

    /** Takes over a pool. */
    public Connections(ConnectionPool pool) {
        this.pool = pool;
        dialect = pool.dialect();
        failures = new ErrorTranslator(dialect);
        steps = new TransactionSteps(pool, failures);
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

    /** Sets what runs on the calling thread before each write or transaction. It may read. */
    public void beforeEachWrite(Runnable action) {
        beforeWrite = action;
    }

    /** Does the work and waits for it. */
    public <T extends @Nullable Object> T await(SqlFunction<Session, T> work) {
        Transaction transaction = open.get(Thread.currentThread());
        if (transaction == null) {
            return Background.await(pooled(work));
        }
        return transaction.await(
                dialect.transactions().abortsOnError() ? session -> withSavepoint(session, work) : work);
    }

    /** Does one statement that changes something, and waits for it. */
    public <T extends @Nullable Object> T awaitWriting(SqlFunction<Session, T> work) {
        beforeWrite.run();
        return open.containsKey(Thread.currentThread())
                ? await(work)
                : awaitOnWritable(session -> steps.withSettings(session, work));
    }

    /** Does the work, all or nothing, and waits for it. */
    public <T extends @Nullable Object> T awaitAtomic(SqlFunction<Session, T> work) {
        beforeWrite.run();
        Transaction transaction = open.get(Thread.currentThread());
        return transaction == null
                ? awaitOnWritable(session -> steps.inTransaction(session, work))
                : transaction.await(session -> withSavepoint(session, work));
    }

    /** Does work that may change its connection's settings, on a connection that is not used again. */
    public <T extends @Nullable Object> T awaitApart(SqlFunction<Session, T> work) {
        beforeWrite.run();
        if (open.containsKey(Thread.currentThread())) {
            throw new IllegalStateException(
                    "these statements manage their own transaction, so they cannot run inside db:transaction or a write");
        }
        return awaitUnflushed(session -> {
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
        return borrowing(session -> steps.withSettings(session, work));
    }

    private <T extends @Nullable Object> Function<Cancellation, T> borrowing(SqlFunction<Session, T> work) {
        return cancellation -> {
            try {
                Connection connection = borrow();
                try {
                    return pool.use(new Session(connection, cancellation), work);
                } finally {
                    pool.release(connection);
                }
            } catch (SQLException e) {
                throw steps.explain(e, cancellation);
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
        return transaction != null && transaction.hasBegun();
    }

    /** Runs the body in a transaction, or in a savepoint of the one that is open. */
    public <T extends @Nullable Object> T transaction(Supplier<T> body) {
        return transaction(
                () -> {
                    requireNonNull(open.get(Thread.currentThread())).begin();
                    return body.get();
                },
                null);
    }

    /**
     * As {@link #transaction(Supplier)}, but it begins only when the body first needs the database.
     *
     * @param wasCommitted asked, outside the transaction, if the answer to the commit is lost; null if nobody can tell
     */
    public <T extends @Nullable Object> T transaction(Supplier<T> body, @Nullable BooleanSupplier wasCommitted) {
        beforeWrite.run();
        Thread thread = Thread.currentThread();
        Transaction outer = open.get(thread);
        if (outer != null) {
            return outer.nested(body);
        }
        Transaction transaction = new Transaction(steps);
        open.put(thread, transaction);
        try {
            return transaction.run(
                    body,
                    wasCommitted == null
                            ? null
                            : () -> {
                                open.remove(thread);
                                return wasCommitted.getAsBoolean();
                            });
        } finally {
            open.remove(thread);
            transaction.close();
        }
    }

    /** Runs the action if this thread's open transaction is rolled back. */
    public void ifRolledBack(Runnable action) {
        Transaction transaction = open.get(Thread.currentThread());
        if (transaction != null) {
            transaction.ifRolledBack(action);
        }
    }

    /** Runs the action on this thread just before its open transaction commits, and once however often it is given. */
    public void beforeCommit(Runnable action) {
        requireNonNull(open.get(Thread.currentThread())).beforeCommit.add(action);
    }

    /** Inside a transaction, does the work or takes all of it back. */
    public <T extends @Nullable Object> T withSavepoint(Session session, SqlFunction<Session, T> work)
            throws SQLException {
        return steps.withSavepoint(session, work);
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

    /** Starts a transaction that sees all tables as they were at one moment. Returns what to run once it has ended. */
    public SqlAction beginSnapshot(Session session) throws SQLException {
        SqlAction afterwards = dialect.transactions().beginSnapshot(session);
        steps.setUp(session);
        return afterwards;
    }

    /** Refuses a change if the database is read-only and its engine would not see to that. */
    public void checkWritable() {
        if (pool.needsReadOnlyGuard()) {
            throw new WriteException(WriteException.Kind.READ_ONLY, SquealMessages.get("database.readOnly"), null);
        }
    }

    /** Call once a column's type has changed. */
    public void forgetResultTypes() {
        pool.forgetResultTypes();
    }

    /** A connection of its own, which the caller closes. It waits. */
    public Connection borrow() throws SQLException {
        return steps.borrow();
    }

    @Override
    public void close() {
        steps.close();
    }

    private <T extends @Nullable Object> T awaitOnWritable(SqlFunction<Session, T> work) {
        return awaitUnflushed(session -> {
            T result = work.run(session);
            pool.flush(session);
            return result;
        });
    }

    private <T extends @Nullable Object> T awaitUnflushed(SqlFunction<Session, T> work) {
        return Background.await(cancellation -> {
            steps.prepareToWrite();
            Runnable endTurn = pool.takeTurn();
            try {
                return borrowing(work).apply(cancellation);
            } finally {
                endTurn.run();
            }
        });
    }

    boolean becomesWritable() {
        return pool.becomesWritable();
    }
}
