package org.skang.squeal.internal.dialect;

import java.sql.SQLException;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.skang.squeal.engine.DatabaseEngine;
import org.skang.squeal.engine.ErrorKind;
import org.skang.squeal.internal.dialect.syntax.Syntax;
import org.skang.squeal.internal.schema.TableName;
import org.skang.squeal.internal.sql.Session;
import org.skang.squeal.internal.sql.Sql;

/** SQLite's transactions, which lock the whole file. */
final class SqliteTransactions extends Transactions {
    private static final int NOT_AUTHORIZED = 23;

    private final DatabaseEngine engine;

    SqliteTransactions(DatabaseEngine engine) {
        this.engine = engine;
    }

    /** Takes the write lock at once, which stands in for FOR UPDATE. */
    @Override
    public void begin(Session session) throws SQLException {
        // SQLite's busy handler retries less and less often, so busy writers could starve the one that has waited
        // longest.
        long deadline = System.nanoTime() + TimeUnit.SECONDS.toNanos(BuiltInEngine.LOCK_SECONDS);
        session.command("PRAGMA busy_timeout = 3");
        try {
            while (!tryToBegin(session, System.nanoTime() - deadline > 0)) {
                session.throwIfCancelled();
            }
        } finally {
            session.command("PRAGMA busy_timeout = " + BuiltInEngine.LOCK_SECONDS * 1000);
        }
    }

    @Override
    public void end(Session session, boolean commit) throws SQLException {
        session.command(commit ? "COMMIT" : "ROLLBACK");
    }

    @Override
    public long totalChanges(Session session) throws SQLException {
        return session.queryLong(new Sql("SELECT total_changes()"));
    }

    private boolean tryToBegin(Session session, boolean isLastTry) throws SQLException {
        try {
            session.command("BEGIN IMMEDIATE");
            return true;
        } catch (SQLException e) {
            if (isLastTry || engine.classify(e) != ErrorKind.LOCKED) {
                throw e;
            }
            return false;
        }
    }

    @Override
    public KeyChecks keyChecks(Syntax syntax, TableName table, List<TableName> targets) {
        return KeyChecks.switchedBy(
                "PRAGMA defer_foreign_keys = ON", "PRAGMA defer_foreign_keys = OFF", NOT_AUTHORIZED);
    }
}
