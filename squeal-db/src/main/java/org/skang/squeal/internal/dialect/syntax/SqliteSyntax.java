package org.skang.squeal.internal.dialect.syntax;

import java.util.List;
import org.skang.squeal.engine.DatabaseEngine;
import org.skang.squeal.internal.schema.Column;
import org.skang.squeal.internal.sql.Lexer;
import org.skang.squeal.internal.sql.Sql;
import org.skang.value.DatePeriod;
import org.skang.value.Type;

/** SQLite's SQL. */
public final class SqliteSyntax extends Syntax {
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
    public Sql matches(String expression, String text, boolean whole) {
        String glob = eitherCase(text, c -> "*?[".indexOf(c) >= 0 ? "[" + (char) c + "]" : Character.toString(c));
        return text.indexOf('\0') >= 0
                ? Sql.any(List.of())
                : Sql.of(expression + " GLOB ?", whole ? glob : "*" + glob + "*");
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
        return List.of(("CASE WHEN typeof(@) = 'integer' AND @ > 100000000 THEN @ - @ % 86400"
                        + " WHEN date(@) = substr(@, 1, 10) AND substr(@, 12) NOT GLOB '*[^0-9:.]*' THEN date(@) ELSE @ END")
                .replace("@", date));
    }
}
