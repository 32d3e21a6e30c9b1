package org.skang.squeal.internal.connect;

import com.zaxxer.hikari.HikariConfig;
import com.zaxxer.hikari.HikariDataSource;
import com.zaxxer.hikari.util.DriverDataSource;
import java.nio.file.Files;
import java.sql.Connection;
import java.sql.Driver;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.Optional;
import java.util.Properties;
import org.jspecify.annotations.Nullable;
import org.skang.squeal.Address;
import org.skang.squeal.engine.DriverSettings;
import org.skang.squeal.engine.ErrorKind;
import org.skang.squeal.internal.dialect.ConnectionPolicy;
import org.skang.squeal.internal.dialect.ConnectionSetup;
import org.skang.squeal.internal.dialect.Dialect;
import org.skang.squeal.internal.sql.JdbcUrl;
import org.skang.squeal.internal.sql.SquealMessages;

/** Logs in to a database, learns from the first connection how to make the others, and starts their pool. */
final class Connector {
    static final int WAIT_MILLIS = 5000;
    private static final int MOST_CONNECTIONS = 10;

    private final Dialect dialect;
    private final ConnectionPolicy policy;
    private final Address address;
    private final JdbcUrl url;
    private final String place;
    private @Nullable String user;
    private DriverSettings target;

    private Connector(Dialect dialect, Address address) {
        this.dialect = dialect;
        this.address = address;
        policy = dialect.connectionPolicy();
        url = JdbcUrl.parse(address.url());
        user = address.user();
        target = dialect.engine().settings(address.url(), address.folder(), address.isReadOnly());
        place = String.valueOf(target.file() != null ? target.file() : url);
    }

    static ConnectionSource connect(Dialect dialect, Address address) {
        return new Connector(dialect, address).connect();
    }

    private ConnectionSource connect() {
        String obstacle = policy.obstacle(target);
        if (obstacle != null) {
            throw ErrorTranslator.cannotOpen(place, obstacle, null);
        }
        if (target.file() != null
                && !Files.isRegularFile(target.file())
                && (!address.mayCreate() || address.isReadOnly())) {
            throw ErrorTranslator.cannotOpen(place, SquealMessages.get("open.noFile"), null);
        }
        Driver driver = driver();
        try {
            return start(driver, logIn(driver));
        } catch (SQLException | RuntimeException e) {
            // A driver's parser may throw anything at a URL that it did not expect, and quote it.
            String explained = e instanceof SQLException refusal ? policy.explain(refusal) : null;
            throw explained != null
                    ? ErrorTranslator.cannotOpen(place, explained, null)
                    : new ErrorTranslator(dialect).ofOpening(e, url, place, address.password());
        }
    }

    private ConnectionSource start(Driver driver, Connection first) throws SQLException {
        boolean isKept = false;
        try {
            ConnectionSetup setup = policy.inspect(first, target, address.isReadOnly());
            Dialect fitted = dialect.fittedTo(first.getMetaData());
            boolean isShared = policy.sharesFirstConnection() && target.equals(setup.settings());
            target = setup.settings();
            HikariDataSource source = hikari(isShared ? first : null);
            boolean isEmbedded = target.isEmbedded();
            isKept = isShared || isEmbedded;
            return new ConnectionSource(
                    source,
                    fitted,
                    setup,
                    isEmbedded ? first : null,
                    isEmbedded ? null : new Watchdog(() -> answers(driver)));
        } finally {
            if (!isKept) {
                first.close();
            }
        }
    }

    private Driver driver() {
        try {
            return DriverManager.getDriver(target.url());
        } catch (SQLException none) {
            String scheme = target.url().replaceFirst("(?s)^(jdbc:\\w*).*", "$1");
            throw ErrorTranslator.cannotOpen(
                    place,
                    SquealMessages.get(dialect.hasBundledDriver() ? "open.badUrl" : "open.noDriver", scheme),
                    null);
        }
    }

    private Properties properties() {
        Properties properties = new Properties();
        properties.putAll(target.properties());
        Optional.ofNullable(user).ifPresent(name -> properties.setProperty("user", name));
        Optional.ofNullable(address.password()).ifPresent(password -> properties.setProperty("password", password));
        return properties;
    }

    private Connection logIn(Driver driver) throws SQLException {
        try {
            return driver.connect(target.url(), properties());
        } catch (SQLException refused) {
            DriverSettings fallback = policy.fallback(target, refused);
            if (fallback != null) {
                target = fallback;
            } else if (user == null
                    && policy.defaultUser() != null
                    && url.get("user").isEmpty()
                    && dialect.engine().classify(refused) == ErrorKind.LOGIN) {
                user = policy.defaultUser();
            } else {
                throw refused;
            }
            return logIn(driver);
        }
    }

    /** A refusal, such as of one connection too many, is an answer as well. */
    private boolean answers(Driver driver) {
        try {
            driver.connect(target.url(), properties()).close();
            return true;
        } catch (SQLException e) {
            return !String.valueOf(e.getSQLState()).matches("08(?!004|P01)...");
        }
    }

    private HikariDataSource hikari(@Nullable Connection first) {
        HikariConfig config = new HikariConfig();
        config.setJdbcUrl(target.url());
        config.setDataSourceProperties(properties());
        config.setConnectionInitSql(target.setUp());
        config.setMaximumPoolSize(MOST_CONNECTIONS);
        config.setMinimumIdle(1);
        config.setReadOnly(address.isReadOnly());
        config.setConnectionTimeout(WAIT_MILLIS);
        config.setValidationTimeout(WAIT_MILLIS / 2);
        config.setInitializationFailTimeout(-1);
        config.setExceptionOverride(new UnsupportedIsHarmless());
        if (first != null) {
            config.setDataSource(
                    new PrimedSource(first, new DriverDataSource(target.url(), null, properties(), null, null)));
            // The pool then takes the connection at once, and so is sure to close it.
            config.setInitializationFailTimeout(1);
        }
        return new HikariDataSource(config);
    }
}
