package org.skang.squeal.internal.dialect.catalog;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.sql.SQLException;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.skang.squeal.engine.DatabaseEngine;
import org.skang.squeal.internal.dialect.syntax.Syntax;
import org.skang.squeal.internal.schema.Column;
import org.skang.squeal.internal.schema.TableName;
import org.skang.squeal.internal.sql.Session;
import org.skang.squeal.internal.sql.Sql;
import org.skang.squeal.internal.sql.Token;

/** Where the schema of MySQL 8 is not read as MariaDB's is. */
public final class MySqlCatalog extends MariaDbCatalog {
    private static final String CHECKS = """
            SELECT c.constraint_name, c.check_clause
            FROM information_schema.table_constraints t JOIN information_schema.check_constraints c
              ON c.constraint_schema = t.constraint_schema AND c.constraint_name = t.constraint_name
            WHERE t.table_schema = ? AND t.table_name = ? AND t.constraint_type = 'CHECK' AND t.enforced = 'YES'""";

    /** Reads nothing yet. */
    public MySqlCatalog(DatabaseEngine engine, Syntax syntax) {
        super(engine, syntax);
    }

    @Override
    public DefinitionReader definitions() {
        return new MySqlDefinitionReader(this);
    }

    @Override
    public Map<String, String> checks(Session session, TableName table) throws SQLException {
        Map<String, String> checks = pairs(session, Sql.of(CHECKS, table.schema(), table.name()));
        checks.replaceAll((name, clause) -> {
            String sql = expression(clause);
            return Token.source(sql, Token.unwrap(syntax.lexer().tokens(sql)));
        });
        return checks;
    }

    /** MySQL lists a key even if the user may not see its columns. */
    @Override
    public List<String> primaryKey(Session session, TableName table) throws SQLException {
        List<String> key = super.primaryKey(session, table);
        return columns(session, table).stream()
                        .map(column -> column.name)
                        .toList()
                        .containsAll(key)
                ? key
                : List.of();
    }

    /** MySQL lists a constant without its quotes. */
    @Override
    @Nullable
    String defaultSql(@Nullable String listed, String type, String extra) {
        if (listed == null || type.matches("(?s)(\\w*int|bit|decimal|float|double|year)\\b.*")) {
            return listed == null ? null : expression(listed);
        }
        if (extra.contains("DEFAULT_GENERATED") || (type.contains("binary(") && listed.matches("0x\\p{XDigit}+"))) {
            return expression(listed);
        }
        return "'" + listed.replace("\\", "\\\\").replace("'", "''") + "'";
    }

    /** The catalog escapes an expression once too often, shows its UTF-8 as Latin-1, and names each string's character set. */
    String expression(String listed) {
        String plain = listed.replaceAll("(?s)\\\\(.)", "$1");
        String decoded = new String(plain.getBytes(ISO_8859_1), UTF_8);
        StringBuilder sql =
                new StringBuilder(new String(decoded.getBytes(UTF_8), ISO_8859_1).equals(plain) ? decoded : plain);
        List<Token> tokens = syntax.lexer().tokens(sql.toString());
        for (int i = tokens.size() - 1; i > 0; i--) {
            Token before = tokens.get(i - 1);
            if (tokens.get(i).kind() == Token.Category.STRING
                    && before.kind() == Token.Category.WORD
                    && before.text().startsWith("_")) {
                sql.delete(before.start(), before.end());
            }
        }
        return sql.toString();
    }

    /** MySQL lacks the statements that would tell. */
    @Override
    void mendColumns(Session session, TableName table, List<Column.Builder> columns) {}
}
