package org.skang.squeal.internal.dialect.syntax;

import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.skang.squeal.engine.DatabaseEngine;
import org.skang.squeal.internal.schema.Column;
import org.skang.squeal.internal.schema.Table;
import org.skang.squeal.internal.schema.TableName;
import org.skang.squeal.internal.sql.Lexer;
import org.skang.squeal.internal.sql.Sql;
import org.skang.value.DatePeriod;
import org.skang.value.LetterOrder;
import org.skang.value.SearchWords;
import org.skang.value.Type;

/**
 * The SQL fragments that differ between engines, except DDL. What {@link DatabaseEngine} covers is delegated to it;
 * the subclasses hold what only the built-in engines vary. Thread-safe.
 */
public class Syntax {
    static final int ROWS_PER_INSERT = 100;

    /** A sort key is made of this many characters, so that long notes cost no more than names. */
    public static final int SORTED_LENGTH = 100;

    private final DatabaseEngine engine;

    /** How an INSERT gives back generated keys. */
    public enum KeyRetrieval {
        /** From {@code getGeneratedKeys}, once for a whole batch. */
        BATCH,
        /** From {@code getGeneratedKeys}, after each statement. */
        EACH_STATEMENT,
        /** An identity as with BATCH. Any other default has to be worked out before the insert. */
        IDENTITY_ONLY,
        /** From a RETURNING clause. */
        RETURNING
    }

    /** Standard SQL, as the engine amends it. */
    public Syntax(DatabaseEngine engine) {
        this.engine = engine;
    }

    /** Cuts this engine's SQL into tokens. */
    public Lexer lexer() {
        return new Lexer(false, false);
    }

    /** How the engine sorts. */
    public SortTraits sorting() {
        return SortTraits.UNKNOWN;
    }

    /** Whether an index serves a condition such as {@code (a = ? AND b = ?) OR (a = ? AND b = ?)}. */
    public boolean indexesAlternatives() {
        return true;
    }

    /** A name, quoted. */
    public final String quote(String name) {
        return engine.quote(name);
    }

    /** A column's name for an expression, quoted so that it is an error if there is no such column. */
    public String column(String name) {
        return quote(name);
    }

    /** A table's name with its schema, quoted. */
    public final String quote(TableName table) {
        return (table.schema().isEmpty() ? "" : quote(table.schema()) + ".") + quote(table.name());
    }

    /** Columns' names, quoted and with commas between. */
    public final String quote(List<Column> columns) {
        return columns.stream().map(column -> quote(column.name)).collect(Collectors.joining(", "));
    }

    /** How to spell a new name so that SQL can use it without quotes. */
    public final String fold(String name) {
        return engine.fold(name);
    }

    /** The end of a query that takes some of its rows. */
    public final String limit(long offset, long count) {
        return engine.limit(offset, count);
    }

    /** An expression that has the column's type, as text. */
    public final String asText(String expression, Column column) {
        return engine.asText(expression, column.jdbcType);
    }

    /** The number of bytes in a binary expression. */
    public final String byteLength(String expression) {
        return engine.byteLength(expression);
    }

    /** Texts joined by spaces, leaving out those that are NULL. */
    public final String joinWithSpaces(List<String> texts) {
        return engine.joinWithSpaces(texts.stream().map(this::joinable).toList());
    }

    /** What makes a query lock its rows. */
    public final String forUpdate() {
        return engine.forUpdate();
    }

    /** What follows the table's name in an INSERT of nothing but defaults. */
    public final String defaultValues(Table table) {
        return engine.defaultValues(quote(table.columns().get(0).name));
    }

    /** How to get the values that an INSERT generates for these columns. */
    public KeyRetrieval keyRetrieval(List<Column> wanted) {
        return engine.returnsBatchKeys() ? KeyRetrieval.BATCH : KeyRetrieval.EACH_STATEMENT;
    }

    /** What follows an expression in ORDER BY, such that NULL is the least value. */
    public String direction(boolean descending, boolean nullable) {
        return descending ? " DESC" + (nullable ? " NULLS LAST" : "") : nullable ? " NULLS FIRST" : "";
    }

    /** Whether a text expression contains, or is, some literal text, in any letter case. */
    public final Sql matches(String expression, String text, boolean whole) {
        return matches(expression, TextPattern.anyCase(text, whole));
    }

    /** Whether a text expression fits a pattern, whatever its collation. Standard SQL can only leave the cases to the engine. */
    public Sql matches(String expression, TextPattern pattern) {
        String literal = pattern.text().replaceAll("[!%_]", "!$0");
        return Sql.of(
                "LOWER(" + expression + ") LIKE LOWER(?) ESCAPE '!'",
                pattern.isWhole() ? literal : "%" + literal + "%");
    }

    /** Compares a text expression with text that its encoding may be unable to hold. */
    public Sql compareText(String expression, String operator, String text) {
        return Sql.of(expression + operator + "?", text);
    }

    /** A text expression in a form that can be joined to any other, whatever their collations. */
    String joinable(String expression) {
        return expression;
    }

    /**
     * Whether some columns hold one of any number of tuples, which have no nulls. It is null if the engine has no better way
     * than a parameter for each value.
     */
    public @Nullable Sql among(List<String> expressions, List<Column> columns, List<List<Object>> tuples) {
        return null;
    }

    /** The start of {@code (a, b) IN (...)}, with each column in the form that it is compared in. */
    static Sql rowIn(List<String> expressions, List<Column> columns) {
        return new Sql(IntStream.range(0, columns.size())
                .mapToObj(i -> columns.get(i).comparison.of(expressions.get(i)))
                .collect(Collectors.joining(", ", "(", ") IN (")));
    }

    /** What to group by so that two dates in a group are always in one period. A period may take several groups. */
    public List<String> withinPeriod(String date, Column column, DatePeriod period) {
        if (column.hasOffset) {
            // Every zone's midnight is on a quarter of an hour, so the session's zone does not matter.
            return List.of("FLOOR(EXTRACT(EPOCH FROM " + date + ") / 900)");
        }
        return Stream.of("YEAR", "MONTH", "DAY")
                .limit(
                        switch (period) {
                            case YEAR -> 1;
                            case QUARTER, MONTH -> 2;
                            case WEEK, DAY -> 3;
                        })
                .map(part -> "EXTRACT(" + part + " FROM " + date + ")")
                .toList();
    }

    /** Whether SUM over this column is exact. */
    public boolean sumsExactly(Column column) {
        return column.type != Type.NUMBER;
    }

    /** What comes before VALUES so that an identity that is always generated takes the value given. */
    public String overridingIdentity() {
        return " OVERRIDING SYSTEM VALUE";
    }

    /** Whether {@link #manyRows} ever gives a query. */
    public boolean takesArrays() {
        return false;
    }

    /**
     * A query that gives an INSERT many rows, in order, more cheaply than VALUES would. Null if there is none for these.
     *
     * @param values for each column, its value in each row
     */
    public @Nullable Sql manyRows(List<Column> columns, List<@Nullable Object[]> values) {
        return null;
    }

    /** How many rows to put in one INSERT. More than one only where generated keys come back in the rows' order. */
    public int rowsPerInsert() {
        return 1;
    }

    /** An expression that gives values like the column's, made to give a type. Decimals are rounded unless the scale is -1. */
    public String convert(String expression, Column found, Type wanted, int scale) {
        if (wanted == Type.DECIMAL) {
            String exact = found.type == wanted
                    ? expression
                    : "CAST(" + expression + " AS DECIMAL(38, " + (found.type == Type.INTEGER ? 0 : 10) + "))";
            return scale < 0 ? exact : "ROUND(" + exact + ", " + scale + ")";
        }
        return found.type == wanted
                ? expression
                : wanted == Type.STRING
                        ? asText(expression, found)
                        : wanted == Type.DATE ? "CAST(" + expression + " AS DATE)" : expression;
    }

    /** Whether a text expression has a word, whatever its case and accents. Standard SQL has to heed the accents. */
    public Sql hasWord(String expression, SearchWords.Word word) {
        return matches(expression, word.typed(), false);
    }

    /** What to order a text expression by, so that it follows a language's alphabet as far as the engine can. */
    public String sortKey(String expression, LetterOrder order) {
        return "LOWER(" + expression + ")";
    }

    /** Whether {@link #sortKey} is the {@link LetterOrder#key} of the text's start, which Java works out far sooner. */
    public boolean hasLetterKeys() {
        return false;
    }

    /** A {@link LetterOrder#key}, for engines that have TRANSLATE. */
    static String translated(String expression, LetterOrder order, UnaryOperator<String> constant) {
        return replaced(
                "TRANSLATE(LEFT(%s, %s), %s, %s)"
                        .formatted(
                                expression,
                                SORTED_LENGTH,
                                constant.apply(order.letters()),
                                constant.apply(order.substitutes())),
                order.replacements(),
                constant);
    }

    /** An expression with some constant parts replaced. */
    static String replaced(
            String expression, List<Map.Entry<String, String>> replacements, UnaryOperator<String> constant) {
        String replaced = expression;
        for (Map.Entry<String, String> each : replacements) {
            replaced = "REPLACE(" + replaced + ", " + constant.apply(each.getKey()) + ", "
                    + constant.apply(each.getValue()) + ")";
        }
        return replaced;
    }

    /** One of an alphabet's texts as a constant. They have no quotes, and never come from a user. */
    static String quoted(String letters) {
        return "'" + letters + "'";
    }
}
