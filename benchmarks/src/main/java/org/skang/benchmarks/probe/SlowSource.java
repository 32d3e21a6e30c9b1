package org.skang.benchmarks.probe;

import com.zaxxer.hikari.HikariDataSource;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Proxy;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.Set;

/** A pool on which every statement and every commit takes 50 ms longer, as over a slow network. */
final class SlowSource extends HikariDataSource {
    private static final int DELAY_MICROS = 50_000;
    private static final Set<String> DELAYED = Set.of("prepareStatement", "createStatement", "commit");

    SlowSource(String url) {
        setJdbcUrl(url);
    }

    @Override
    public Connection getConnection() throws SQLException {
        Connection real = super.getConnection();
        return (Connection) Proxy.newProxyInstance(
                SlowSource.class.getClassLoader(), new Class<?>[] {Connection.class}, (proxy, method, arguments) -> {
                    User.pause(DELAYED.contains(method.getName()) ? DELAY_MICROS : 0);
                    try {
                        return method.invoke(real, arguments);
                    } catch (InvocationTargetException e) {
                        throw e.getCause();
                    }
                });
    }
}
