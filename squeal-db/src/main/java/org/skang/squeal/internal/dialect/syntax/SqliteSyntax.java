package org.skang.squeal.internal.dialect.syntax;

import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.skang.squeal.engine.DatabaseEngine;
import org.skang.squeal.internal.schema.Column;
import org.skang.squeal.internal.sql.Lexer;
import org.skang.squeal.internal.sql.Sql;
import org.skang.value.Accents;
import org.skang.value.Bytes;
import org.skang.value.DatePeriod;
import org.skang.value.IsoText;
import org.skang.value.LetterOrder;
import org.skang.value.SearchWords;
import org.skang.value.Type;

/** SQLite's SQL. */
public final class SqliteSyntax extends Syntax {
    private final SortTraits sorting = SortTraits.ofSqlite();

    /** For the built-in engine. */
    public SqliteSyntax(DatabaseEngine engine) {
        super(engine);
    }

    @Override
    public Lexer lexer() {
        return new Lexer(false, true);
    }

    /** A name in double quotes that is no column's would be taken for a string. */
    @Override
    public String column(String name) {
        return "`" + name.replace("`", "``") + "`";
    }

    /** LIKE and LOWER fold only ASCII here. */
    @Override
    public Sql matches(String expression, TextPattern pattern) {
        String glob = pattern.classes(c -> "*?[".indexOf(c) >= 0 ? "[" + (char) c + "]" : Character.toString(c));
        return pattern.text().indexOf('\0') >= 0
                ? Sql.any(List.of())
                : Sql.of(expression + " GLOB ?", pattern.isWhole() ? glob : "*" + glob + "*");
    }

    /** The tuples go as one JSON array. */
    @Override
    public Sql among(List<String> expressions, List<Column> columns, List<List<Object>> tuples) {
        StringJoiner rows = new StringJoiner(",", "[", "]");
        for (List<Object> tuple : tuples) {
            rows.add(IntStream.range(0, columns.size())
                    .mapToObj(i -> json(columns.get(i).comparison.binder().bound(tuple.get(i))))
                    .collect(Collectors.joining(",", "[", "]")));
        }
        String list = IntStream.range(0, columns.size())
                .mapToObj(i -> columns.get(i)
                        .comparison
                        .placeholder()
                        .replace(
                                "?",
                                "iif(json_type(value, '$[%1$s]') = 'array', unhex(value ->> %1$s ->> 0), value ->> %1$s)"
                                        .formatted(i)))
                .collect(Collectors.joining(", "));
        return rowIn(expressions, columns).add(Sql.of("SELECT " + list + " FROM json_each(?))", rows.toString()));
    }

    /** Bytes are an array of their hexadecimal text. */
    private static String json(Object value) {
        String text = IsoText.of(value);
        if (value instanceof Number || value instanceof Boolean) {
            return text;
        }
        String quoted = text.chars()
                .mapToObj(c -> c < ' ' || c == '"' || c == '\\' ? "\\u%04x".formatted(c) : String.valueOf((char) c))
                .collect(Collectors.joining("", "\"", "\""));
        return value instanceof Bytes ? "[" + quoted + "]" : quoted;
    }

    @Override
    public boolean sumsExactly(Column column) {
        return false;
    }

    @Override
    public String overridingIdentity() {
        return "";
    }

    /** The driver returns the row id whatever the key is, and nothing for a batch. */
    @Override
    public KeyRetrieval keyRetrieval(List<Column> wanted) {
        return KeyRetrieval.RETURNING;
    }

    /** Decimals are worked out as doubles here, so the digits that a double does not keep are rounded away. */
    @Override
    public String convert(String expression, Column found, Type wanted, int scale) {
        String exact = "round(v, max(0, min(9, 15 - length(CAST(abs(v) AS INTEGER)))))";
        return switch (wanted) {
            case DECIMAL ->
                "(SELECT CASE typeof(v) WHEN 'real' THEN " + (scale < 0 ? exact : "round(" + exact + ", " + scale + ")")
                        + " ELSE CAST(v AS NUMERIC) END FROM (SELECT " + expression + " AS v))";
            case STRING -> "CAST(" + expression + " AS TEXT)";
            default -> expression;
        };
    }

    /** Local text goes by its day, and a count since 1970 by a step that divides a day. Anything else stands alone. */
    @Override
    public List<String> withinPeriod(String date, Column column, DatePeriod period) {
        return List.of(("CASE WHEN typeof(@) = 'integer' AND @ > 100000000 THEN @ - @ % 900"
                        + " WHEN date(@) = substr(@, 1, 10) AND substr(@, 12) NOT GLOB '*[^0-9:.]*' THEN date(@) ELSE @ END")
                .replace("@", date));
    }

    /** A GLOB has no alternatives, so ligatures and separate accents are first taken out of the few texts that have any. */
    @Override
    public Sql hasWord(String expression, SearchWords.Word word) {
        List<Map.Entry<String, String>> ligatures = Accents.LIGATURES.stream()
                .flatMap(ligature -> Accents.variants(ligature.getKey().charAt(0))
                        .codePoints()
                        .mapToObj(c -> Map.entry(Character.toString(c), ligature.getValue())))
                .toList();
        String plain = ("CASE WHEN octet_length(%1$s) > length(%1$s) AND %1$s GLOB '*[%2$s%3$c-%4$c]*' THEN"
                        + " (WITH RECURSIVE skang_text(t, n) AS (SELECT %5$s, unicode('%3$c')"
                        + " UNION ALL SELECT replace(t, char(n), ''), n + 1 FROM skang_text WHERE n <= unicode('%4$c'))"
                        + " SELECT t FROM skang_text WHERE n > unicode('%4$c')) ELSE %1$s END")
                .formatted(
                        expression,
                        ligatures.stream().map(Map.Entry::getKey).collect(Collectors.joining()),
                        Accents.FIRST_MARK,
                        Accents.LAST_MARK,
                        replaced(expression, ligatures, Syntax::quoted));
        String glob = word.plain()
                .codePoints()
                .mapToObj(Accents::variants)
                .map(some -> some.length() > 1 || "*?[".contains(some) ? "[" + some + "]" : some)
                .collect(Collectors.joining("", "*", "*"));
        return glob.indexOf('\0') >= 0 ? Sql.any(List.of()) : Sql.of(plain + " GLOB ?", glob);
    }

    /** It has no TRANSLATE. Text that is not all ASCII is swapped one character at a time. */
    @Override
    public String sortKey(String expression, LetterOrder order) {
        String start = "substr(" + expression + ", 1, " + SORTED_LENGTH + ")";
        // The small letter of a Turkish I has no dot.
        String small = "lower(replace(" + start + ", 'I', '"
                + order.substitutes().charAt(order.letters().indexOf('I')) + "'))";
        String swapped = ("CASE WHEN octet_length(%1$s) = length(%1$s) THEN %2$s ELSE"
                        + " (WITH RECURSIVE skang_key(done, rest) AS (SELECT '', %2$s UNION ALL SELECT done || CASE"
                        + " WHEN unicode(rest) < 128 THEN substr(rest, 1, 1) ELSE substr('%4$s' || substr(rest, 1, 1),"
                        + " instr('%3$s' || substr(rest, 1, 1), substr(rest, 1, 1)), 1) END, substr(rest, 2) FROM skang_key WHERE length(rest) > 0)"
                        + " SELECT done FROM skang_key WHERE length(rest) = 0) END")
                .formatted(expression, small, order.letters(), order.substitutes());
        return replaced(swapped, order.replacements(), Syntax::quoted);
    }

    @Override
    public SortTraits sorting() {
        return sorting;
    }

    @Override
    public boolean hasLetterKeys() {
        return true;
    }
}
