package org.skang.squeal.internal.write;

import static java.util.Objects.requireNonNullElse;

import java.sql.SQLException;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.skang.squeal.internal.ddl.HistoryDdl;
import org.skang.squeal.internal.dialect.Dialect;
import org.skang.squeal.internal.dialect.syntax.Syntax;
import org.skang.squeal.internal.query.HistoryChunk;
import org.skang.squeal.internal.schema.HistoryTables;
import org.skang.squeal.internal.sql.Session;
import org.skang.squeal.internal.sql.Sql;

/** The statements that change the {@link HistoryTables} of one schema. */
public final class HistoryStore {
    private static final String DROPPED = " (dropped)";

    private final Session session;
    private final Syntax syntax;
    private final HistoryDdl tables;

    /** One row of the log. The field of a many-to-many is the junction's column that has its keys. */
    record Chunk(
            String table,
            long bucket,
            Change.Kind kind,
            @Nullable String junction,
            String field,
            HistoryChunk changes) {}

    /** The tables must exist. */
    public HistoryStore(Session session, Dialect dialect, String schema) {
        this.session = session;
        syntax = dialect.syntax();
        tables = dialect.ddl().alterations().history(schema);
    }

    /** Lists a table as kept, with these key or secret columns in place of any earlier ones. */
    public void register(String table, String part, Collection<String> columns) throws SQLException {
        session.execute(Sql.of("DELETE FROM " + kept() + " WHERE table_name = ? AND part = ?", table, part));
        for (String column : columns) {
            session.execute(Sql.of(
                    "INSERT INTO " + kept() + " (table_name, field, part) VALUES (?, ?, ?)", table, column, part));
        }
    }

    /** Follows a table to its new name. With null it was dropped: its history is set aside, and a new table starts afresh. */
    public void renameTable(String from, @Nullable String to) throws SQLException {
        String name = requireNonNullElse(to, from + DROPPED);
        session.execute(Sql.of("DELETE FROM " + kept() + " WHERE table_name = ?", requireNonNullElse(to, from)));
        session.execute(Sql.of("UPDATE " + kept() + " SET table_name = ? WHERE table_name = ?", name, from));
        session.execute(Sql.of("UPDATE " + log() + " SET table_name = ? WHERE table_name = ?", name, from));
        session.execute(Sql.of("UPDATE " + log() + " SET junction = ? WHERE junction = ?", name, from));
    }

    /** Follows columns to their new names, which may be each other's or those of columns that were dropped. */
    public void renameColumns(String table, Map<String, String> renamed, List<String> dropped) throws SQLException {
        Map<String, String> names = new LinkedHashMap<>(renamed);
        for (String column : dropped) {
            names.put(column, column + DROPPED);
            session.execute(Sql.of(
                    "DELETE FROM " + kept() + " WHERE table_name = ? AND field = ? AND part = ?",
                    table,
                    column,
                    HistoryTables.SECRET));
        }
        if (names.isEmpty()) {
            return;
        }
        Sql change = new Sql(" SET field = CASE field");
        names.forEach((from, to) -> change.add(Sql.of(" WHEN ? THEN ?", from, to)));
        change.add(" ELSE field END WHERE ")
                .add(Sql.any(names.keySet().stream()
                        .map(from -> Sql.of("field = ?", from))
                        .toList()));
        session.execute(new Sql("UPDATE " + kept()).add(change).add(Sql.of(" AND table_name = ?", table)));
        session.execute(
                new Sql("UPDATE " + log()).add(change).add(Sql.of(" AND COALESCE(junction, table_name) = ?", table)));
    }

    /** How the tables that have history, or serve as its junctions, spell a name that is given in any letter case. */
    public List<String> tablesCalled(String name) throws SQLException {
        Sql query = new Sql("SELECT table_name FROM " + kept() + " UNION SELECT junction FROM " + log()
                + " WHERE junction IS NOT NULL");
        return session.list(query, row -> row.getString(1)).stream()
                .filter(name::equalsIgnoreCase)
                .toList();
    }

    /** The columns of a table that history names. */
    public List<String> fieldsOf(String table) throws SQLException {
        Sql query = Sql.of(
                "SELECT field FROM " + kept() + " WHERE table_name = ? UNION SELECT field FROM " + log()
                        + " WHERE COALESCE(junction, table_name) = ?",
                table,
                table);
        return session.list(query, row -> row.getString(1));
    }

    void add(List<Chunk> chunks, String at, String who) throws SQLException {
        String user = tables.user();
        String sql = "INSERT INTO " + log() + " (table_name, bucket, saved_at, kind, junction, field, changes, who)"
                + " VALUES (?, ?, ?, ?, ?, ?, ?, " + requireNonNullElse(user, "?") + ")";
        session.with(session.connection().prepareStatement(sql), statement -> {
            for (Chunk chunk : chunks) {
                statement.setString(1, chunk.table);
                statement.setLong(2, chunk.bucket);
                statement.setString(3, at);
                statement.setString(4, chunk.kind.name().toLowerCase(Locale.ROOT));
                statement.setString(5, chunk.junction);
                statement.setString(6, chunk.field);
                statement.setString(7, chunk.changes.toString());
                if (user == null) {
                    statement.setString(8, who);
                }
                statement.addBatch();
            }
            return statement.executeBatch();
        });
    }

    private String log() {
        return syntax.quote(tables.name(HistoryTables.LOG));
    }

    private String kept() {
        return syntax.quote(tables.name(HistoryTables.KEPT));
    }
}
