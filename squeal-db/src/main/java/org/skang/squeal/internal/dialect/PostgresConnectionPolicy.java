package org.skang.squeal.internal.dialect;

import java.lang.reflect.Method;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.HashMap;
import java.util.Map;
import org.skang.squeal.engine.DriverSettings;
import org.skang.squeal.internal.sql.JdbcUrl;

/** Uses a server's sessions as its own, unless a pooler such as PgBouncer lends them to other programs too. */
final class PostgresConnectionPolicy extends ConnectionPolicy {
    /** The driver prepares on the server the statements that it has run a few times. */
    @Override
    public boolean keepsResultTypes() {
        return true;
    }

    @Override
    public boolean sharesFirstConnection() {
        return true;
    }

    @Override
    public ConnectionSetup inspect(Connection first, DriverSettings settings, boolean readOnly) throws SQLException {
        if (!isPooled(first)) {
            return ConnectionSetup.of(settings);
        }
        Map<String, String> properties = new HashMap<>(settings.properties());
        properties.put("prepareThreshold", "0");
        String url = JdbcUrl.parse(settings.url())
                .without("prepareThreshold", "readOnlyMode")
                .text();
        // The driver begins a read-only connection's transactions as READ ONLY, which leaves out what cannot run in
        // one.
        return new ConnectionSetup(
                new DriverSettings(url, properties, null, false, null), PostgresEngine.safeguards("SET LOCAL"), false);
    }

    /** A pooler makes up the process id that it gives at login, since no one process will serve the client. */
    private static boolean isPooled(Connection connection) throws SQLException {
        try {
            Object usual =
                    connection.getClass().getMethod("getPrepareThreshold").invoke(connection);
            Method setThreshold = connection.getClass().getMethod("setPrepareThreshold", int.class);
            setThreshold.invoke(connection, 0);
            String serving = ask(connection, "SELECT pg_backend_pid()");
            setThreshold.invoke(connection, usual);
            Object promised = connection.getClass().getMethod("getBackendPID").invoke(connection);
            return !serving.equals(String.valueOf(promised));
        } catch (ReflectiveOperationException e) {
            throw new SQLException(e);
        }
    }

    @Override
    public BackupMethod backupMethod() {
        return new BackupMethod("pg_dump");
    }
}
