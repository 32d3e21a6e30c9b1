package org.skang.squeal.internal.dialect.catalog;

import java.sql.SQLException;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import org.skang.squeal.internal.dialect.syntax.Syntax;
import org.skang.squeal.internal.schema.Column;
import org.skang.squeal.internal.schema.TableName;
import org.skang.squeal.internal.schema.TableRole;
import org.skang.squeal.internal.sql.Lexer;
import org.skang.squeal.internal.sql.Session;
import org.skang.squeal.internal.sql.Sql;
import org.skang.squeal.internal.sql.Token;

/** Finds the tables that serve other tables. */
final class StorageReader {
    static final String POSTGRES = """
            SELECT cn.nspname, c.relname, pn.nspname, p.relname,
              (SELECT count(*) FROM pg_attribute WHERE attrelid = c.oid AND attnum > 0 AND NOT attisdropped)
              > (SELECT count(*) FROM pg_attribute WHERE attrelid = p.oid AND attnum > 0 AND NOT attisdropped) AS wider
            FROM pg_inherits JOIN pg_class c ON c.oid = inhrelid JOIN pg_namespace cn ON cn.oid = c.relnamespace
            JOIN pg_class p ON p.oid = inhparent JOIN pg_namespace pn ON pn.oid = p.relnamespace
            WHERE c.relkind IN ('r', 'p', 'f') ORDER BY wider DESC, inhseqno DESC""";

    private static final Set<String> H2_SCHEMAS = Set.of("FT", "FTL");
    private static final Set<String> H2_TABLES = Set.of("INDEXES", "WORDS", "ROWS", "MAP", "IGNORELIST", "SETTINGS");

    private StorageReader() {}

    static Map<TableName, TableRole> ofPostgres(Session session) throws SQLException {
        Map<TableName, TableRole> found = new HashMap<>();
        session.list(
                new Sql(POSTGRES),
                row -> found.put(
                        new TableName(row.getString(1), row.getString(2)),
                        new TableRole(
                                row.getBoolean(5) ? TableRole.Kind.SUBTYPE : TableRole.Kind.PART,
                                new TableName(row.getString(3), row.getString(4)))));
        return found;
    }

    static @Nullable String withoutRowsOf(Session session, Syntax syntax, TableName table, Set<TableName> heirs)
            throws SQLException {
        Set<String> ids = new TreeSet<>();
        for (TableName heir : heirs) {
            List<String> family = heir.equals(table) ? List.of() : family(session, syntax.quote(heir));
            if (!family.isEmpty() && family(session, syntax.quote(table)).containsAll(family)) {
                ids.addAll(family);
            }
        }
        return ids.isEmpty() ? null : "CAST(tableoid AS bigint) NOT IN (" + String.join(", ", ids) + ")";
    }

    /** The ids of a table and of all that inherit from it. */
    private static List<String> family(Session session, String quotedTable) throws SQLException {
        return session.list(
                Sql.of(
                        "WITH RECURSIVE family AS (SELECT CAST(CAST(? AS regclass) AS oid) AS id"
                                + " UNION SELECT inhrelid FROM family JOIN pg_inherits ON inhparent = id) SELECT id FROM family",
                        quotedTable),
                row -> row.getString(1));
    }

    /** A user's own schema may have the same name, but not the function that makes indexes. */
    static Map<TableName, TableRole> ofH2(Session session) throws SQLException {
        Map<TableName, TableRole> found = new HashMap<>();
        Sql functions = new Sql("SELECT REPLACE(ROUTINE_NAME, '_CREATE_INDEX') FROM INFORMATION_SCHEMA.ROUTINES"
                + " WHERE ROUTINE_NAME IN ('FT_CREATE_INDEX', 'FTL_CREATE_INDEX')");
        for (String schema : session.list(functions, row -> row.getString(1))) {
            H2_TABLES.stream()
                    .map(table -> new TableName(schema, table))
                    .forEach(table -> found.put(table, new TableRole(TableRole.Kind.INNER, table)));
        }
        return found;
    }

    static boolean isInnerOfH2(Session session, TableName table) throws SQLException {
        return H2_SCHEMAS.contains(table.schema()) && ofH2(session).containsKey(table);
    }

    static Map<TableName, TableRole> ofSqlite(Session session, Lexer lexer) throws SQLException {
        Map<TableName, TableRole> found = new HashMap<>();
        Set<String> contents = new HashSet<>();
        Map<String, String> virtual = Catalog.pairs(
                session, new Sql("SELECT name, sql FROM sqlite_master WHERE type = 'table' AND rootpage = 0"));
        virtual.forEach((name, sql) -> {
            List<Token> tokens = lexer.tokens(sql);
            int module = Token.find(tokens, 0, "using") + 1;
            boolean isIndex = tokens.get(module).is("fts5vocab", "fts4aux", "fts3tokenize", "dbstat");
            for (int i = module; i + 2 < tokens.size(); i++) {
                if (tokens.get(i).is("content") && tokens.get(i + 1).is("=")) {
                    isIndex = true;
                    contents.add(tokens.get(i + 2).text());
                }
            }
            if (isIndex) {
                found.put(new TableName("", name), new TableRole(TableRole.Kind.INDEX, new TableName("", name)));
            }
        });
        if (!virtual.isEmpty()) {
            Sql shadows = new Sql("SELECT name FROM pragma_table_list WHERE schema = 'main' AND type = 'shadow'");
            // SQLite goes by the name alone, which the user's own table of content may have.
            session.list(shadows, row -> row.getString(1)).stream()
                    .filter(name -> contents.stream().noneMatch(name::equalsIgnoreCase))
                    .forEach(name -> found.put(
                            new TableName("", name),
                            new TableRole(
                                    TableRole.Kind.INNER,
                                    new TableName("", name.substring(0, name.lastIndexOf('_'))))));
        }
        return found;
    }

    /** The row id of an SQLite full-text table, by which other tables refer to its rows; null for any other table. */
    static @Nullable Column fullTextKey(Session session, Lexer lexer, TableName table) throws SQLException {
        Sql query = Sql.of(
                "SELECT sql FROM sqlite_master WHERE type = 'table' AND rootpage = 0 AND name = ?", table.name());
        if (session.list(query, row -> lexer.tokens(row.getString(1))).stream()
                .noneMatch(
                        tokens -> tokens.get(Token.find(tokens, 0, "using") + 1).is("fts3", "fts4", "fts5"))) {
            return null;
        }
        Column.Builder column = Column.builder("rowid");
        column.typeName = "INTEGER";
        column.nullable = false;
        SqliteCodecs.describe(column, List.of());
        return column.build();
    }

    static boolean isInnerOfSqlite(Session session, Lexer lexer, TableName table) throws SQLException {
        TableRole storage =
                table.name().contains("_") ? ofSqlite(session, lexer).get(table) : null;
        return storage != null && storage.kind() == TableRole.Kind.INNER;
    }
}
