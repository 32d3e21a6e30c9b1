package org.skang.squeal.internal.dialect;

import java.sql.SQLException;
import java.sql.Savepoint;
import java.util.List;
import org.skang.squeal.internal.dialect.syntax.Syntax;
import org.skang.squeal.internal.schema.TableName;
import org.skang.squeal.internal.sql.Session;
import org.skang.squeal.internal.sql.SqlAction;

/** MariaDB's transactions, which can set no savepoint once they have used an Aria table. */
final class MariaDbTransactions extends Transactions {
    private static final int ACCESS_DENIED = 1227;

    private static final int NOT_SUPPORTED = 1178;

    /** Stands for a savepoint that was refused. Rolling back to it fails, which ends the whole transaction. */
    private static final Savepoint MISSING = new SqlSavepoint(0);

    @Override
    public Savepoint savepoint(Session session) throws SQLException {
        try {
            return super.savepoint(session);
        } catch (SQLException e) {
            if (e.getErrorCode() != NOT_SUPPORTED) {
                throw e;
            }
            return MISSING;
        }
    }

    @Override
    public void release(Session session, Savepoint savepoint) throws SQLException {
        if (!savepoint.equals(MISSING)) {
            super.release(session, savepoint);
        }
    }

    @Override
    public KeyChecks keyChecks(Syntax syntax, TableName table, List<TableName> targets) {
        return KeyChecks.switchedBy("SET foreign_key_checks = 0", "SET foreign_key_checks = 1", ACCESS_DENIED);
    }

    /** After a change through the driver, the pool would put back the server's level, and not the one that was set up. */
    @Override
    public SqlAction beginSnapshot(Session session) throws SQLException {
        begin(session);
        session.command("SET TRANSACTION ISOLATION LEVEL REPEATABLE READ");
        session.command("START TRANSACTION WITH CONSISTENT SNAPSHOT");
        return ended -> {};
    }
}
