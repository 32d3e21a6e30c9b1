package org.skang.squeal.internal.dialect;

import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.skang.squeal.internal.ddl.KeyCheckStatements;
import org.skang.squeal.internal.dialect.syntax.Syntax;
import org.skang.squeal.internal.schema.TableName;
import org.skang.squeal.internal.sql.Session;
import org.skang.squeal.internal.sql.Sql;
import org.skang.squeal.internal.sql.SqlFunction;

/** H2's transactions. */
final class H2Transactions extends Transactions {
    private static final int NOT_ENOUGH_RIGHTS = 90096;

    @Override
    public boolean hasRacyRollback() {
        return true;
    }

    /** Repeatable read would take each table as it is when it is first read. */
    @Override
    public int snapshotIsolation() {
        return Connection.TRANSACTION_SERIALIZABLE;
    }

    @Override
    public <T extends @Nullable Object> T streaming(Session session, Sql sql, SqlFunction<PreparedStatement, T> work)
            throws SQLException {
        session.command("SET LAZY_QUERY_EXECUTION TRUE");
        try {
            return super.streaming(session, sql, work);
        } finally {
            if (!session.connection().isClosed()) {
                session.command("SET LAZY_QUERY_EXECUTION FALSE");
            }
        }
    }

    @Override
    public KeyChecks keyChecks(Syntax syntax, TableName table, List<TableName> targets) {
        return KeyChecks.switchedBy(
                KeyCheckStatements.integrity(syntax, table, false),
                KeyCheckStatements.integrity(syntax, table, true),
                NOT_ENOUGH_RIGHTS);
    }
}
