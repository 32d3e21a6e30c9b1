package org.skang.squeal.internal.dialect.syntax;

import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Collectors;
import org.skang.squeal.engine.DatabaseEngine;
import org.skang.squeal.internal.schema.Column;
import org.skang.squeal.internal.sql.Sql;
import org.skang.value.LetterOrder;
import org.skang.value.SearchWords;
import org.skang.value.Type;

/** PostgreSQL's SQL. */
public final class PostgresSyntax extends Syntax {
    private static final String IF_UTF8 = "CASE WHEN getdatabaseencoding() = 'UTF8' THEN ";

    /** For the built-in engine. */
    public PostgresSyntax(DatabaseEngine engine) {
        super(engine);
    }

    @Override
    public Sql matches(String expression, String text, boolean whole) {
        if (text.chars().allMatch(c -> c < 128)) {
            return text.indexOf('\0') >= 0
                    ? Sql.any(List.of())
                    : Sql.of(expression + " ILIKE ? ESCAPE '!'", likePattern(text, whole));
        }
        // Under the C locale ILIKE folds only ASCII.
        String regex = eitherCase(text, c -> c < 128 ? String.format("\\u%04x", c) : Character.toString(c));
        return Sql.of(expression + " ~ ?", whole ? "^" + regex + "$" : regex);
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
}
