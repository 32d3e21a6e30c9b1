package org.skang.squeal.internal.connect;

import com.zaxxer.hikari.HikariConfig;
import com.zaxxer.hikari.HikariDataSource;
import java.nio.file.Files;
import java.sql.Connection;
import java.sql.Driver;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.Optional;
import java.util.Properties;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;
import org.skang.squeal.Address;
import org.skang.squeal.internal.dialect.Dialect;
import org.skang.squeal.internal.dialect.Fault;
import org.skang.squeal.internal.dialect.Target;
import org.skang.squeal.internal.schema.Limits;

/** Where connections come from: a HikariCP pool of ours, or a source that the caller owns. */
public final class Pool implements AutoCloseable {
    private static final int MOST_CONNECTIONS = 10;
    private static final int WAIT_MILLIS = 5000;

    private final DataSource source;
    private final Dialect dialect;
    private final boolean isOurs;

    /** An embedded database closes with its last connection, and one in memory is then gone. */
    private final @Nullable Connection keeper;

    private Pool(DataSource source, Dialect dialect, boolean isOurs, @Nullable Connection keeper) {
        this.source = source;
        this.dialect = dialect;
        this.isOurs = isOurs;
        this.keeper = keeper;
    }

    /** Uses a source as it is, and never closes it. */
    public static Pool borrowing(DataSource source) {
        try (Connection connection = source.getConnection()) {
            return new Pool(
                    source,
                    Dialect.forUrl(String.valueOf(connection.getMetaData().getURL())),
                    false,
                    null);
        } catch (SQLException e) {
            throw new Failures(Dialect.forUrl("")).of(e);
        }
    }

    /** Connects at once, so that a wrong address fails here and with its real cause. */
    public static Pool open(Address address) {
        Dialect dialect = Dialect.forUrl(address.url());
        if (!address.url().startsWith("jdbc:")) {
            throw Failures.cannotOpen(address.url(), Limits.MESSAGES.get("open.notUrl"), null);
        }
        Target target = dialect.target(address.url(), address.folder(), address.isReadOnly());
        String place = target.file() != null ? target.file().toString() : address.url();
        if (target.file() != null
                && !Files.isRegularFile(target.file())
                && (!address.mayCreate() || address.isReadOnly())) {
            throw Failures.cannotOpen(place, Limits.MESSAGES.get("open.noFile"), null);
        }
        Driver driver = driver(target.url(), place);
        Properties properties = new Properties();
        properties.putAll(target.properties());
        Optional.ofNullable(address.user()).ifPresent(user -> properties.setProperty("user", user));
        Optional.ofNullable(address.password()).ifPresent(password -> properties.setProperty("password", password));
        try {
            Connection first = connect(driver, dialect, target, properties);
            if (!target.isEmbedded()) {
                first.close();
            }
            return new Pool(
                    hikari(target, properties, address.isReadOnly()),
                    dialect,
                    true,
                    target.isEmbedded() ? first : null);
        } catch (SQLException | IllegalArgumentException e) {
            throw new Failures(dialect).ofOpening(e, address.url(), place, address.password());
        }
    }

    /** The engine's dialect. */
    public Dialect dialect() {
        return dialect;
    }

    Connection borrow() throws SQLException {
        Connection connection = source.getConnection();
        if (!isOurs && !connection.getAutoCommit()) {
            connection.setAutoCommit(true);
        }
        return connection;
    }

    /** Keeps a connection whose state is unknown from being used again. */
    void discard(Connection connection) {
        if (isOurs) {
            ((HikariDataSource) source).evictConnection(connection);
        }
    }

    @Override
    public void close() throws SQLException {
        try (keeper) {
            if (isOurs) {
                ((HikariDataSource) source).close();
            }
        }
    }

    private static Driver driver(String url, String place) {
        try {
            return DriverManager.getDriver(url);
        } catch (SQLException none) {
            boolean isBundled = Dialect.forUrl(url).getClass() != Dialect.class;
            String scheme = url.replaceFirst("(?s)^(jdbc:\\w*).*", "$1");
            throw Failures.cannotOpen(
                    place, Limits.MESSAGES.get(isBundled ? "open.badUrl" : "open.noDriver", scheme), null);
        }
    }

    private static Connection connect(Driver driver, Dialect dialect, Target target, Properties properties)
            throws SQLException {
        try {
            return driver.connect(target.url(), (Properties) properties.clone());
        } catch (SQLException refused) {
            String usual = dialect.usualUser();
            if (usual == null
                    || properties.containsKey("user")
                    || target.url().matches("(?is).*[;?&]user=.*")
                    || dialect.fault(refused) != Fault.LOGIN) {
                throw refused;
            }
            properties.setProperty("user", usual);
            return connect(driver, dialect, target, properties);
        }
    }

    private static HikariDataSource hikari(Target target, Properties properties, boolean isReadOnly) {
        HikariConfig config = new HikariConfig();
        config.setJdbcUrl(target.url());
        config.setDataSourceProperties(properties);
        config.setConnectionInitSql(target.setUp());
        config.setMaximumPoolSize(MOST_CONNECTIONS);
        config.setMinimumIdle(1);
        config.setReadOnly(isReadOnly);
        config.setConnectionTimeout(WAIT_MILLIS);
        config.setValidationTimeout(WAIT_MILLIS / 2);
        config.setInitializationFailTimeout(-1);
        return new HikariDataSource(config);
    }
}
