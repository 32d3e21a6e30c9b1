package org.skang.squeal.internal.dialect.syntax;

import org.skang.squeal.engine.DatabaseEngine;
import org.skang.squeal.internal.sql.Sql;

/** H2's SQL. */
public final class H2Syntax extends Syntax {
    /** For the built-in engine. */
    public H2Syntax(DatabaseEngine engine) {
        super(engine);
    }

    @Override
    public Sql matches(String expression, String text, boolean whole) {
        return Sql.of(expression + " ILIKE ? ESCAPE '!'", likePattern(text, whole));
    }

    @Override
    public int rowsPerInsert() {
        return ROWS_PER_INSERT;
    }
}
