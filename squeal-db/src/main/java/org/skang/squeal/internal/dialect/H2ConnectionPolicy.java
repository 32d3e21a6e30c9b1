package org.skang.squeal.internal.dialect;

import java.sql.Connection;
import java.sql.SQLException;

/** Keeps the commits in an H2 file safe. */
final class H2ConnectionPolicy extends ConnectionPolicy {
    @Override
    public String flushStatement() {
        return "CHECKPOINT SYNC";
    }

    @Override
    public void makeCommitsDurable(Connection connection) throws SQLException {
        H2Header.bringUpToDate(connection);
    }

    @Override
    public boolean writesOnOpening() {
        return true;
    }

    @Override
    public boolean closesOnDiskFailure() {
        return true;
    }

    @Override
    public String defaultUser() {
        return "sa";
    }
}
