package org.skang.squeal.internal.sql;

import static java.util.Objects.requireNonNull;

import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import org.jspecify.annotations.Nullable;
import org.skang.live.Cancellation;

/**
 * Runs statements on one borrowed connection. It remembers the statement that is running, so that a {@link Cancellation}
 * from another thread can cancel it. Otherwise one thread uses it.
 */
public final class Session {
    private final Connection connection;
    private final Cancellation cancellation;
    private @Nullable Statement running;

    /** What {@link #withAnswers} has fetched and nobody has asked for yet, by the statements' keys. */
    private final Map<Object, Answer> answers = new HashMap<>();

    private record Answer(@Nullable ResultSet rows, long count) {}

    /** The caller keeps the connection open meanwhile, and closes it. */
    public Session(Connection connection, Cancellation cancellation) {
        this.connection = connection;
        this.cancellation = cancellation;
    }

    /** The connection. */
    public Connection connection() {
        return connection;
    }

    /** Maps every row of a result, and closes it. */
    public static <T extends @Nullable Object> List<T> mapRows(ResultSet result, SqlFunction<ResultSet, T> mapper)
            throws SQLException {
        try (result) {
            List<T> rows = new ArrayList<>();
            while (result.next()) {
                rows.add(mapper.run(result));
            }
            return rows;
        }
    }

    /** Maps every row of a query. */
    public <T extends @Nullable Object> List<T> list(Sql sql, SqlFunction<ResultSet, T> mapper) throws SQLException {
        Answer known = take(sql);
        return known != null
                ? mapRows(requireNonNull(known.rows), mapper)
                : with(sql, statement -> mapRows(statement.executeQuery(), mapper));
    }

    /** The first column of a query's first row; 0 for NULL or no row. */
    public long queryLong(Sql sql) throws SQLException {
        return list(sql, row -> row.getLong(1)).stream().findFirst().orElse(0L);
    }

    /** Runs a statement, and returns its update count, or 0 if it has none. */
    public long execute(Sql sql) throws SQLException {
        Answer known = take(sql);
        return known != null
                ? known.count
                : with(sql, statement -> statement.execute() ? 0L : Math.max(0L, statement.getUpdateCount()));
    }

    /**
     * Runs statements in one round trip, and then the work. The first time that the work gives one of them to {@link #list}
     * or {@link #execute}, it gets the answer that has already come. Only for a driver that takes several statements at once.
     */
    public <T extends @Nullable Object> T withAnswers(List<Sql> statements, SqlFunction<Session, T> work)
            throws SQLException {
        List<Sql> wanted = statements.stream()
                .filter(sql -> !answers.containsKey(sql.key()))
                .toList();
        if (wanted.isEmpty()) {
            return work.run(this);
        }
        Sql all = new Sql("").add(wanted.get(0));
        wanted.stream().skip(1).forEach(sql -> all.add(";\n").add(sql));
        return with(all, statement -> {
            try {
                statement.execute();
                for (Sql sql : wanted) {
                    answers.put(
                            sql.key(), new Answer(statement.getResultSet(), Math.max(0, statement.getUpdateCount())));
                    statement.getMoreResults(Statement.KEEP_CURRENT_RESULT);
                }
                return work.run(this);
            } finally {
                wanted.forEach(sql -> answers.remove(sql.key()));
            }
        });
    }

    /** Runs a statement that must not be cancelled, such as one that ends a transaction. */
    public void command(String sql) throws SQLException {
        try (Statement statement = connection.createStatement()) {
            statement.execute(sql);
        }
    }

    /** Prepares a statement, binds its values and passes it to the work. */
    public <T extends @Nullable Object> T with(Sql sql, SqlFunction<PreparedStatement, T> work) throws SQLException {
        return with(connection.prepareStatement(sql.toString()), statement -> {
            sql.bindTo(statement);
            return work.run(statement);
        });
    }

    /** Passes a statement to the work, lets it be cancelled meanwhile, and closes it afterwards. */
    public <S extends Statement, T extends @Nullable Object> T with(S statement, SqlFunction<S, T> work)
            throws SQLException {
        try (statement) {
            Statement outer = setRunning(statement);
            try {
                cancellation.onCancel(this::cancel);
                return work.run(statement);
            } finally {
                setRunning(outer);
            }
        }
    }

    /** Aborts the connection, which makes any call that is blocked on it fail. */
    public void abort() {
        try {
            connection.abort(Runnable::run);
        } catch (SQLException alreadyBroken) {
            cancellation.cancel();
        }
    }

    /** Throws if the work has been cancelled. For loops over a long result. */
    public void throwIfCancelled() {
        if (cancellation.isCancelled()) {
            throw new CancellationException("Cancelled");
        }
    }

    private @Nullable Answer take(Sql sql) {
        return answers.isEmpty() ? null : answers.remove(sql.key());
    }

    private synchronized @Nullable Statement setRunning(@Nullable Statement statement) {
        Statement before = running;
        running = statement;
        return before;
    }

    /** Holds the lock throughout: some drivers cancel whatever the connection is doing, which must still be this. */
    private synchronized void cancel() {
        try {
            if (running != null) {
                running.cancel();
            }
        } catch (SQLException cannotCancel) {
            // The statement then runs to its end, and throwIfCancelled or the next statement stops the work.
            running = null;
        }
    }
}
