package org.skang.squeal.internal.migrate;

import java.sql.Connection;
import java.sql.SQLException;
import java.sql.SQLWarning;
import java.sql.Statement;
import java.util.List;
import java.util.stream.Collectors;
import org.skang.squeal.internal.change.SqlRenames;
import org.skang.squeal.internal.connect.Connections;
import org.skang.squeal.internal.connect.Schema;
import org.skang.squeal.internal.sql.Lexer;
import org.skang.squeal.internal.sql.Passwords;
import org.skang.squeal.internal.sql.Session;
import org.skang.squeal.internal.sql.SqlAction;
import org.skang.squeal.internal.sql.SqlScript;
import org.skang.squeal.internal.sql.SquealMessages;
import org.skang.squeal.internal.write.MigrationLedger;
import org.skang.squeal.internal.write.MigrationLedger.LedgerEntry;
import org.skang.squeal.internal.write.MigrationLedger.Progress;
import org.skang.thing.WriteException;

/** Runs one file's statements on a connection that holds the lock for changes of schema. */
final class MigrationRun {
    private final Connections connections;
    private final Schema schema;
    private final Session session;
    private final MigrationLedger ledger;
    private final MigrationFile file;
    private final List<SqlScript.Part> statements;
    private int current;

    MigrationRun(Connections connections, Schema schema, Session session, MigrationLedger ledger, MigrationFile file) {
        this.connections = connections;
        this.schema = schema;
        this.session = session;
        this.ledger = ledger;
        this.file = file;
        statements = file.statements(connections.dialect().syntax().lexer());
    }

    /** For an engine whose lock is a transaction that takes DDL back too. */
    void inTransaction() throws SQLException {
        try {
            for (; current < statements.size(); current++) {
                execute(statements.get(current));
            }
        } catch (SQLException e) {
            throw failure(e, SquealMessages.get("migrate.rolledBack"));
        }
        finish();
    }

    /**
     * For an engine that commits at DDL. The entry is written in the same transaction as the rows, so whatever the engine
     * commits, the entry says how far that goes.
     *
     * @param standing how many statements an earlier run has left
     */
    void stepByStep(int standing) throws SQLException {
        Connection connection = session.connection();
        SqlAction unguard = connections.dialect().connectionPolicy().guardSchemaChange(session);
        connection.setAutoCommit(false);
        try {
            for (; current < statements.size(); current++) {
                SqlScript.Part part = statements.get(current);
                if (current >= standing) {
                    step(part);
                } else if (isSetting(part)) {
                    execute(part);
                }
            }
            finish();
            connection.commit();
        } catch (SQLException e) {
            throw failure(e, takeBack(e));
        } finally {
            if (!connection.isClosed()) {
                connection.rollback();
                connection.setAutoCommit(true);
            }
            unguard.run(session);
        }
    }

    /** The statements with their lines, each cut short. */
    static String listing(List<SqlScript.Part> statements, Lexer lexer) {
        return statements.stream()
                .map(part -> SquealMessages.get(
                        "migrate.line",
                        Integer.toString(part.line()),
                        Passwords.hide(part.sql(), lexer.tokens(part.sql()))
                                .replaceAll("\\s+", " ")
                                .replaceFirst("(.{100}).+", "$1...")))
                .collect(Collectors.joining("\n"));
    }

    private void finish() throws SQLException {
        new SqlRenames(connections.dialect(), statements).follow(session, schema);
        record(Progress.APPLIED, current);
    }

    private void step(SqlScript.Part part) throws SQLException {
        if (part.keepsSchema() || part.startsWith("savepoint", "release", "rollback")) {
            execute(part);
            return;
        }
        record(Progress.RUNNING, current);
        execute(part);
        record(Progress.PARTIAL, current + 1);
        if (!isSetting(part)) {
            session.connection().commit();
        }
    }

    /** Whether it lasts only as long as its connection, so that a run which goes on must repeat it. */
    private static boolean isSetting(SqlScript.Part part) {
        return part.sql().matches("(?is)(/\\*M?!\\d*\\s*)?set\\b(?!\\s+statement\\b).*");
    }

    /** Rolls back what can be, and says what stands. */
    private String takeBack(SQLException failure) {
        Connection connection = session.connection();
        try {
            connection.clearWarnings();
            connection.rollback();
            SQLWarning incomplete = connection.getWarnings();
            String warning = incomplete == null
                    ? ""
                    : "\n" + SquealMessages.get("migrate.warning", String.valueOf(incomplete.getMessage()));
            String version = file.version().toString();
            int standing = ledger.entries(session).stream()
                    .filter(entry -> entry.version().equals(version))
                    .mapToInt(entry -> entry.statements()
                            + (entry.state() == Progress.RUNNING && entry.statements() < current ? 1 : 0))
                    .sum();
            if (standing == 0) {
                session.command(ledger.removal(version));
                connection.commit();
                return SquealMessages.get(incomplete == null ? "migrate.rolledBack" : "migrate.notApplied") + warning;
            }
            record(Progress.PARTIAL, standing);
            connection.commit();
            return SquealMessages.get(
                            "migrate.partly",
                            listing(
                                    statements.subList(0, standing),
                                    connections.dialect().syntax().lexer()),
                            ledger.removal(version))
                    + warning;
        } catch (SQLException alsoFailed) {
            failure.addSuppressed(alsoFailed);
            return SquealMessages.get("migrate.unknown");
        }
    }

    private void record(Progress state, int standing) throws SQLException {
        String checksum =
                state == Progress.APPLIED ? file.checksum() : MigrationFile.checksum(statements.subList(0, standing));
        ledger.put(session, new LedgerEntry(file.version().toString(), file.name(), checksum, state, standing));
    }

    /** Not prepared, so that a ? in the body of a trigger or as an operator is left alone. */
    private void execute(SqlScript.Part part) throws SQLException {
        session.<Statement, Boolean>with(session.connection().createStatement(), statement -> {
            statement.setEscapeProcessing(false);
            return statement.execute(part.sql());
        });
    }

    private WriteException failure(SQLException cause, String outcome) {
        WriteException failure = connections.failures().of(cause);
        String reason = String.valueOf(failure.getMessage());
        String place = file.path().toString();
        if (current < statements.size()) {
            SqlScript.Part part = statements.get(current);
            place = file.place(part);
            reason = Passwords.hide(
                    reason, connections.dialect().syntax().lexer().tokens(part.sql()));
        }
        return new WriteException(failure.kind(), place + ": " + reason + "\n" + outcome, cause);
    }
}
