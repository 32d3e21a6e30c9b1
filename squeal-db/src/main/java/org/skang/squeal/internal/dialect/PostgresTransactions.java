package org.skang.squeal.internal.dialect;

import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.skang.squeal.internal.sql.Session;
import org.skang.squeal.internal.sql.Sql;
import org.skang.squeal.internal.sql.SqlFunction;

/** PostgreSQL's transactions, whose outcome can be looked up after a connection is lost. */
final class PostgresTransactions extends Transactions {
    @Override
    public String transactionId(Session session) throws SQLException {
        try (Statement statement = session.connection().createStatement()) {
            return Session.mapRows(statement.executeQuery("SELECT txid_current()"), row -> row.getString(1))
                    .get(0);
        }
    }

    /** A transaction whose client has gone stays open until the server notices, so it is ended here. */
    @Override
    public Optional<Boolean> outcome(Session session, String transaction) throws SQLException {
        session.list(
                Sql.of(
                        "SELECT pg_terminate_backend(pid), pg_sleep(0.3) FROM pg_stat_activity WHERE usename = current_user AND application_name = 'Skang'"
                                + " AND state = 'idle in transaction' AND CAST(backend_xid AS text) = CAST(CAST(? AS bigint) % 4294967296 AS text)",
                        transaction),
                row -> row.getBoolean(1));
        // A server that crashed may have no record of the transaction.
        String status = session.list(
                        Sql.of(
                                "SELECT CASE WHEN id >= txid_current() THEN 'aborted' ELSE COALESCE(txid_status(id), '') END FROM (SELECT CAST(? AS bigint) AS id) AS asked",
                                transaction),
                        row -> row.getString(1))
                .get(0);
        return status.equals("committed") || status.equals("aborted")
                ? Optional.of(status.equals("committed"))
                : Optional.empty();
    }

    @Override
    public boolean abortsOnError() {
        return true;
    }

    /** The driver streams only inside a transaction. */
    @Override
    public <T extends @Nullable Object> T streaming(Session session, Sql sql, SqlFunction<PreparedStatement, T> work)
            throws SQLException {
        if (!session.connection().getAutoCommit()) {
            return super.streaming(session, sql, work);
        }
        begin(session);
        boolean isDone = false;
        try {
            T result = super.streaming(session, sql, work);
            isDone = true;
            return result;
        } finally {
            if (!session.connection().isClosed()) {
                end(session, isDone);
            }
        }
    }
}
