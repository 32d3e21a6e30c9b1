package org.skang.squeal.internal.connect;

import com.zaxxer.hikari.HikariDataSource;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.Optional;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;
import org.skang.squeal.engine.DriverSettings;
import org.skang.squeal.internal.dialect.ConnectionSetup;
import org.skang.squeal.internal.dialect.Dialect;

/**
 * A source of connections, with what only a pool of ours has.
 *
 * @param keeper an embedded database closes with its last connection, and one in memory is then gone
 */
record ConnectionSource(
        DataSource source,
        Dialect dialect,
        @Nullable ConnectionSetup setup,
        @Nullable Connection keeper,
        @Nullable Watchdog watchdog) {
    /** What the driver is given, or null if the source is not ours. */
    @Nullable
    DriverSettings target() {
        return setup == null ? null : setup.settings();
    }

    boolean closes() {
        try {
            close();
            return true;
        } catch (SQLException alreadyReported) {
            return false;
        }
    }

    void close() throws SQLException {
        try (keeper) {
            Optional.ofNullable(watchdog).ifPresent(Watchdog::stop);
            if (setup != null) {
                ((HikariDataSource) source).close();
            }
        }
    }
}
