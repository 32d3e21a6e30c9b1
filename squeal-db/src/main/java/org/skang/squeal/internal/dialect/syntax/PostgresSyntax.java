package org.skang.squeal.internal.dialect.syntax;

import java.util.List;
import org.skang.squeal.engine.DatabaseEngine;
import org.skang.squeal.internal.schema.Column;
import org.skang.squeal.internal.sql.Sql;
import org.skang.value.Type;

/** PostgreSQL's SQL. */
public final class PostgresSyntax extends Syntax {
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
}
