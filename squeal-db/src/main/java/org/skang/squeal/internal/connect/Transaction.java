package org.skang.squeal.internal.connect;

import static java.util.Objects.requireNonNull;

import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Savepoint;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.skang.live.Background;
import org.skang.live.Signal;
import org.skang.squeal.engine.ErrorKind;
import org.skang.squeal.internal.sql.Session;
import org.skang.squeal.internal.sql.SqlFunction;
import org.skang.squeal.internal.sql.SquealMessages;
import org.skang.thing.WriteException;

/**
 * A transaction that stays open while the thread that owns the Things runs code, such as a script's function. Each
 * piece of JDBC work in it is awaited in turn, on the one connection that it holds.
 */
final class Transaction {
    final Signal ended = new Signal();

    private final TransactionSteps steps;
    private final Deque<Runnable> undoers = new ArrayDeque<>();
    private volatile @Nullable Connection connection;
    private volatile Runnable endTurn = () -> {};

    /** Set when the engine may have rolled it back, after which nothing more may be committed under its name. */
    private volatile @Nullable WriteException doom;

    Transaction(TransactionSteps steps) {
        this.steps = steps;
    }

    void begin() {
        connection = Background.await(cancellation -> {
            endTurn = steps.pool.takeTurn();
            steps.prepareToWrite();
            Connection borrowed = null;
            try {
                borrowed = steps.borrow();
                steps.dialect.transactions().begin(new Session(borrowed, cancellation));
                return borrowed;
            } catch (SQLException e) {
                Optional.ofNullable(borrowed).ifPresent(steps.pool::release);
                throw steps.failures.of(e);
            }
        });
    }

    /** Commits when the body returns, and rolls back when it throws. */
    <T extends @Nullable Object> T run(Supplier<T> body) {
        return undoable(
                () -> {
                    T result = body.get();
                    await(steps::commitOrDoubt);
                    return result;
                },
                () -> Background.await(
                        cancellation -> steps.rollBack(new Session(requireNonNull(connection), cancellation))));
    }

    /** Runs the body in a savepoint. */
    <T extends @Nullable Object> T nested(Supplier<T> body) {
        Savepoint savepoint = await(steps.dialect.transactions()::savepoint);
        return undoable(
                body,
                () -> await(session -> {
                    steps.dialect.transactions().rollBackTo(session, savepoint);
                    return true;
                }));
    }

    <T extends @Nullable Object> T await(SqlFunction<Session, T> work) {
        return Background.await(cancellation -> {
            WriteException known = doom;
            if (known != null) {
                throw known;
            }
            try {
                return steps.pool.use(new Session(requireNonNull(connection), cancellation), work);
            } catch (TransactionSteps.TransactionLost e) {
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
