package org.skang.squeal.internal.ddl;

import java.sql.SQLException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.skang.squeal.internal.schema.Column;
import org.skang.squeal.internal.schema.TableDefinition;
import org.skang.squeal.internal.schema.TableName;
import org.skang.squeal.internal.sql.Session;
import org.skang.squeal.internal.sql.Sql;
import org.skang.squeal.internal.sql.SqlFunction;
import org.skang.squeal.internal.sql.SquealMessages;
import org.skang.squeal.internal.sql.Token;

/** MariaDB commits each statement, but makes one whole or not at all. So a table's changes go into as few as can be. */
final class MariaDbAlterations extends Alterations {
    private static final String LOCK = "CONCAT('skang_schema_', MD5(COALESCE(DATABASE(), '')))";

    MariaDbAlterations(Ddl ddl) {
        super(ddl);
    }

    @Override
    public boolean locksOutOtherProcesses() {
        return true;
    }

    @Override
    public <T> T locked(Session session, SqlFunction<Session, T> work) throws SQLException {
        if (session.queryLong(new Sql("SELECT GET_LOCK(" + LOCK + ", 600)")) != 1) {
            throw new SQLException(SquealMessages.get("schema.busy"));
        }
        try {
            return work.run(session);
        } finally {
            session.command("DO RELEASE_LOCK(" + LOCK + ")");
        }
    }

    @Override
    public List<String> between(List<TableDefinition> current, List<TableDefinition> wanted) {
        List<String> joined = new ArrayList<>();
        Set<String> named = new HashSet<>();
        for (String statement : super.between(current, wanted)) {
            String start = wanted.stream()
                    .map(table -> ddl.alter(table.name()))
                    .filter(statement::startsWith)
                    .findFirst()
                    .orElse("");
            String clause = statement.substring(start.length());
            String subject = subject(clause);
            int last = joined.size() - 1;
            if (!start.isEmpty() && last >= 0 && joined.get(last).startsWith(start) && !named.contains(subject)) {
                joined.set(last, joined.get(last) + ",\n  " + clause);
            } else {
                joined.add(statement);
                named.clear();
            }
            named.add(subject);
        }
        return joined;
    }

    @Override
    public String renameTable(TableName table, TableName to) {
        return ddl.alter(table) + "RENAME TO " + syntax.quote(to);
    }

    @Override
    public List<String> renameColumns(TableName table, Map<String, String> names) {
        return names.isEmpty()
                ? List.of()
                : List.of(names.entrySet().stream()
                        .map(name -> renaming(name.getKey(), name.getValue()))
                        .collect(Collectors.joining(", ", ddl.alter(table), "")));
    }

    @Override
    String exactly(String text) {
        String key = ddl.typeFor(Column.builder("").build(), true);
        return "CONVERT(" + text + " USING utf8mb4)" + key.substring(key.indexOf(" COLLATE"));
    }

    /** The column or constraint that a clause is about, which one statement may not name twice. */
    private String subject(String clause) {
        return syntax.lexer().tokens(clause).stream()
                .takeWhile(token -> !token.is("("))
                .filter(token -> token.kind() == Token.Category.QUOTED_NAME)
                .map(Token::text)
                .findFirst()
                .orElse(clause);
    }

    @Override
    public HistoryDdl history(String schema) {
        return new MariaDbHistoryDdl(ddl, schema);
    }
}
