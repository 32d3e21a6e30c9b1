package org.skang.squeal.internal.sql;

import java.sql.SQLException;

/** Work on a connection that has no result. */
@FunctionalInterface
public interface SqlAction {
    /** Does it. */
    void run(Session session) throws SQLException;
}
