package org.skang.squeal.internal.ddl;

import static java.util.Objects.requireNonNullElse;

import java.sql.SQLException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.skang.squeal.internal.dialect.syntax.Syntax;
import org.skang.squeal.internal.schema.Check;
import org.skang.squeal.internal.schema.Column;
import org.skang.squeal.internal.schema.OwnTable;
import org.skang.squeal.internal.schema.TableDefinition;
import org.skang.squeal.internal.schema.TableName;
import org.skang.squeal.internal.sql.Session;
import org.skang.squeal.internal.sql.Sql;
import org.skang.squeal.internal.sql.SqlFunction;
import org.skang.squeal.internal.sql.SqlScript;

/**
 * What changing a schema needs beyond {@link Ddl}: renames, moving values, and keeping other programs out meanwhile. The
 * base class is for an engine that commits each statement. Immutable.
 */
public class Alterations {
    private static final Map<String, Object> TURNS = new ConcurrentHashMap<>();

    final Ddl ddl;
    final Syntax syntax;

    Alterations(Ddl ddl) {
        this.ddl = ddl;
        syntax = ddl.syntax;
    }

    /** Whether {@link #locked} takes everything back when its work fails. */
    public boolean isAtomic() {
        return false;
    }

    /** What makes the tables for a schema's history. */
    public HistoryDdl history(String schema) {
        return new HistoryDdl(ddl, schema);
    }

    /** Does work while no other change of schema runs. The connection must be discarded afterwards. */
    public <T> T locked(Session session, SqlFunction<Session, T> work) throws SQLException {
        String url = String.valueOf(session.connection().getMetaData().getURL());
        synchronized (TURNS.computeIfAbsent(url, any -> new Object())) {
            return work.run(session);
        }
    }

    /** Whether {@link #locked} keeps out other processes, and not only other threads. */
    public boolean locksOutOtherProcesses() {
        return isAtomic();
    }

    /** As {@link #locked}, for work that runs statements which a person wrote. */
    public <T> T migrating(Session session, List<SqlScript.Part> statements, SqlFunction<Session, T> work)
            throws SQLException {
        return locked(session, work);
    }

    /** Keeps others from writing to a table between the check of its rows and the end of {@link #locked}, if the engine can. */
    public void holdRows(Session session, TableName table) throws SQLException {}

    /** Statements with what they need around them when they run outside {@link #locked}. */
    public List<String> enclosed(List<String> statements) {
        return statements;
    }

    /** As {@link Ddl#migrate}, for running inside {@link #locked}. */
    public List<String> between(List<TableDefinition> current, List<TableDefinition> wanted) {
        return ddl.statements(SchemaChange.between(ddl, current, wanted));
    }

    /** The statements that change some columns' types, with whatever must make way for them and come back. */
    public List<String> aroundRetyping(Session session, TableName table, List<String> columns, List<String> statements)
            throws SQLException {
        return statements;
    }

    /** The columns that get another type. */
    public final List<String> retyped(TableDefinition current, TableDefinition wanted) {
        return TableChange.between(ddl, current, wanted).altered().stream()
                .filter(ColumnChange::changesType)
                .map(change -> change.before().name)
                .toList();
    }

    /** The statement that makes a table whose foreign keys lead to itself or to tables that exist. */
    public final String create(TableDefinition table) {
        return ddl.createTable(table);
    }

    /** The statement that renames a table. */
    public String renameTable(TableName table, TableName to) {
        return ddl.alter(table) + "RENAME TO " + syntax.quote(to.name());
    }

    /** The statements that rename columns, which may take each other's names. */
    public List<String> renameColumns(TableName table, Map<String, String> names) {
        List<String> first = new ArrayList<>();
        List<String> last = new ArrayList<>();
        names.forEach((from, to) -> {
            boolean isTaken =
                    names.keySet().stream().anyMatch(other -> !other.equals(from) && other.equalsIgnoreCase(to));
            String meanwhile = isTaken ? syntax.fold("skang_renamed_" + last.size()) : to;
            first.add(ddl.alter(table) + renaming(from, meanwhile));
            if (isTaken) {
                last.add(ddl.alter(table) + renaming(meanwhile, to));
            }
        });
        first.addAll(last);
        return first;
    }

    /** The statements that fill a table with the values of a text column, and set a link to them in each row. */
    public final List<String> moveValues(TableName table, String text, String link, TableDefinition list) {
        String from = syntax.quote(table);
        String into = syntax.quote(list.name());
        String value = exactly(from + "." + syntax.quote(text));
        String name = syntax.quote(list.columns().get(1).name);
        return List.of(
                "INSERT INTO " + into + " (" + name + ") SELECT DISTINCT " + value + " FROM " + from + " WHERE "
                        + syntax.quote(text) + " IS NOT NULL ORDER BY 1",
                "UPDATE " + from + " SET " + syntax.quote(link) + " = (SELECT " + into + "."
                        + syntax.quote(list.primaryKey().get(0)) + " FROM " + into + " WHERE " + into + "." + name
                        + " = " + value + ") WHERE " + syntax.quote(text) + " IS NOT NULL");
    }

    /** The statement that gives every row the values that a column's new type needs. */
    final String rewriteValues(TableName table, String assignments) {
        return "UPDATE " + syntax.quote(table) + " SET " + assignments;
    }

    /** The checks for a column's choices and bounds. */
    public final List<Check> limits(Column column) {
        return Limits.of(ddl, column);
    }

    /** A new or retyped column, with the type that the engine is to give it where that is not the nearest. */
    public Column settled(Column column) {
        return column;
    }

    /**
     * The text of each view by its name, where the engine would let a change break one or would refuse it only halfway.
     *
     * @param dropsTable whether the change drops a table, as against renaming something or dropping a column
     */
    public Map<String, String> fragileViews(Session session, TableName table, boolean dropsTable) throws SQLException {
        return views(
                session,
                Sql.of(
                        "SELECT TABLE_NAME, VIEW_DEFINITION FROM INFORMATION_SCHEMA.VIEWS WHERE TABLE_SCHEMA = ?",
                        table.schema()));
    }

    /** Whether triggers follow a column's rename, and keep it from being dropped. */
    public boolean tracksTriggers() {
        return false;
    }

    /** A column for a check to compare with constants. */
    String comparable(Column column) {
        return syntax.quote(column.name);
    }

    /** Text that equals only the very same text, whatever its column's collation. */
    String exactly(String text) {
        return "CAST(" + text + " AS VARCHAR)";
    }

    final String renaming(String from, String to) {
        return "RENAME COLUMN " + syntax.quote(from) + " TO " + syntax.quote(to);
    }

    static Map<String, String> views(Session session, Sql query) throws SQLException {
        Map<String, String> views = new LinkedHashMap<>();
        session.list(query, row -> views.put(row.getString(1), requireNonNullElse(row.getString(2), "")));
        views.keySet().removeIf(name -> OwnTable.isOwn(new TableName("", name)));
        return views;
    }

    /** Does work in the transaction that has been begun, and ends that. */
    static <T> T committing(Session session, SqlFunction<Session, T> work) throws SQLException {
        try {
            T result = work.run(session);
            session.command("COMMIT");
            return result;
        } catch (SQLException | RuntimeException e) {
            try {
                session.command("ROLLBACK");
            } catch (SQLException alreadyEnded) {
                e.addSuppressed(alreadyEnded);
            }
            throw e;
        }
    }
}
