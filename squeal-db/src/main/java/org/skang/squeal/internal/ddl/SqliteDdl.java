package org.skang.squeal.internal.ddl;

import java.util.List;
import org.skang.squeal.engine.DatabaseEngine;
import org.skang.squeal.internal.dialect.syntax.Syntax;
import org.skang.squeal.internal.schema.Column;
import org.skang.value.Numbers;
import org.skang.value.Type;

/** SQLite's DDL. */
public final class SqliteDdl extends Ddl {
    /** For the built-in engine. */
    public SqliteDdl(DatabaseEngine engine, Syntax syntax) {
        super(engine, syntax);
    }

    @Override
    public Alterations alterations() {
        return new SqliteAlterations(this);
    }

    @Override
    Idioms idioms() {
        return new SqliteIdioms(this);
    }

    @Override
    String typeFor(Column column, boolean isIndexed) {
        String sizes = column.size < 0
                ? ""
                : "(" + column.size + (column.type == Type.DECIMAL ? ", " + Math.max(0, column.scale) : "") + ")";
        return switch (column.type) {
            case INTEGER ->
                column.isUnsigned && column.bits == Long.SIZE && !column.isIdentity ? "DECIMAL_TEXT(20, 0)" : "INTEGER";
            // A type with TEXT in its name keeps every digit, where DECIMAL would make a double of them.
            case DECIMAL ->
                (column.size < 0 || column.size > Numbers.DOUBLE_DIGITS ? "DECIMAL_TEXT" : "DECIMAL") + sizes;
            case NUMBER -> "REAL";
            case BOOLEAN, DATE, TIME, DATETIME -> column.type.name();
            case BYTES -> "BLOB";
            case ANY -> "";
            default -> column.size < 0 ? "TEXT" : "VARCHAR" + sizes;
        };
    }

    @Override
    boolean allowsForwardReferences() {
        return true;
    }

    @Override
    boolean declaresIdentity() {
        return false;
    }

    @Override
    List<String> statements(SchemaChange change) {
        return new SqliteRebuildPlan(this).statements(change);
    }
}
