package org.skang.squeal.internal.connect;

import static java.util.Objects.requireNonNull;

import com.zaxxer.hikari.HikariConfig;
import com.zaxxer.hikari.HikariDataSource;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.Driver;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.Optional;
import java.util.Properties;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;
import org.skang.live.Reports;
import org.skang.squeal.Address;
import org.skang.squeal.engine.DriverSettings;
import org.skang.squeal.engine.ErrorKind;
import org.skang.squeal.internal.dialect.Dialect;
import org.skang.squeal.internal.dialect.Engines;
import org.skang.squeal.internal.sql.Passwords;
import org.skang.squeal.internal.sql.Session;
import org.skang.squeal.internal.sql.SqlFunction;
import org.skang.squeal.internal.sql.SquealMessages;
import org.skang.thing.WriteException;

/** Where connections come from: a HikariCP pool of ours, or a source that the caller owns. Thread-safe. */
public final class ConnectionPool implements AutoCloseable {
    private static final int MOST_CONNECTIONS = 10;
    private static final int WAIT_MILLIS = 5000;
    private static final long FLUSH_NANOS = TimeUnit.MILLISECONDS.toNanos(250);

    private final Dialect dialect;
    private volatile Opened opened;

    private @Nullable Address address;

    /** Whether a file is open only to be looked at, until the first write. */
    private boolean isLooking;

    /** Connections to a database that has died. Even a rollback on one of them may never return. */
    private final Set<Connection> dead = ConcurrentHashMap.newKeySet();

    private boolean needsReopening;

    private volatile long flushed = System.nanoTime() - FLUSH_NANOS;

    /**
     * The source, with what only a pool of ours has.
     *
     * @param keeper an embedded database closes with its last connection, and one in memory is then gone
     */
    private record Opened(
            DataSource source,
            @Nullable DriverSettings target,
            @Nullable Connection keeper,
            @Nullable Watchdog watchdog) {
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
                if (target != null) {
                    ((HikariDataSource) source).close();
                }
            }
        }
    }

    private ConnectionPool(Dialect dialect, Opened opened) {
        this.dialect = dialect;
        this.opened = opened;
    }

    /** Uses a source as it is, and never closes it. */
    public static ConnectionPool borrowing(DataSource source) {
        try (Connection connection = source.getConnection()) {
            return new ConnectionPool(
                    Engines.dialect(String.valueOf(connection.getMetaData().getURL())),
                    new Opened(source, null, null, null));
        } catch (SQLException e) {
            throw new ErrorTranslator(Engines.dialect("")).of(e);
        }
    }

    /**
     * Connects at once, so that a wrong address fails here and with its real cause.
     *
     * @param leavesFile whether a file must stay as it is until something is written
     */
    public static ConnectionPool open(Address address, boolean leavesFile) {
        Dialect dialect = Engines.dialect(address.url());
        if (!address.url().startsWith("jdbc:")) {
            throw ErrorTranslator.cannotOpen(address.url(), SquealMessages.get("open.notUrl"), null);
        }
        Path file =
                dialect.engine().settings(address.url(), address.folder(), true).file();
        boolean looksFirst = leavesFile
                && !address.isReadOnly()
                && dialect.connectionPolicy().writesOnOpening()
                && file != null
                && Files.exists(file);
        ConnectionPool pool =
                new ConnectionPool(dialect, connect(dialect, looksFirst ? address.readOnly(true) : address));
        pool.address = address;
        pool.isLooking = looksFirst;
        return pool;
    }

    /** The engine's dialect. */
    public Dialect dialect() {
        return dialect;
    }

    /** What tells this database from others across runs, or null if it does not outlast this one or is not ours. */
    public @Nullable String origin() {
        DriverSettings target = opened.target;
        if (target == null || target.isEmbedded()) {
            return target == null || target.file() == null
                    ? null
                    : target.file().toString();
        }
        return Passwords.hide(target.url());
    }

    Connection borrow() throws SQLException {
        Opened now;
        synchronized (this) {
            if (needsReopening) {
                opened = connect(dialect, requireNonNull(address));
                needsReopening = false;
            }
            now = opened;
            if (isLooking) {
                return now.source.getConnection();
            }
        }
        Connection connection = now.source.getConnection();
        if (now.target == null && !connection.getAutoCommit()) {
            connection.setAutoCommit(true);
        }
        return connection;
    }

    /** Does work on a borrowed connection, which is broken off if the server stops answering. */
    <T extends @Nullable Object> T use(Session session, SqlFunction<Session, T> work) throws SQLException {
        Watchdog watchdog = opened.watchdog;
        try {
            return watchdog == null ? work.run(session) : watchdog.watch(session, work);
        } catch (SQLException e) {
            hasDied(session.connection(), e);
            throw e;
        }
    }

    /** Call it before borrowing a connection to write with. */
    synchronized void prepareToWrite() throws SQLException {
        if (address == null || !isLooking) {
            return;
        }
        long deadline = System.nanoTime() + TimeUnit.MILLISECONDS.toNanos(WAIT_MILLIS);
        while (((HikariDataSource) opened.source).getHikariPoolMXBean().getActiveConnections() > 0
                && System.nanoTime() - deadline < 0) {
            LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(10));
        }
        opened.close();
        try {
            opened = connect(dialect, address);
            isLooking = false;
        } catch (WriteException refused) {
            opened = connect(dialect, address.readOnly(true));
            throw refused;
        }
    }

    /** Waits until this may write, and returns what to run when it has. */
    Runnable takeTurn() {
        DriverSettings target = opened.target;
        return target == null || !dialect.transactions().hasRacyRollback()
                ? () -> {}
                : WriterQueue.of(target.url().replaceFirst(";.*", "")).take();
    }

    /** After a commit, has the engine force its file to the disk, unless it has only just done so. */
    void flush(Session session) {
        DriverSettings target = opened.target;
        String statement = target == null || target.file() == null || ((HikariDataSource) opened.source).isReadOnly()
                ? null
                : dialect.connectionPolicy().flushStatement();
        if (statement == null) {
            return;
        }
        try {
            dialect.connectionPolicy().makeCommitsDurable(session.connection());
            if (System.nanoTime() - flushed >= FLUSH_NANOS) {
                session.command(statement);
                flushed = System.nanoTime();
            }
        } catch (SQLException e) {
            // The commit stands, so this must not fail the write.
            Reports.warn(
                    SquealMessages.get("database.notFlushed", dialect.engine().message(e)));
        }
    }

    /** Notes an error on a connection, and returns whether its database has died of it or before. */
    synchronized boolean hasDied(Connection connection, SQLException error) {
        Opened old = opened;
        if (old.keeper != null
                && dialect.connectionPolicy().closesOnDiskFailure()
                && new ErrorTranslator(dialect).fault(error) == ErrorKind.DISK
                && dead.add(connection)
                && !needsReopening) {
            needsReopening = true;
            CompletableFuture.supplyAsync(old::closes)
                    .completeOnTimeout(false, WAIT_MILLIS, TimeUnit.MILLISECONDS)
                    .join();
        }
        return isDead(connection);
    }

    boolean isDead(Connection connection) {
        return dead.contains(connection);
    }

    /** Gives a connection back. */
    void release(Connection connection) {
        try {
            if (!isDead(connection)) {
                connection.close();
            }
        } catch (SQLException broken) {
            discard(connection);
        }
    }

    /** Replaces the connections if they may remember the types that columns used to have. */
    void forgetResultTypes() {
        Opened now = opened;
        if (now.target != null && dialect.connectionPolicy().keepsResultTypes()) {
            ((HikariDataSource) now.source).getHikariPoolMXBean().softEvictConnections();
        }
    }

    /** Keeps a connection whose state is unknown from being used again. */
    void discard(Connection connection) {
        if (opened.target != null) {
            ((HikariDataSource) opened.source).evictConnection(connection);
        }
    }

    @Override
    public synchronized void close() throws SQLException {
        if (!needsReopening) {
            opened.close();
        }
    }

    private static Opened connect(Dialect dialect, Address address) {
        DriverSettings target = dialect.engine().settings(address.url(), address.folder(), address.isReadOnly());
        String place = target.file() != null ? target.file().toString() : address.url();
        if (target.file() != null
                && !Files.isRegularFile(target.file())
                && (!address.mayCreate() || address.isReadOnly())) {
            throw ErrorTranslator.cannotOpen(place, SquealMessages.get("open.noFile"), null);
        }
        Driver driver = driver(target.url(), place);
        Properties properties = new Properties();
        properties.putAll(target.properties());
        Optional.ofNullable(address.user()).ifPresent(user -> properties.setProperty("user", user));
        Optional.ofNullable(address.password()).ifPresent(password -> properties.setProperty("password", password));
        try {
            Connection first = logIn(driver, dialect, target, properties);
            HikariDataSource source = hikari(target, properties, address.isReadOnly());
            if (target.isEmbedded()) {
                return new Opened(source, target, first, null);
            }
            first.close();
            return new Opened(source, target, null, new Watchdog(() -> answers(driver, target, properties)));
        } catch (SQLException | IllegalArgumentException e) {
            throw new ErrorTranslator(dialect).ofOpening(e, address.url(), place, address.password());
        }
    }

    private static Driver driver(String url, String place) {
        try {
            return DriverManager.getDriver(url);
        } catch (SQLException none) {
            boolean hasDriver = Engines.dialect(url).hasBundledDriver();
            String scheme = url.replaceFirst("(?s)^(jdbc:\\w*).*", "$1");
            throw ErrorTranslator.cannotOpen(
                    place, SquealMessages.get(hasDriver ? "open.badUrl" : "open.noDriver", scheme), null);
        }
    }

    private static Connection logIn(Driver driver, Dialect dialect, DriverSettings target, Properties properties)
            throws SQLException {
        try {
            return driver.connect(target.url(), (Properties) properties.clone());
        } catch (SQLException refused) {
            String usual = dialect.connectionPolicy().defaultUser();
            if (usual == null
                    || properties.containsKey("user")
                    || target.url().matches("(?is).*[;?&]user=.*")
                    || dialect.engine().classify(refused) != ErrorKind.LOGIN) {
                throw refused;
            }
            properties.setProperty("user", usual);
            return logIn(driver, dialect, target, properties);
        }
    }

    /** A refusal, such as of one connection too many, is an answer as well. */
    private static boolean answers(Driver driver, DriverSettings target, Properties properties) {
        try {
            driver.connect(target.url(), (Properties) properties.clone()).close();
            return true;
        } catch (SQLException e) {
            return !String.valueOf(e.getSQLState()).matches("08(?!004)...");
        }
    }

    private static HikariDataSource hikari(DriverSettings target, Properties properties, boolean isReadOnly) {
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
        config.setExceptionOverride(new UnsupportedIsHarmless());
        return new HikariDataSource(config);
    }
}
