package org.skang.squeal.internal.migrate;

import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.skang.live.Cancellation;
import org.skang.squeal.engine.ErrorKind;
import org.skang.squeal.internal.change.SchemaHooks;
import org.skang.squeal.internal.connect.Connections;
import org.skang.squeal.internal.ddl.Alterations;
import org.skang.squeal.internal.ddl.Ddl;
import org.skang.squeal.internal.dialect.syntax.Syntax;
import org.skang.squeal.internal.rows.DatabaseContext;
import org.skang.squeal.internal.schema.Column;
import org.skang.squeal.internal.schema.TableName;
import org.skang.squeal.internal.sql.Session;
import org.skang.squeal.internal.sql.SqlFunction;
import org.skang.squeal.internal.sql.SqlScript;
import org.skang.squeal.internal.sql.SquealMessages;
import org.skang.squeal.internal.write.MigrationLedger;
import org.skang.squeal.internal.write.MigrationLedger.LedgerEntry;
import org.skang.squeal.internal.write.MigrationLedger.Progress;
import org.skang.thing.WriteException;

/** Brings one database up to a folder of migrations. */
public final class Migrator {
    /** How long to wait for another program's migration, which may take far longer than a write. */
    private static final Duration PATIENCE = Duration.ofMinutes(10);

    private final DatabaseContext database;
    private final Connections connections;
    private final Syntax syntax;
    private final Alterations alterations;
    private final NavigableMap<MigrationVersion, MigrationFile> files;

    /** Whether the file in hand has begun to run. */
    private volatile boolean hasBegun;

    /** Reads the files. */
    public Migrator(DatabaseContext database, Path folder) {
        this.database = database;
        connections = database.connections();
        syntax = connections.dialect().syntax();
        alterations = connections.dialect().ddl().alterations();
        files = MigrationFile.in(folder);
    }

    /** See {@link org.skang.squeal.Database#migrate}. */
    public int run() {
        List<MigrationFile> pending = patiently(() -> connections.await(this::pending));
        if (pending.isEmpty()) {
            return 0;
        }
        if (connections.isInTransaction()) {
            throw new IllegalStateException(SquealMessages.get("schema.inTransaction"));
        }
        // A statement that no migration may hold is found before any file runs.
        pending.forEach(file -> file.statements(syntax.lexer()));
        patiently(() -> {
            SchemaHooks.beforeChange(database);
            return true;
        });
        List<String> applied = new ArrayList<>();
        try {
            for (MigrationFile file : pending) {
                hasBegun = false;
                if (patiently(() -> connections.awaitApart(session -> apply(session, file)))) {
                    applied.add(file.name());
                }
            }
        } catch (WriteException e) {
            throw applied.isEmpty()
                    ? e
                    : new WriteException(
                            e.kind(),
                            e.getMessage() + "\n" + SquealMessages.get("migrate.before", String.join(", ", applied)),
                            e);
        } finally {
            connections.forgetResultTypes();
            database.changed(false);
        }
        return applied.size();
    }

    /** See {@link org.skang.squeal.Database#recordMigration}. */
    public void record(Path path) {
        MigrationFile file = files.values().stream()
                .filter(each -> each.path().equals(path.toAbsolutePath().normalize()))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException(
                        SquealMessages.get(Files.exists(path) ? "migrate.name" : "migrate.noFile", path.toString())));
        connections.checkWritable();
        int count = file.statements(syntax.lexer()).size();
        connections.awaitApart(own -> alterations.locked(own, session -> {
            List<MigrationFile> pending = pending(session);
            if (!pending.contains(file)) {
                return false;
            }
            if (!pending.get(0).equals(file)) {
                throw refusal("migrate.earlier", file.name(), pending.get(0).name());
            }
            createdLedger(session)
                    .put(
                            session,
                            new LedgerEntry(
                                    file.version().toString(), file.name(), file.checksum(), Progress.APPLIED, count));
            return true;
        }));
        database.changed(false);
    }

    /** Returns false if another program came first. */
    private boolean apply(Session own, MigrationFile file) throws SQLException {
        try {
            return alterations.migrating(own, file.statements(syntax.lexer()), session -> {
                MigrationLedger ledger = createdLedger(session);
                return alone(ledger, session, same -> {
                    NavigableMap<MigrationVersion, LedgerEntry> entries = entries(session, ledger);
                    if (!pending(entries).contains(file)) {
                        return false;
                    }
                    hasBegun = true;
                    MigrationRun run = new MigrationRun(connections, database.schema(), session, ledger, file);
                    if (alterations.isAtomic()) {
                        run.inTransaction();
                    } else {
                        run.stepByStep(standing(ledger, file, entries.get(file.version())));
                    }
                    return true;
                });
            });
        } catch (SQLException e) {
            if (!hasBegun) {
                throw e;
            }
            WriteException failure = connections.failures().of(e);
            boolean isUndone = alterations.isAtomic() && failure.kind() != WriteException.Kind.CONNECTION;
            throw new WriteException(
                    failure.kind(),
                    file.path() + ": " + failure.getMessage() + "\n"
                            + SquealMessages.get(isUndone ? "migrate.rolledBack" : "migrate.unknown"),
                    e);
        }
    }

    /** Where the engine has no lock that other processes see, a second connection holds a row of the ledger. */
    private boolean alone(MigrationLedger ledger, Session session, SqlFunction<Session, Boolean> work)
            throws SQLException {
        if (alterations.locksOutOtherProcesses()) {
            return work.run(session);
        }
        try (Connection holder = connections.borrow()) {
            holder.setAutoCommit(false);
            try {
                ledger.claim(new Session(holder, new Cancellation()));
                return work.run(session);
            } finally {
                holder.rollback();
                holder.setAutoCommit(true);
            }
        }
    }

    private List<MigrationFile> pending(Session session) throws SQLException {
        MigrationLedger ledger = ledger(session);
        return pending(ledger == null ? new TreeMap<>() : entries(session, ledger));
    }

    /** The files that have still to run, after checking the others against their entries. */
    private List<MigrationFile> pending(NavigableMap<MigrationVersion, LedgerEntry> entries) {
        entries.forEach((version, entry) -> {
            MigrationFile file = files.get(version);
            // A database may be ahead of an older program, which still runs.
            if (file == null && files.higherKey(version) != null) {
                throw refusal("migrate.missing", entry.script());
            }
            if (file != null
                    && entry.state() == Progress.APPLIED
                    && !entry.checksum().equals(file.checksum())) {
                throw refusal("migrate.edited", file.path().toString());
            }
        });
        List<MigrationFile> pending = new ArrayList<>();
        for (MigrationFile file : files.values()) {
            LedgerEntry entry = entries.get(file.version());
            if (entry == null && entries.higherKey(file.version()) != null) {
                throw refusal(
                        "migrate.older",
                        file.path().toString(),
                        entries.lastEntry().getValue().script());
            }
            if (entry == null || entry.state() != Progress.APPLIED) {
                pending.add(file);
            }
        }
        return pending;
    }

    /** How many of a file's statements an earlier run has left. Throws if it is not safe to go on from there. */
    private int standing(MigrationLedger ledger, MigrationFile file, @Nullable LedgerEntry entry) {
        if (entry == null) {
            return 0;
        }
        List<SqlScript.Part> statements = file.statements(syntax.lexer());
        int count = entry.statements();
        String version = file.version().toString();
        if (count > statements.size()
                || !(entry.checksum().isEmpty()
                        || entry.checksum().equals(MigrationFile.checksum(statements.subList(0, count))))) {
            throw refusal("migrate.editedPart", file.path().toString(), count, ledger.removal(version));
        }
        if (entry.state() == Progress.RUNNING && count < statements.size()) {
            throw refusal(
                    "migrate.interrupted",
                    file.path().toString(),
                    MigrationRun.listing(statements.subList(count, count + 1), syntax.lexer()),
                    ledger.correction(version, count + 1),
                    ledger.correction(version, count));
        }
        return count;
    }

    private @Nullable MigrationLedger ledger(Session session) throws SQLException {
        // This reads the list of tables again, since another program may have made the ledger.
        database.schema().baseTables(session);
        TableName table = database.schema().find(session, MigrationLedger.TABLE);
        return table == null ? null : new MigrationLedger(syntax.quote(table));
    }

    private MigrationLedger createdLedger(Session session) throws SQLException {
        MigrationLedger ledger = ledger(session);
        if (ledger != null) {
            return ledger;
        }
        Ddl ddl = connections.dialect().ddl();
        TableName table = database.schema().newName(session, MigrationLedger.TABLE.name());
        List<Column> columns = MigrationLedger.columns(syntax);
        try {
            session.command(
                    ddl.createTable(ddl.define(table, columns, List.of(columns.get(0).name), List.of(), List.of())));
        } catch (SQLException e) {
            if (alterations.locksOutOtherProcesses() || ledger(session) == null) {
                throw e;
            }
        }
        return new MigrationLedger(syntax.quote(table));
    }

    private static NavigableMap<MigrationVersion, LedgerEntry> entries(Session session, MigrationLedger ledger)
            throws SQLException {
        NavigableMap<MigrationVersion, LedgerEntry> entries = new TreeMap<>();
        ledger.entries(session).forEach(entry -> entries.put(MigrationVersion.parse(entry.version()), entry));
        return entries;
    }

    /** Tries again while a lock times out before anything has run. */
    private <T> T patiently(Supplier<T> work) {
        long start = System.nanoTime();
        while (true) {
            try {
                return work.get();
            } catch (WriteException e) {
                boolean isWaiting = !hasBegun
                        && e.getCause() instanceof SQLException cause
                        && connections.failures().fault(cause) == ErrorKind.LOCKED;
                if (!isWaiting || System.nanoTime() - start > PATIENCE.toNanos()) {
                    throw e;
                }
            }
        }
    }

    private static IllegalStateException refusal(String key, Object... arguments) {
        return new IllegalStateException(SquealMessages.get(key, arguments));
    }
}
