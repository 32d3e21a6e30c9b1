package org.skang.squeal.internal.change;

import java.sql.SQLException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.skang.squeal.internal.connect.Schema;
import org.skang.squeal.internal.dialect.Dialect;
import org.skang.squeal.internal.rows.DatabaseContext;
import org.skang.squeal.internal.schema.Column;
import org.skang.squeal.internal.schema.HistoryTables;
import org.skang.squeal.internal.schema.Privilege;
import org.skang.squeal.internal.schema.Table;
import org.skang.squeal.internal.schema.TableName;
import org.skang.squeal.internal.sql.Session;
import org.skang.squeal.internal.sql.SqlScript;
import org.skang.squeal.internal.sql.Token;
import org.skang.squeal.internal.write.HistoryStore;

/**
 * Takes history along when a user's own SQL renames a table or a column. A name that is in use again at the end keeps its
 * history, since that is how a script rebuilds a table.
 */
public final class SqlRenames {
    private static final Pattern MAY_RENAME = Pattern.compile("(?i)\\b(rename|change)\\b");

    /** What each table is called at the end, by its earlier name. */
    private final Map<String, String> tables = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);

    /** The same for the columns of each table, by its name at the end. */
    private final Map<String, Map<String, String>> columns = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);

    private final Dialect dialect;

    /** Finds the renames in some statements. */
    public SqlRenames(Dialect dialect, List<SqlScript.Part> statements) {
        this.dialect = dialect;
        statements.stream()
                .filter(part -> part.startsWith("alter", "rename")
                        && part.opening().size() > 2
                        && part.opening().get(1).is("table"))
                .forEach(part -> read(dialect.syntax().lexer().tokens(part.sql())));
    }

    /** For SQL that has just run. Unless it renames something, this asks the database nothing. */
    public static void follow(DatabaseContext database, String sql) {
        Dialect dialect = database.connections().dialect();
        SqlRenames renames = new SqlRenames(
                dialect,
                MAY_RENAME.matcher(sql).find()
                        ? SqlScript.split(dialect.syntax().lexer(), sql)
                        : List.of());
        if (!renames.isEmpty()) {
            database.connections().awaitAtomic(session -> renames.follow(session, database.schema()));
        }
    }

    /** Call it after the statements. Returns whether the database has any history. */
    public boolean follow(Session session, Schema schema) throws SQLException {
        if (isEmpty()) {
            return false;
        }
        schema.forget();
        if (!schema.history().isInUse(session)) {
            return false;
        }
        for (Map.Entry<String, String> rename : tables.entrySet()) {
            Table table = schema.find(session, rename.getValue());
            HistoryStore store = storeOf(session, schema, table);
            if (table != null && store != null && schema.find(session, rename.getKey()) == null) {
                for (String stored : store.tablesCalled(rename.getKey().replaceFirst(".*\\.", ""))) {
                    store.renameTable(stored, table.name().name());
                }
            }
        }
        for (Map.Entry<String, Map<String, String>> ofTable : columns.entrySet()) {
            Table table = schema.find(session, ofTable.getKey());
            HistoryStore store = storeOf(session, schema, table);
            if (table != null && store != null) {
                followColumns(store, table, ofTable.getValue());
            }
        }
        schema.forget();
        return true;
    }

    private boolean isEmpty() {
        return tables.isEmpty() && columns.isEmpty();
    }

    private static void followColumns(HistoryStore store, Table table, Map<String, String> renamed)
            throws SQLException {
        Map<String, String> names = new HashMap<>();
        for (String stored : store.fieldsOf(table.name().name())) {
            Column now = table.find(renamed.getOrDefault(stored, stored));
            if (now != null
                    && !now.name.equals(stored)
                    && !Column.names(table.columns()).contains(stored)) {
                names.put(stored, now.name);
            }
        }
        store.renameColumns(table.name().name(), names, List.of());
    }

    private @Nullable HistoryStore storeOf(Session session, Schema schema, @Nullable Table table) throws SQLException {
        TableName log = table == null
                ? null
                : schema.history().find(session, HistoryTables.LOG, table.name().schema());
        return log == null || !schema.user().grants(session).on(session, log).allows(Privilege.UPDATE)
                ? null
                : new HistoryStore(session, dialect, log.schema());
    }

    private void read(List<Token> statement) {
        List<Token> rest = statement.stream()
                .skip(2)
                .filter(token -> !token.is("if", "exists", "only", "column"))
                .toList();
        String table = null;
        for (List<Token> part : Token.split(rest, ",")) {
            List<Token> clause = part;
            if (table == null || statement.get(0).is("rename")) {
                int length = clause.size() > 2 && clause.get(1).is(".") ? 3 : Math.min(1, clause.size());
                table = clause.stream().limit(length).map(Token::text).collect(Collectors.joining());
                clause = clause.subList(length, clause.size());
            }
            table = read(table, clause);
        }
    }

    /** Returns the table's name after the clause. */
    private String read(String table, List<Token> clause) {
        if (clause.size() < 2) {
            return table;
        }
        Token first = clause.get(0);
        String last = clause.get(clause.size() - 1).text();
        if (first.is("to")
                || (first.is("rename") && (clause.size() == 2 || clause.get(1).is("to", "as")))) {
            String renamed = table.replaceFirst("[^.]*$", "") + last;
            chain(tables, table, renamed);
            Optional.ofNullable(columns.remove(table)).ifPresent(moved -> columns.put(renamed, moved));
            return renamed;
        }
        boolean endsInName = clause.size() > 3
                && clause.get(clause.size() - 2).is("to")
                && (first.is("rename")
                        ? clause.size() == 4
                        : first.is("alter") && clause.get(2).is("rename"));
        if (endsInName || (first.is("change") && clause.size() > 2)) {
            chain(
                    columns.computeIfAbsent(table, any -> new TreeMap<>(String.CASE_INSENSITIVE_ORDER)),
                    clause.get(1).text(),
                    endsInName ? last : clause.get(2).text());
        }
        return table;
    }

    private static void chain(Map<String, String> names, String from, String to) {
        names.replaceAll((first, latest) -> latest.equalsIgnoreCase(from) ? to : latest);
        names.putIfAbsent(from, to);
    }
}
