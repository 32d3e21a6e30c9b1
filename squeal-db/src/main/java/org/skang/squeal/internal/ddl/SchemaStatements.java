package org.skang.squeal.internal.ddl;

import org.skang.squeal.internal.dialect.syntax.Syntax;

/** The statements about a schema itself, as against its tables. */
public final class SchemaStatements {
    private SchemaStatements() {}

    /** Makes a schema. Undoing that fails unless it is empty. */
    public static UndoableStatement create(Syntax syntax, String name) {
        String quoted = syntax.quote(syntax.fold(name));
        return new UndoableStatement("CREATE SCHEMA " + quoted, "DROP SCHEMA " + quoted + " RESTRICT");
    }
}
