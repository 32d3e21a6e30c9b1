package org.skang.squeal.internal.dialect;

import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import org.jspecify.annotations.Nullable;
import org.skang.squeal.engine.DriverSettings;
import org.skang.squeal.internal.sql.Session;
import org.skang.squeal.internal.sql.SqlAction;

/** What the connection pool must do for an engine. The base class does nothing. Immutable. */
public class ConnectionPolicy {
    ConnectionPolicy() {}

    /** Why a database must not be opened or made, or null. It is asked before connecting. */
    public @Nullable String obstacle(DriverSettings settings) {
        return null;
    }

    /** Plainer words for a failure to connect, or null. */
    public @Nullable String explain(SQLException refusal) {
        return null;
    }

    /** Other settings to try after a failure to connect, or null. */
    public @Nullable DriverSettings fallback(DriverSettings settings, SQLException refusal) {
        return null;
    }

    /** Looks at the first connection, on which the set-up statement has not been run. */
    public ConnectionSetup inspect(Connection first, DriverSettings settings, boolean readOnly) throws SQLException {
        return ConnectionSetup.of(settings);
    }

    /** Whether the pool may have the connection that was {@link #inspect inspected}, if the settings stay the same. */
    public boolean sharesFirstConnection() {
        return false;
    }

    /** Whether the engine leaves it to its caller to force commits to the disk. */
    public boolean needsFlushing() {
        return false;
    }

    /** Forces an embedded file's commits to the disk. */
    public void flush(Session session) throws SQLException {}

    /** Called after a commit to an embedded file, so that the commit survives if the process is killed. */
    public void makeCommitsDurable(Connection connection) throws SQLException {}

    /** Prepares for the process dying during a change of schema. Returns what to run once the change has ended. */
    public SqlAction guardSchemaChange(Session session) throws SQLException {
        return ended -> {};
    }

    /** How a whole database is copied. */
    public BackupMethod backupMethod() {
        return new BackupMethod(null);
    }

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

    /** The first column of a query's first row. */
    static String ask(Connection connection, String query) throws SQLException {
        try (Statement statement = connection.createStatement()) {
            return Session.mapRows(statement.executeQuery(query), row -> String.valueOf(row.getString(1)))
                    .get(0);
        }
    }
}
