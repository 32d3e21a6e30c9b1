package org.skang.squeal.internal.dialect;

import java.sql.Connection;
import java.sql.SQLException;
import org.jspecify.annotations.Nullable;

/** What the connection pool must do for an engine. The base class does nothing. Immutable. */
public class ConnectionPolicy {
    ConnectionPolicy() {}

    /** A statement that forces commits to the disk, or null if the engine does that itself. */
    public @Nullable String flushStatement() {
        return null;
    }

    /** Called after a commit to an embedded file, so that the commit survives if the process is killed. */
    public void makeCommitsDurable(Connection connection) throws SQLException {}

    /** Whether merely opening a file changes it, unless it is opened read-only. */
    public boolean writesOnOpening() {
        return false;
    }

    /** Whether a failed write to its file closes an embedded database, so that it has to be opened again. */
    public boolean closesOnDiskFailure() {
        return false;
    }

    /** Whether a connection may refuse a query that it ran before one of its columns changed type. */
    public boolean keepsResultTypes() {
        return false;
    }

    /** The user to try when a login without one is refused, or null. */
    public @Nullable String defaultUser() {
        return null;
    }
}
