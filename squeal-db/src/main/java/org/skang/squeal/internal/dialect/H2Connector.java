package org.skang.squeal.internal.dialect;

import java.sql.Connection;
import java.sql.SQLException;

/** Keeps the commits in an H2 file safe. */
final class H2Connector extends Connector {
    @Override
    public String flushStatement() {
        return "CHECKPOINT SYNC";
    }

    @Override
    public void secureCommits(Connection connection) throws SQLException {
        H2Header.bringUpToDate(connection);
    }

    @Override
    public boolean writesOnOpening() {
        return true;
    }

    @Override
    public boolean diesOnDiskFailure() {
        return true;
    }

    @Override
    public String usualUser() {
        return "sa";
    }
}
