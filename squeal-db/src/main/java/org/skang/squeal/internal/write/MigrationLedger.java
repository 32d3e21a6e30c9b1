package org.skang.squeal.internal.write;

import java.sql.SQLException;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.skang.squeal.internal.dialect.syntax.Syntax;
import org.skang.squeal.internal.schema.Column;
import org.skang.squeal.internal.schema.OwnTable;
import org.skang.squeal.internal.sql.Session;
import org.skang.squeal.internal.sql.Sql;

/** The rows of the table that says which migrations have run. They are Skang's own, and have no rules or history. */
public final class MigrationLedger {
    /** The table, and the version of its format. */
    public static final OwnTable TABLE = new OwnTable("migrations", 1);

    private final String table;

    /** How far a migration has got. */
    public enum Progress {
        /** All of it stands. */
        APPLIED,
        /** Its first statements stand. */
        PARTIAL,
        /** Its first statements stand, and the next one may. */
        RUNNING
    }

    /**
     * One migration.
     *
     * @param checksum of the file once it is applied, and until then of the statements that stand
     * @param statements how many stand
     */
    public record LedgerEntry(String version, String script, String checksum, Progress state, int statements) {}

    /** {@code table} is the quoted name. */
    public MigrationLedger(String table) {
        this.table = table;
    }

    /** The columns, of which the first is the key. */
    public static List<Column> columns(Syntax syntax) {
        return Stream.of("version", "script", "checksum", "state", "statements", "applied_at")
                .map(name -> {
                    Column.Builder column = Column.builder(syntax.fold(name));
                    column.declaredType = name.equals("statements") ? "INTEGER" : null;
                    column.size = name.equals("statements") ? -1 : 255;
                    column.nullable = false;
                    return column.build();
                })
                .toList();
    }

    /** Every entry, in no order. */
    public List<LedgerEntry> entries(Session session) throws SQLException {
        return session.list(
                new Sql("SELECT version, script, checksum, state, statements FROM " + table + " WHERE version <> '-'"),
                row -> new LedgerEntry(
                        row.getString(1),
                        row.getString(2),
                        row.getString(3),
                        Progress.valueOf(row.getString(4).toUpperCase(Locale.ROOT)),
                        row.getInt(5)));
    }

    /** Adds an entry, or replaces that of its version. */
    public void put(Session session, LedgerEntry entry) throws SQLException {
        String[] values = {
            entry.script,
            entry.checksum,
            entry.state.name().toLowerCase(Locale.ROOT),
            Instant.now().truncatedTo(ChronoUnit.SECONDS).toString(),
            entry.version
        };
        String count = Integer.toString(entry.statements);
        if (session.queryLong(Sql.of("SELECT COUNT(*) FROM " + table + " WHERE version = ?", entry.version)) > 0) {
            session.execute(Sql.of(
                    "UPDATE " + table + " SET script = ?, checksum = ?, state = ?, applied_at = ?, statements = "
                            + count + " WHERE version = ?",
                    values));
        } else {
            session.execute(Sql.of(
                    "INSERT INTO " + table + " (script, checksum, state, applied_at, version, statements)"
                            + " VALUES (?, ?, ?, ?, ?, " + count + ")",
                    values));
        }
    }

    /** Adds a row that is never committed. Whoever else tries to add it waits until this transaction has ended. */
    public void claim(Session session) throws SQLException {
        put(session, new LedgerEntry("-", "", "", Progress.RUNNING, 0));
    }

    /** The statement that forgets a version, so that its file runs from the start. */
    public String removal(String version) {
        return "DELETE FROM " + table + " WHERE version = '" + version + "'";
    }

    /** The statement with which a person says how many of an interrupted file's statements stand. */
    public String correction(String version, int statements) {
        return "UPDATE " + table + " SET state = 'partial', checksum = '', statements = " + statements
                + " WHERE version = '" + version + "'";
    }
}
