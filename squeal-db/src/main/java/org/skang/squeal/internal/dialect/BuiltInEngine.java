package org.skang.squeal.internal.dialect;

import java.sql.DatabaseMetaData;
import java.sql.SQLException;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.skang.squeal.engine.DatabaseEngine;
import org.skang.squeal.engine.DriverSettings;
import org.skang.squeal.internal.sql.JdbcUrl;

/**
 * An engine that goes beyond the public interface by replacing whole parts of the dialect. The parts are put together
 * in a separate class, so that finding the engines loads none of them.
 */
interface BuiltInEngine extends DatabaseEngine {
    /** How long to wait for another transaction's lock. */
    int LOCK_SECONDS = 10;
    /** How long to wait for a server to answer a new connection. */
    int CONNECT_SECONDS = 4;

    Dialect dialect();

    /** The dialect for what a connection has turned out to lead to. */
    default Dialect dialect(DatabaseMetaData database) throws SQLException {
        return dialect();
    }

    /** Settings for a server. Its driver would take a login before the host for a part of the host's name, and quote it. */
    static DriverSettings onServer(JdbcUrl url, Map<String, String> properties, String setUp) {
        Map<String, String> all = new HashMap<>(properties);
        JdbcUrl.Login login = url.login();
        if (login != null) {
            all.put("user", JdbcUrl.decode(login.user()));
            Optional.ofNullable(login.password()).ifPresent(password -> all.put("password", JdbcUrl.decode(password)));
        }
        return new DriverSettings(url.withoutLogin().text(), all, null, false, setUp);
    }
}
