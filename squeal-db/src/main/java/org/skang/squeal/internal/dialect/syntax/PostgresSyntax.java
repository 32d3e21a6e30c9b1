package org.skang.squeal.internal.dialect.syntax;

import java.nio.charset.StandardCharsets;
import java.sql.ResultSet;
import java.sql.Types;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.skang.squeal.engine.DatabaseEngine;
import org.skang.squeal.internal.schema.Column;
import org.skang.squeal.internal.sql.Codec;
import org.skang.squeal.internal.sql.Codecs;
import org.skang.squeal.internal.sql.Sql;
import org.skang.value.IsoText;
import org.skang.value.LetterOrder;
import org.skang.value.SearchWords;
import org.skang.value.Type;

/** PostgreSQL's SQL. */
public final class PostgresSyntax extends Syntax {
    private static final String IF_UTF8 = "CASE WHEN getdatabaseencoding() = 'UTF8' THEN ";
    private static final Codec UNTYPED =
            new Codec(ResultSet::getString, (statement, index, text) -> statement.setObject(index, text, Types.OTHER));

    /** Until it is known, text is searched in a slower way that suits any encoding. */
    private volatile boolean isUtf8;

    private final SortTraits sorting = SortTraits.ofPostgres();

    /** For the built-in engine. */
    public PostgresSyntax(DatabaseEngine engine) {
        super(engine);
    }

    /** Notes the database's encoding, which never changes. */
    public void setEncoding(String name) {
        isUtf8 = name.equals("UTF8");
    }

    /** The pattern is ASCII, since the server refuses a parameter that its encoding cannot hold. */
    @Override
    public Sql matches(String expression, TextPattern pattern) {
        if (pattern.text().indexOf('\0') >= 0) {
            return Sql.any(List.of());
        }
        if (isUtf8) {
            String regex =
                    pattern.classes(c -> TextPattern.isPlain(c) ? Character.toString(c) : "\\U%08x".formatted(c));
            return Sql.of(joinable(expression) + " ~ ?", pattern.isWhole() ? "^" + regex + "$" : regex);
        }
        String bytes = pattern.alternatives(
                c -> HexFormat.of().formatHex(Character.toString(c).getBytes(StandardCharsets.UTF_8)));
        return Sql.of(
                joinable("encode(" + utf8(expression) + ", 'hex')") + " ~ ?",
                pattern.isWhole() ? "^" + bytes + "$" : "^(?:..)*" + bytes);
    }

    @Override
    public Sql compareText(String expression, String operator, String text) {
        return text.chars().allMatch(c -> c > 0 && (c < 128 || isUtf8))
                ? super.compareText(expression, operator, text)
                : new Sql(utf8(expression) + operator).value(Codecs.RAW, text.getBytes(StandardCharsets.UTF_8));
    }

    /** Patterns are refused under a collation that ignores case or accents, which the default one never does. */
    @Override
    String joinable(String expression) {
        return "CAST(" + expression + " AS text) COLLATE \"default\"";
    }

    /** Each column's values go as one array. */
    @Override
    public Sql among(List<String> expressions, List<Column> columns, List<List<Object>> tuples) {
        List<String> compared = new ArrayList<>(expressions);
        Sql arrays = new Sql("SELECT * FROM unnest(");
        for (int i = 0; i < columns.size(); i++) {
            Column column = columns.get(i);
            boolean isNamed = column.jdbcType != Types.OTHER || column.typeName.matches("uuid|inet|interval");
            if (!isNamed) {
                compared.set(i, asText(expressions.get(i), column));
            }
            String type = column.type == Type.INTEGER
                    ? "int8"
                    : column.type == Type.DECIMAL ? "numeric" : isNamed ? column.typeName : "text";
            StringJoiner array = new StringJoiner("\",\"", "{\"", "\"}");
            for (List<Object> tuple : tuples) {
                Object value = column.comparison.binder().bound(tuple.get(i));
                String text =
                        value instanceof byte[] bytes ? "\\x" + HexFormat.of().formatHex(bytes) : IsoText.of(value);
                array.add(text.replace("\\", "\\\\").replace("\"", "\\\""));
            }
            arrays.add(i == 0 ? "CAST(" : ", CAST(")
                    .value(UNTYPED, array.toString())
                    .add(" AS " + type + "[])");
        }
        return rowIn(compared, columns).add(arrays).add("))");
    }

    @Override
    public boolean takesArrays() {
        return true;
    }

    @Override
    public @Nullable Sql manyRows(List<Column> columns, List<@Nullable Object[]> values) {
        return new PostgresArrays(UNTYPED).select(columns, values);
    }

    private static String utf8(String expression) {
        return "convert_to(CAST(" + expression + " AS text), 'UTF8')";
    }

    @Override
    public boolean sumsExactly(Column column) {
        // One NaN would make the whole sum NaN.
        return column.type == Type.INTEGER || (column.type == Type.DECIMAL && column.size > 0);
    }

    @Override
    public int rowsPerInsert() {
        return ROWS_PER_INSERT;
    }

    @Override
    public Sql hasWord(String expression, SearchWords.Word word) {
        if (word.plain().indexOf('\0') >= 0) {
            return Sql.any(List.of());
        }
        // The patterns are ASCII, since the server refuses a parameter that its encoding cannot hold.
        String bytes = WordPattern.regex(
                word.plain(),
                some -> some.codePoints()
                        .mapToObj(c -> hex(Character.toString(c)))
                        .collect(Collectors.joining("|", "(?:", ")")),
                "");
        return Sql.of(
                (IF_UTF8 + "CAST(%1$s AS text) COLLATE \"C\" ~ ?"
                                + " ELSE encode(convert_to(CAST(%1$s AS text), 'UTF8'), 'hex') COLLATE \"C\" ~ ? END")
                        .formatted(expression),
                WordPattern.regex(word.plain(), c -> "\\U%08x".formatted(c)),
                "^(?:..)*" + bytes);
    }

    /** Which collations a server has depends on how it was built, so none is relied on. */
    @Override
    public String sortKey(String expression, LetterOrder order) {
        String text = "CAST(" + expression + " AS text) COLLATE \"C\"";
        // As subqueries, the constants are decoded once, and only in an encoding that can hold them.
        String key = translated(
                text, order, constant -> "(SELECT convert_from(decode('" + hex(constant) + "', 'hex'), 'UTF8'))");
        return "(" + IF_UTF8 + key + " ELSE LOWER(" + text + ") END) COLLATE \"C\"";
    }

    private static String hex(String text) {
        return HexFormat.of().formatHex(text.getBytes(StandardCharsets.UTF_8));
    }

    @Override
    public SortTraits sorting() {
        return sorting;
    }

    @Override
    public boolean hasLetterKeys() {
        return isUtf8;
    }
}
