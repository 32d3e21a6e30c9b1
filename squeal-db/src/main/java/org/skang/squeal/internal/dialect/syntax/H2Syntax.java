package org.skang.squeal.internal.dialect.syntax;

import java.math.BigDecimal;
import java.sql.Types;
import java.util.HexFormat;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.skang.squeal.engine.DatabaseEngine;
import org.skang.squeal.internal.schema.Column;
import org.skang.squeal.internal.sql.Sql;
import org.skang.value.IsoText;
import org.skang.value.LetterOrder;
import org.skang.value.SearchWords;

/** H2's SQL. */
public final class H2Syntax extends Syntax {

    private final SortTraits sorting = SortTraits.ofH2();

    /** For the built-in engine. */
    public H2Syntax(DatabaseEngine engine) {
        super(engine);
    }

    /** As a parameter, the pattern would be compiled again for each row. */
    @Override
    public Sql matches(String expression, TextPattern pattern) {
        return new Sql("CAST(" + expression + " AS VARCHAR) REGEXP '" + pattern.regex() + "'");
    }

    /** H2 indexes a list of constants, but goes through parameters and arrays again for each row. */
    @Override
    public Sql among(List<String> expressions, List<Column> columns, List<List<Object>> tuples) {
        String key = key(columns, i -> columns.get(i).comparison.of(expressions.get(i)));
        return new Sql(tuples.stream()
                .map(tuple -> key(columns, i -> constant(columns.get(i), tuple.get(i))))
                .collect(Collectors.joining(",", key + " IN (", ")")));
    }

    /** Several columns are an array of texts, since in a list of rows H2 converts one column to the type of another. */
    private static String key(List<Column> columns, IntFunction<String> part) {
        return columns.size() == 1
                ? part.apply(0)
                : IntStream.range(0, columns.size())
                        .mapToObj(i -> sameIfEqual(columns.get(i)).formatted(part.apply(i)))
                        .collect(Collectors.joining(",", "ARRAY[", "]"));
    }

    private static String sameIfEqual(Column column) {
        if (column.hasOffset) {
            return "CAST(%s AT TIME ZONE 'UTC' AS VARCHAR)";
        }
        if (column.jdbcType == Types.CHAR) {
            return "CAST(RTRIM(%s) AS VARCHAR)";
        }
        return switch (column.type) {
            case BYTES -> "RAWTOHEX(%s)";
            case DECIMAL -> "CAST(CAST(%s AS DECFLOAT) AS VARCHAR)";
            default ->
                column.typeName.equals("VARCHAR_IGNORECASE") ? "CAST(UPPER(%s) AS VARCHAR)" : "CAST(%s AS VARCHAR)";
        };
    }

    /** Nothing but letters, digits and escapes comes of the value. */
    private static String constant(Column column, Object given) {
        Object value = column.comparison.binder().bound(given);

        if (value instanceof Long || value instanceof BigDecimal) {
            return IsoText.of(value);
        }
        if (value instanceof byte[] bytes) {
            return "X'" + HexFormat.of().formatHex(bytes) + "'";
        }
        String text = IsoText.of(value)
                .chars()
                .mapToObj(c -> TextPattern.isPlain(c)
                        ? Character.toString(c)
                        : "\\" + HexFormat.of().toHexDigits((char) c))
                .collect(Collectors.joining());
        return "CAST(U&'" + text + "' AS " + widest(column) + ")";
    }

    /** A type that compares as the column's does, and rounds no value. */
    private static String widest(Column column) {
        String zone = column.hasOffset ? " WITH TIME ZONE" : "";
        return switch (column.type) {
            case INTEGER -> "BIGINT";

            case TIME -> "TIME(9)" + zone;
            case DATETIME -> "TIMESTAMP(9)" + zone;

            case STRING -> column.typeName.matches("UUID|VARCHAR_IGNORECASE") ? column.typeName : "VARCHAR";
            default -> column.typeName;
        };
    }

    @Override
    public int rowsPerInsert() {
        return ROWS_PER_INSERT;
    }

    /** Java tries a long class member by member, so ASCII is kept out of it. */
    @Override
    public Sql hasWord(String expression, SearchWords.Word word) {
        String regex = WordPattern.regex(
                word.plain(),
                some -> "(?=[\\x{80}-\\x{10ffff}" + ascii(some) + "])" + WordPattern.oneOf(some, WordPattern::escape),
                WordPattern.marks(WordPattern::escape));
        return new Sql("CAST(" + expression + " AS VARCHAR) REGEXP '" + regex + "'");
    }

    private static String ascii(String characters) {
        return characters
                .chars()
                .filter(c -> c < 128)
                .mapToObj(WordPattern::escape)
                .collect(Collectors.joining());
    }

    @Override
    public String sortKey(String expression, LetterOrder order) {
        return translated("CAST(" + expression + " AS VARCHAR)", order, Syntax::quoted);
    }

    @Override
    public SortTraits sorting() {
        return sorting;
    }

    @Override
    public boolean indexesAlternatives() {
        return false;
    }

    @Override
    public boolean hasLetterKeys() {
        return true;
    }
}
