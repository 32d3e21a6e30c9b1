package org.skang.squeal.internal.dialect;

import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.skang.squeal.internal.dialect.syntax.Syntax;
import org.skang.squeal.internal.schema.Column;
import org.skang.squeal.internal.schema.TableName;
import org.skang.squeal.internal.sql.Session;
import org.skang.squeal.internal.sql.Sql;
import org.skang.squeal.internal.sql.SqlAction;
import org.skang.squeal.internal.sql.SqlFunction;

/** PostgreSQL's transactions, whose outcome can be looked up after a connection is lost. */
final class PostgresTransactions extends Transactions {
    private static final Pattern NEXT_VALUE = Pattern.compile("nextval\\(('[^']*'::regclass)\\)");

    @Override
    public Sql idQuery() {
        return new Sql("SELECT txid_current()");
    }

    @Override
    public String transactionId(Session session) throws SQLException {
        return session.list(idQuery(), row -> row.getString(1)).get(0);
    }

    /** A transaction whose client has gone stays open until the server notices, so it is ended here. */
    @Override
    public Optional<Boolean> outcome(Session session, String transaction) throws SQLException {
        session.list(
                Sql.of(
                        "SELECT pg_terminate_backend(pid), pg_sleep(0.3) FROM pg_stat_activity WHERE usename = current_user"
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

    @Override
    public void takeTurn(Session session, String quotedTable) throws SQLException {
        session.execute(
                Sql.of("SELECT pg_advisory_xact_lock(CAST(CAST(CAST(? AS regclass) AS oid) AS bigint))", quotedTable));
    }

    @Override
    public Optional<Long> lastGenerated(Session session, String quotedTable, Column column) throws SQLException {
        Matcher drawn = NEXT_VALUE.matcher(String.valueOf(column.defaultSql));
        if (drawn.matches()) {
            return Optional.of(session.queryLong(new Sql("SELECT currval(" + drawn.group(1) + ")")));
        }
        return column.isIdentity && column.defaultSql == null
                ? Optional.of(session.queryLong(
                        Sql.of("SELECT currval(pg_get_serial_sequence(?, ?))", quotedTable, column.name)))
                : Optional.empty();
    }

    /** Rows of foreign tables are not counted. */
    @Override
    public long totalChanges(Session session) throws SQLException {
        return session.queryLong(new Sql(
                "SELECT CASE WHEN current_setting('track_counts') = 'on' AND NOT EXISTS (SELECT FROM pg_foreign_table)"
                        + " THEN sum(n_tup_ins + n_tup_upd + n_tup_del) ELSE -1 END FROM pg_stat_xact_user_tables"));
    }

    @Override
    public void stopDeferring(Session session) throws SQLException {
        session.command("SET CONSTRAINTS ALL IMMEDIATE");
    }

    @Override
    public KeyChecks keyChecks(Syntax syntax, TableName table, List<TableName> targets) {
        return new PostgresKeyChecks(syntax, table, targets);
    }

    /** The driver would set the level for the whole session, which a pooler may lend to others. */
    @Override
    public SqlAction beginSnapshot(Session session) throws SQLException {
        begin(session);
        session.command("SET TRANSACTION ISOLATION LEVEL REPEATABLE READ");
        return ended -> {};
    }
}
