package org.skang.squeal.internal.dialect;

import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.sql.Savepoint;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;
import org.skang.squeal.internal.dialect.syntax.Syntax;
import org.skang.squeal.internal.schema.Column;
import org.skang.squeal.internal.schema.TableName;
import org.skang.squeal.internal.sql.Session;
import org.skang.squeal.internal.sql.Sql;
import org.skang.squeal.internal.sql.SqlAction;
import org.skang.squeal.internal.sql.SqlFunction;

/**
 * Starts and ends transactions and savepoints, and streams large results. It works on the caller's connection and
 * keeps no state but a counter for savepoint names. Thread-safe.
 */
public class Transactions {
    private static final int FETCH_SIZE = 1000;

    private final AtomicInteger savepoints = new AtomicInteger();

    record SqlSavepoint(int id) implements Savepoint {
        @Override
        public int getSavepointId() {
            return id;
        }

        @Override
        public String getSavepointName() {
            return "skang_" + id;
        }
    }

    Transactions() {}

    /** Starts a transaction that is going to write. */
    public void begin(Session session) throws SQLException {
        session.connection().setAutoCommit(false);
    }

    /** Ends a transaction. */
    public void end(Session session, boolean commit) throws SQLException {
        if (commit) {
            session.connection().commit();
        } else {
            session.connection().rollback();
        }
        session.connection().setAutoCommit(true);
    }

    /** Sets a savepoint in the open transaction. */
    public Savepoint savepoint(Session session) throws SQLException {
        Savepoint savepoint = nextSavepoint();
        session.command(setting(savepoint));
        return savepoint;
    }

    /** A savepoint that has not been set yet. */
    public final Savepoint nextSavepoint() {
        return new SqlSavepoint(savepoints.incrementAndGet());
    }

    /** The statement that sets a savepoint. */
    public final String setting(Savepoint savepoint) throws SQLException {
        return "SAVEPOINT " + savepoint.getSavepointName();
    }

    /** The query that {@link #transactionId} runs, if the driver can send it together with a write; else null. */
    public @Nullable Sql idQuery() {
        return null;
    }

    /** Undoes what was done since a savepoint. */
    public void rollBackTo(Session session, Savepoint savepoint) throws SQLException {
        session.command("ROLLBACK TO SAVEPOINT " + savepoint.getSavepointName());
    }

    /** Forgets a savepoint, keeping what was done since. */
    public void release(Session session, Savepoint savepoint) throws SQLException {
        session.command("RELEASE SAVEPOINT " + savepoint.getSavepointName());
    }

    /** Starts a transaction that sees all tables as they were at one moment. Returns what to run once it has ended. */
    public SqlAction beginSnapshot(Session session) throws SQLException {
        Connection connection = session.connection();
        int usual = connection.getTransactionIsolation();
        connection.setTransactionIsolation(snapshotIsolation());
        connection.setAutoCommit(false);
        return ended -> connection.setTransactionIsolation(usual);
    }

    /** The level at which a transaction that only reads sees all tables as they were at one moment. */
    public int snapshotIsolation() {
        return Connection.TRANSACTION_REPEATABLE_READ;
    }

    /** The open transaction's id for {@link #outcome}, or null if the engine keeps no record. */
    public @Nullable String transactionId(Session session) throws SQLException {
        return null;
    }

    /** Whether a transaction was committed; empty if it has not ended. */
    public Optional<Boolean> outcome(Session session, String transaction) throws SQLException {
        return Optional.empty();
    }

    /** Whether a failed statement aborts the whole transaction, unless a savepoint surrounds it. */
    public boolean abortsOnError() {
        return false;
    }

    /** Makes writers of a table take turns until their transactions end, where its rows cannot be locked. */
    public void takeTurn(Session session, String quotedTable) throws SQLException {}

    /** A number that grows with each row that the transaction changes, in any table; -1 if the engine does not say. */
    public long totalChanges(Session session) throws SQLException {
        return -1;
    }

    /** The number that this connection's last insert drew for a column, if the engine can say. */
    public Optional<Long> lastGenerated(Session session, String quotedTable, Column column) throws SQLException {
        return Optional.empty();
    }

    /** Checks the deferred constraints now and after each further statement, if the engine can. */
    public void stopDeferring(Session session) throws SQLException {}

    /** What suspends the foreign keys from a table to some others, for one transaction. */
    public KeyChecks keyChecks(Syntax syntax, TableName table, List<TableName> targets) {
        return KeyChecks.FIXED;
    }

    /** Whether a rollback is unsafe while other transactions want the same rows. */
    public boolean hasRacyRollback() {
        return false;
    }

    /** Runs a statement whose result may be larger than memory. */
    public <T extends @Nullable Object> T streaming(Session session, Sql sql, SqlFunction<PreparedStatement, T> work)
            throws SQLException {
        return session.with(sql, statement -> {
            statement.setFetchSize(FETCH_SIZE);
            return work.run(statement);
        });
    }
}
