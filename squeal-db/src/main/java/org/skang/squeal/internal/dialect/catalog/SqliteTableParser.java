package org.skang.squeal.internal.dialect.catalog;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.skang.squeal.internal.schema.Check;
import org.skang.squeal.internal.schema.Column;
import org.skang.squeal.internal.schema.TableExtras;
import org.skang.squeal.internal.sql.Lexer;
import org.skang.squeal.internal.sql.Token;

/**
 * A CREATE TABLE statement as SQLite stored it. The pragmas leave out checks, collations, generated columns and the
 * names of constraints, so those are taken from here. SQLite has accepted the text, so it is well formed.
 */
final class SqliteTableParser {
    private final String sql;
    private final List<Token> tokens;

    SqliteTableParser(Lexer lexer, String sql) {
        this.sql = sql;
        tokens = lexer.tokens(sql);
    }

    List<Check> checks() {
        List<Check> checks = new ArrayList<>();
        for (int at = 2; at < tokens.size(); at++) {
            int end = tokens.get(at).is("check") ? Token.find(tokens, at + 2, ")") : -1;
            if (end > 0) {
                checks.add(new Check(nameBefore(tokens, at), Token.source(sql, tokens.subList(at + 2, end))));
            }
        }
        return checks;
    }

    /** The column, with its declared type, its collation and the expression that generates it. */
    Column declare(Column column) {
        List<Token> clause = clauses().stream()
                .filter(each -> !isTableConstraint(each) && each.get(0).text().equals(column.name))
                .findFirst()
                .orElse(List.of());
        int collate = Token.find(clause, 1, "collate");
        int as = Token.find(clause, 1, "as");
        return column.with(declared -> {
            declared.declaredType = column.typeName;
            declared.collation = collate < 0 ? null : Token.source(sql, clause.subList(collate + 1, collate + 2));
            if (as > 0) {
                int end = Token.find(clause, as + 2, ")");
                declared.clauses = "GENERATED ALWAYS " + Token.source(sql, clause.subList(as, end + 1))
                        + (Token.find(clause, end + 1, "stored") > 0 ? " STORED" : "");
            }
        });
    }

    /** The name of the UNIQUE constraint on these columns, or null. */
    @Nullable
    String uniqueName(List<String> columns) {
        return constraintName("unique", "unique", columns);
    }

    /** The name of the foreign key from these columns, or null. */
    @Nullable
    String foreignKeyName(List<String> columns) {
        return constraintName("references", "foreign", columns);
    }

    /** {@code foreignKeys} is how many the pragmas could resolve. */
    TableExtras extras(List<String> triggers, int foreignKeys) {
        Set<String> unsupported = new LinkedHashSet<>();
        if (tokens.get(1).is("virtual")) {
            return new TableExtras("", false, triggers, List.of("a virtual table's module"));
        }
        for (List<Token> clause : clauses()) {
            for (int at = 1; at < clause.size(); at++) {
                Token before = clause.get(at - 1);

                if ((before.is("key") && clause.get(at).is("desc"))
                        || (isTableConstraint(clause)
                                && Token.find(clause, 0, "check") < 0
                                && clause.get(at).is("desc", "collate"))) {
                    unsupported.add("a key with its own order or collation");
                }
            }
        }
        if (tokens.stream().filter(token -> token.is("references")).count() > foreignKeys) {
            unsupported.add("a foreign key to a missing table or column");
        }
        int end = Token.find(tokens, Token.find(tokens, 0, "(") + 1, ")");
        return new TableExtras(
                Token.source(sql, tokens.subList(end + 1, tokens.size())),
                tokens.stream().anyMatch(token -> token.is("autoincrement")),
                triggers,
                List.copyOf(unsupported),
                endings());
    }

    /** Each belongs to the constraint before it. SQLite ignores ON CONFLICT after a check or a bare NULL. */
    private Map<List<String>, String> endings() {
        Map<List<String>, String> endings = new HashMap<>();
        for (List<Token> clause : clauses()) {
            List<String> columns = columnsOf(clause).stream().map(Token::text).toList();
            String kind = "";
            for (int at = 0; at < clause.size() - 1; at++) {
                Token token = clause.get(at);
                if (token.is("primary", "unique", "check", "null")) {
                    kind = token.is("null") && !clause.get(at - 1).is("not") ? "" : token.text();
                } else if (token.is("on") && clause.get(at + 1).is("conflict")) {
                    endings.put(TableExtras.constraint(kind, columns), Token.source(sql, clause.subList(at, at + 3)));
                } else if (token.is("initially")
                        && clause.get(at + 1).is("deferred")
                        && !clause.get(at - 2).is("not")) {
                    endings.put(TableExtras.constraint("references", columns), "DEFERRABLE INITIALLY DEFERRED");
                }
            }
        }
        return endings;
    }

    /** The column that a clause declares, or those that a table's constraint lists first. */
    private static List<Token> columnsOf(List<Token> clause) {
        int open = Token.find(clause, 0, "(");
        return isTableConstraint(clause) && open > 0
                ? Token.split(clause.subList(open + 1, Token.find(clause, open + 1, ")")), ",").stream()
                        .map(key -> key.get(0))
                        .toList()
                : clause.subList(0, 1);
    }

    /** The columns' declarations and the table's constraints. */
    private List<List<Token>> clauses() {
        int open = Token.find(tokens, 0, "(");
        return open < 0 || tokens.get(1).is("virtual")
                ? List.of()
                : Token.split(tokens.subList(open + 1, Token.find(tokens, open + 1, ")")), ",");
    }

    private @Nullable String constraintName(String inColumn, String inTable, List<String> columns) {
        for (List<Token> clause : clauses()) {
            boolean isOfTable = isTableConstraint(clause);
            int at = Token.find(clause, 0, isOfTable ? inTable : inColumn);
            if (at < 0) {
                continue;
            }
            int open = Token.find(clause, at, "(");
            List<List<Token>> named = isOfTable
                    ? Token.split(clause.subList(open + 1, Token.find(clause, open + 1, ")")), ",")
                    : List.of(clause);
            if (named.size() == columns.size()
                    && IntStream.range(0, named.size())
                            .allMatch(i -> named.get(i).get(0).text().equalsIgnoreCase(columns.get(i)))) {
                return nameBefore(clause, at);
            }
        }
        return null;
    }

    private static boolean isTableConstraint(List<Token> clause) {
        return clause.get(0).is("constraint", "primary", "unique", "check", "foreign");
    }

    private static @Nullable String nameBefore(List<Token> tokens, int at) {
        return at >= 2 && tokens.get(at - 2).is("constraint")
                ? tokens.get(at - 1).text()
                : null;
    }
}
