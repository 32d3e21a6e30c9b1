package org.skang.squeal.internal.dialect.syntax;

import java.util.List;
import org.skang.squeal.engine.DatabaseEngine;
import org.skang.squeal.internal.schema.Column;
import org.skang.squeal.internal.sql.Lexer;
import org.skang.squeal.internal.sql.Sql;
import org.skang.value.LetterOrder;
import org.skang.value.SearchWords;

/** MariaDB's SQL. */
public class MariaDbSyntax extends Syntax {
    private final SortTraits sorting = SortTraits.ofMariaDb();

    /** For the built-in engine. */
    public MariaDbSyntax(DatabaseEngine engine) {
        super(engine);
    }

    @Override
    public Lexer lexer() {
        return new Lexer(true, false);
    }

    @Override
    public String direction(boolean descending, boolean nullable) {
        return descending ? " DESC" : "";
    }

    /** The column's own collation might ignore accents, or be case-sensitive. */
    @Override
    public Sql matches(String expression, TextPattern pattern) {
        return Sql.of(joinable(expression) + " COLLATE utf8mb4_bin REGEXP ?", pattern.regex());
    }

    @Override
    public Sql compareText(String expression, String operator, String text) {
        return super.compareText(joinable(expression) + " COLLATE utf8mb4_unicode_520_ci", operator, text);
    }

    @Override
    String joinable(String expression) {
        return "CONVERT(" + expression + " USING utf8mb4)";
    }

    /** The driver writes the values into the statement, so there can be any number. */
    @Override
    public Sql among(List<String> expressions, List<Column> columns, List<List<Object>> tuples) {
        Sql in = rowIn(expressions, columns);
        String before = "(";
        for (List<Object> tuple : tuples) {
            for (int i = 0; i < tuple.size(); i++) {
                in.add(i == 0 ? before : ",").value(columns.get(i).comparison, tuple.get(i));
            }
            before = "),(";
        }
        return in.add("))");
    }

    @Override
    public String overridingIdentity() {
        return "";
    }

    /** The driver returns only the auto-increment value. */
    @Override
    public KeyRetrieval keyRetrieval(List<Column> wanted) {
        return wanted.size() == 1 && wanted.get(0).isIdentity ? KeyRetrieval.BATCH : KeyRetrieval.RETURNING;
    }

    @Override
    public Sql hasWord(String expression, SearchWords.Word word) {
        return Sql.of(
                "CONVERT(" + expression + " USING utf8mb4) COLLATE utf8mb4_bin REGEXP ?",
                WordPattern.regex(word.plain(), WordPattern::escape));
    }

    /** It has no TRANSLATE, but collations for most languages that have letters of their own. */
    @Override
    public String sortKey(String expression, LetterOrder order) {
        String collation =
                switch (order.language()) {
                    case "cs" -> "czech";
                    case "da", "nb", "nn", "no" -> "danish";
                    case "es" -> "spanish";
                    case "et" -> "estonian";
                    case "fi", "sv" -> "swedish";
                    case "hr" -> "croatian";
                    case "hu" -> "hungarian";
                    case "is" -> "icelandic";
                    case "lt" -> "lithuanian";
                    case "lv" -> "latvian";
                    case "pl" -> "polish";
                    case "ro" -> "romanian";
                    case "sk" -> "slovak";
                    case "sl" -> "slovenian";
                    case "tr" -> "turkish";
                    case "vi" -> "vietnamese";
                    default -> "unicode_520";
                };
        return "LEFT(CONVERT(" + expression + " USING utf8mb4), " + SORTED_LENGTH + ") COLLATE utf8mb4_" + collation
                + "_ci";
    }

    @Override
    public SortTraits sorting() {
        return sorting;
    }
}
