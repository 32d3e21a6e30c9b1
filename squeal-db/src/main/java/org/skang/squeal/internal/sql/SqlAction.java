package org.skang.squeal.internal.sql;

import java.sql.SQLException;

/** Work on a connection that has no result. */
@FunctionalInterface
public interface SqlAction {
    /** Runs on the session's connection. */
    void run(Session session) throws SQLException;
}
