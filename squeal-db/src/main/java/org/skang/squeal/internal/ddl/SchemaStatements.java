package org.skang.squeal.internal.ddl;

import org.skang.squeal.internal.dialect.syntax.Syntax;

/** The standard statements about a schema and its counters, which need no dialect. */
public final class SchemaStatements {
    private SchemaStatements() {}

    /** Makes a schema. Undoing that fails unless it is empty. */
    public static UndoableStatement create(Syntax syntax, String name) {
        String quoted = syntax.quote(syntax.fold(name));
        return new UndoableStatement("CREATE SCHEMA " + quoted, "DROP SCHEMA " + quoted + " RESTRICT");
    }

    /** Sets the next value of an identity column. The names are quoted already. */
    public static String restartIdentity(String table, String column, long next) {
        return "ALTER TABLE " + table + " ALTER " + column + " RESTART WITH " + next;
    }
}
