package org.skang.squeal.internal.dialect;

import java.sql.SQLException;
import java.sql.SQLFeatureNotSupportedException;
import java.sql.Savepoint;
import org.skang.squeal.internal.sql.Session;

/** Sets savepoints through the driver, so that an added engine need not say how it spells them. */
final class JdbcTransactions extends Transactions {
    private JdbcTransactions() {}

    static Transactions create() {
        return new JdbcTransactions();
    }

    @Override
    public Savepoint savepoint(Session session) throws SQLException {
        return session.connection().setSavepoint();
    }

    @Override
    public void rollBackTo(Session session, Savepoint savepoint) throws SQLException {
        session.connection().rollback(savepoint);
    }

    @Override
    public void release(Session session, Savepoint savepoint) throws SQLException {
        try {
            session.connection().releaseSavepoint(savepoint);
        } catch (SQLFeatureNotSupportedException optional) {
            // The savepoint then lasts until the transaction ends, which is harmless.
        }
    }
}
