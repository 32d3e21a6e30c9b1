package org.skang.squeal.internal.dialect.catalog;

import java.sql.SQLException;
import java.util.List;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;
import org.skang.squeal.internal.dialect.syntax.Syntax;
import org.skang.squeal.internal.schema.Column;
import org.skang.squeal.internal.schema.TableName;
import org.skang.squeal.internal.sql.Session;
import org.skang.squeal.internal.sql.Sql;
import org.skang.squeal.internal.sql.Token;

/**
 * Puts back the four-byte characters, such as emoji, that MariaDB's catalog shows as question marks. It asks nothing
 * about text that has no question mark.
 */
final class MariaDbWideText {
    /** The errors for a table and for a column that the user has no right to. Such a user cannot redefine it either. */
    private static final List<Integer> DENIED = List.of(1142, 1143);

    private static final String WIDE = "[\\x{10000}-\\x{10FFFF}]";

    private final Session session;
    private final Syntax syntax;
    private final String table;
    private @Nullable List<String> lines;

    MariaDbWideText(Session session, Syntax syntax, TableName table) {
        this.session = session;
        this.syntax = syntax;
        this.table = syntax.quote(table);
    }

    /** Mends a column's members and its default. */
    void mend(Column.Builder column) throws SQLException {
        if (column.typeName.matches("(?s)(enum|set)\\(.*\\?.*")) {
            column.typeName = members(column);
        }
        String listed = column.defaultSql;
        if (listed == null || !listed.contains("?")) {
            return;
        }
        if (listed.startsWith("'") && column.typeName.matches("(?s)(char|varchar|enum|set)\\(.*")) {
            // DEFAULT() needs a row, and counting gives one even for an empty table.
            String name = syntax.quote(column.name);
            String value = ask(
                    "SET STATEMENT sql_mode = '' FOR SELECT DEFAULT(" + name + ") FROM (SELECT COUNT(*), " + name
                            + " FROM " + table + " WHERE FALSE) one",
                    1);
            column.defaultSql = value == null ? listed : literal(value);
        } else {
            column.defaultSql = expression(listed, column.name, " DEFAULT ");
        }
    }

    /** An expression as SHOW CREATE TABLE has it, after a keyword in the line of a column or a constraint. */
    String expression(String listed, String owner, String keyword) throws SQLException {
        if (!listed.contains("????")) {
            return listed;
        }
        if (lines == null) {
            String statement = ask("SHOW CREATE TABLE " + table, 2);
            lines = statement == null ? List.of() : statement.lines().toList();
        }
        String name = syntax.quote(owner) + " ";
        for (String line : lines) {
            // The catalog has a mark for each byte, so padding gives both forms the same positions.
            String masked = line.replaceAll(WIDE, "????");
            int at = masked.indexOf(listed, masked.indexOf(keyword));
            if (at >= 0 && (line.startsWith("  " + name) || line.startsWith("  CONSTRAINT " + name))) {
                return line.replaceAll(WIDE, "$0\0\0")
                        .substring(at, at + listed.length())
                        .replace("\0", "");
            }
        }
        return listed;
    }

    /** No statement lists them truly, but a variable of the column's type takes each by its number. */
    private String members(Column.Builder column) throws SQLException {
        boolean isSet = column.typeName.startsWith("set");
        StringJoiner type = new StringJoiner(",", isSet ? "set(" : "enum(", ")");
        List<Token> members = syntax.lexer().tokens(column.typeName).stream()
                .filter(token -> token.kind() == Token.Category.STRING)
                .toList();
        for (int i = 0; i < members.size(); i++) {
            String listed = Token.source(column.typeName, members.subList(i, i + 1));
            String value = !listed.contains("?")
                    ? null
                    : ask(
                            "BEGIN NOT ATOMIC DECLARE found TYPE OF " + table + "." + syntax.quote(column.name)
                                    + " DEFAULT " + (isSet ? "1 << " + i : String.valueOf(i + 1))
                                    + "; SELECT found; END",
                            1);
            type.add(value == null ? listed : literal(value));
        }
        return type.toString();
    }

    private @Nullable String ask(String sql, int column) throws SQLException {
        try {
            return session.list(new Sql(sql), row -> row.getString(column)).get(0);
        } catch (SQLException e) {
            if (!DENIED.contains(e.getErrorCode())) {
                throw e;
            }
            return null;
        }
    }

    private static String literal(String value) {
        return "'" + value.replace("\\", "\\\\").replace("'", "''") + "'";
    }
}
