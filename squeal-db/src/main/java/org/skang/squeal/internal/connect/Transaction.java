package org.skang.squeal.internal.connect;

import static java.util.Objects.requireNonNull;

import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Savepoint;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.skang.live.Background;
import org.skang.live.Cancellation;
import org.skang.live.Signal;
import org.skang.squeal.engine.ErrorKind;
import org.skang.squeal.internal.sql.Session;
import org.skang.squeal.internal.sql.SqlFunction;
import org.skang.squeal.internal.sql.SquealMessages;
import org.skang.thing.WriteException;

/**
 * A transaction that stays open while the thread that owns the Things runs code, such as a script's function. Each
 * piece of JDBC work in it is awaited in turn, on the one connection that it holds.
 *
 * <p>It begins, and sets its savepoints, only when work first needs them. Until then it holds no connection and no
 * lock, so a handler that only asks the user a question keeps nobody waiting.
 */
final class Transaction {
    final Signal ended = new Signal();
    final Set<Runnable> beforeCommit = new LinkedHashSet<>();

    private final TransactionSteps steps;
    private final Deque<Runnable> undoers = new ArrayDeque<>();
    private final List<Mark> marks = new CopyOnWriteArrayList<>();

    /** The outermost savepoint that is no longer needed. PostgreSQL holds a lock for each until it is released. */
    private volatile @Nullable Savepoint finished;

    private volatile @Nullable Connection connection;
    private volatile Runnable endTurn = () -> {};

    /** Set when the engine may have rolled it back, after which nothing more may be committed under its name. */
    private volatile @Nullable WriteException doom;

    /** Where a nested body started. */
    private static final class Mark {
        volatile @Nullable Savepoint savepoint;
    }

    Transaction(TransactionSteps steps) {
        this.steps = steps;
    }

    boolean hasBegun() {
        return connection != null;
    }

    void begin() {
        if (hasBegun()) {
            return;
        }
        try {
            connection = Background.await(this::connect);
        } finally {
            if (!hasBegun()) {
                close();
            }
        }
    }

    /**
     * Commits when the body returns, and rolls back when it throws.
     *
     * @param wasCommitted asked, once this is closed, if the answer to the commit is lost; null if nobody can tell
     */
    <T extends @Nullable Object> T run(Supplier<T> body, @Nullable BooleanSupplier wasCommitted) {
        return undoable(
                () -> {
                    T result = body.get();
                    if (hasBegun()) {
                        beforeCommit.forEach(Runnable::run);
                        commit(wasCommitted);
                    }
                    return result;
                },
                this::rollBack);
    }

    /** Runs the body in a savepoint. */
    <T extends @Nullable Object> T nested(Supplier<T> body) {
        Mark mark = new Mark();
        marks.add(mark);
        try {
            return undoable(body, () -> rollBackTo(mark));
        } finally {
            marks.remove(mark);
            Optional.ofNullable(mark.savepoint).ifPresent(savepoint -> finished = savepoint);
        }
    }

    <T extends @Nullable Object> T await(SqlFunction<Session, T> work) {
        begin();
        return Background.await(cancellation -> {
            WriteException known = doom;
            if (known != null) {
                throw known;
            }
            try {
                return steps.pool.use(new Session(requireNonNull(connection), cancellation), session -> {
                    setSavepoints(session);
                    try {
                        return work.run(session);
                    } finally {
                        // One that was set during the work may have gone with a savepoint of the work's own.
                        finished = null;
                    }
                });
            } catch (TransactionLostException e) {
                doom = lost(e.reason);
                throw e.reason;
            } catch (SQLException e) {
                RuntimeException reason = steps.explain(e, cancellation);
                boolean isFatal = Set.of(ErrorKind.LOCKED, ErrorKind.DISK).contains(steps.failures.fault(e));
                doom = isFatal || cancellation.isCancelled() ? lost(reason) : null;
                throw reason;
            }
        });
    }

    void ifRolledBack(Runnable action) {
        undoers.push(action);
    }

    /** Gives the connection back, and lets the next writer have its turn. */
    void close() {
        Connection held = connection;
        connection = null;
        try {
            if (held != null) {
                Background.await(cancellation -> {
                    steps.pool.release(held);
                    return true;
                });
            }
        } finally {
            endTurn.run();
            endTurn = () -> {};
        }
        ended.fire();
    }

    private Connection connect(Cancellation cancellation) {
        endTurn = steps.pool.takeTurn();
        steps.prepareToWrite();
        Connection borrowed = null;
        try {
            borrowed = steps.borrow();
            steps.begin(new Session(borrowed, cancellation));
            return borrowed;
        } catch (SQLException e) {
            Optional.ofNullable(borrowed).ifPresent(steps.pool::release);
            throw steps.failures.of(e);
        }
    }

    private void setSavepoints(Session session) throws SQLException {
        Savepoint unneeded = finished;
        finished = null;
        if (unneeded != null) {
            release(session, unneeded);
        }
        for (Mark mark : marks) {
            if (mark.savepoint == null) {
                mark.savepoint = steps.dialect.transactions().savepoint(session);
            }
        }
    }

    private void release(Session session, Savepoint savepoint) throws SQLException {
        try {
            steps.dialect.transactions().release(session, savepoint);
        } catch (SQLException e) {
            // Where a change of schema commits, it takes the savepoints with it, and that harms nothing here.
            if (steps.dialect.transactions().abortsOnError()) {
                throw e;
            }
        }
    }

    private void commit(@Nullable BooleanSupplier wasCommitted) {
        try {
            await(steps::commitOrDoubt);
        } catch (WriteException | CancellationException failure) {
            boolean isUnknown =
                    !(failure instanceof WriteException refusal) || refusal.kind() == WriteException.Kind.CONNECTION;
            if (wasCommitted == null || !isUnknown) {
                throw failure;
            }
            rollBack();
            close();
            if (!wasCommitted.getAsBoolean()) {
                throw failure.getCause() instanceof SQLException cause ? steps.failures.of(cause) : failure;
            }
        }
    }

    private void rollBack() {
        Connection held = connection;
        if (held != null) {
            Background.await(cancellation -> steps.rollBack(new Session(held, cancellation)));
        }
    }

    /** A lost transaction is beyond saving, and the failure that lost it is the one to tell of. */
    private void rollBackTo(Mark mark) {
        Savepoint savepoint = mark.savepoint;
        if (savepoint != null && doom == null) {
            await(session -> {
                steps.dialect.transactions().rollBackTo(session, savepoint);
                return true;
            });
        }
    }

    private <T extends @Nullable Object> T undoable(Supplier<T> body, Runnable rollBack) {
        int before = undoers.size();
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
                    while (undoers.size() > before) {
                        undoers.pop().run();
                    }
                }
            }
        }
    }

    private static WriteException lost(RuntimeException reason) {
        return new WriteException(
                WriteException.Kind.SQL,
                SquealMessages.get("database.rolledBack", String.valueOf(reason.getMessage())),
                reason);
    }
}
