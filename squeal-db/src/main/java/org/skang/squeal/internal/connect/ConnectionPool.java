package org.skang.squeal.internal.connect;

import static java.util.Objects.requireNonNull;

import com.zaxxer.hikari.HikariDataSource;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DatabaseMetaData;
import java.sql.SQLException;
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
import org.skang.squeal.internal.dialect.ConnectionSetup;
import org.skang.squeal.internal.dialect.Dialect;
import org.skang.squeal.internal.dialect.Engines;
import org.skang.squeal.internal.sql.JdbcUrl;
import org.skang.squeal.internal.sql.Session;
import org.skang.squeal.internal.sql.SqlFunction;
import org.skang.squeal.internal.sql.SquealMessages;
import org.skang.thing.WriteException;

/** Where connections come from: a HikariCP pool of ours, or a source that the caller owns. Thread-safe. */
public final class ConnectionPool implements AutoCloseable {
    private static final int WAIT_MILLIS = Connector.WAIT_MILLIS;
    private static final long FLUSH_NANOS = TimeUnit.MILLISECONDS.toNanos(250);

    private final Dialect dialect;
    private volatile ConnectionSource opened;

    private @Nullable Address address;

    /** Whether a file is open only to be looked at, until the first write. */
    private volatile boolean isLooking;

    /** Connections to a database that has died. Even a rollback on one of them may never return. */
    private final Set<Connection> dead = ConcurrentHashMap.newKeySet();

    private boolean needsReopening;

    private volatile long flushed = System.nanoTime() - FLUSH_NANOS;

    private ConnectionPool(ConnectionSource opened) {
        this.opened = opened;
        dialect = opened.dialect();
    }

    /** Uses a source as it is, and never closes it. */
    public static ConnectionPool borrowing(DataSource source) {
        try (Connection connection = source.getConnection()) {
            DatabaseMetaData database = connection.getMetaData();
            Dialect dialect = Engines.dialect(String.valueOf(database.getURL())).fittedTo(database);
            return new ConnectionPool(new ConnectionSource(source, dialect, null, null, null));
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
            throw ErrorTranslator.cannotOpen(address.toString(), SquealMessages.get("open.notUrl"), null);
        }
        DriverSettings looking = dialect.engine().settings(address.url(), address.folder(), true);
        Path file = looking.file();
        boolean looksFirst = leavesFile
                && !address.isReadOnly()
                && dialect.connectionPolicy().writesOnOpening()
                && file != null
                && Files.exists(file)
                && !looking.equals(dialect.engine().settings(address.url(), address.folder(), false));
        ConnectionPool pool =
                new ConnectionPool(Connector.connect(dialect, looksFirst ? address.readOnly(true) : address));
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
        DriverSettings target = opened.target();
        if (target == null || target.isEmbedded()) {
            return target == null || target.file() == null
                    ? null
                    : target.file().toString();
        }
        return JdbcUrl.parse(target.url()).masked();
    }

    /** What starts each transaction if other programs share the server's sessions, or else null. */
    @Nullable
    String eachTransaction() {
        ConnectionSetup setup = opened.setup();
        return setup == null ? null : setup.eachTransaction();
    }

    /** Whether the database was opened read-only, and its engine might make a change all the same. */
    boolean needsReadOnlyGuard() {
        ConnectionSetup setup = opened.setup();
        return address != null && address.isReadOnly() && setup != null && !setup.enforcesReadOnly();
    }

    /** Whether the connections are read-only just until the first write, which the file will take. */
    boolean becomesWritable() {
        String file = origin();
        return isLooking && file != null && Files.isWritable(Path.of(file));
    }

    Connection borrow() throws SQLException {
        ConnectionSource now;
        synchronized (this) {
            if (needsReopening) {
                opened = Connector.connect(dialect, requireNonNull(address));
                needsReopening = false;
            }
            now = opened;
            if (isLooking) {
                return now.source().getConnection();
            }
        }
        Connection connection = now.source().getConnection();
        if (now.target() == null && !connection.getAutoCommit()) {
            connection.setAutoCommit(true);
        }
        return connection;
    }

    /** Does work on a borrowed connection, which is broken off if the server stops answering. */
    <T extends @Nullable Object> T use(Session session, SqlFunction<Session, T> work) throws SQLException {
        Watchdog watchdog = opened.watchdog();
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
        while (((HikariDataSource) opened.source()).getHikariPoolMXBean().getActiveConnections() > 0
                && System.nanoTime() - deadline < 0) {
            LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(10));
        }
        opened.close();
        try {
            opened = Connector.connect(dialect, address);
            isLooking = false;
        } catch (WriteException refused) {
            opened = Connector.connect(dialect, address.readOnly(true));
            throw refused;
        }
    }

    /** Waits until this may write, and returns what to run when it has. */
    Runnable takeTurn() {
        DriverSettings target = opened.target();
        return target == null || !dialect.transactions().hasRacyRollback()
                ? () -> {}
                : WriterQueue.of(JdbcUrl.parse(target.url()).place()).take();
    }

    /** After a commit, has the engine force its file to the disk, unless it has only just done so. */
    void flush(Session session) {
        DriverSettings target = opened.target();
        if (target == null
                || target.file() == null
                || ((HikariDataSource) opened.source()).isReadOnly()
                || !dialect.connectionPolicy().needsFlushing()) {
            return;
        }
        try {
            dialect.connectionPolicy().makeCommitsDurable(session.connection());
            if (System.nanoTime() - flushed >= FLUSH_NANOS) {
                dialect.connectionPolicy().flush(session);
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
        ConnectionSource old = opened;
        if (old.keeper() != null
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
        ConnectionSource now = opened;
        if (now.target() != null && dialect.connectionPolicy().keepsResultTypes()) {
            ((HikariDataSource) now.source()).getHikariPoolMXBean().softEvictConnections();
        }
    }

    /** Keeps a connection whose state is unknown from being used again. */
    void discard(Connection connection) {
        if (opened.target() != null) {
            ((HikariDataSource) opened.source()).evictConnection(connection);
        }
    }

    @Override
    public synchronized void close() throws SQLException {
        if (!needsReopening) {
            opened.close();
        }
    }
}
