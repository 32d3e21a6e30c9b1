package org.skang.squeal.internal.ddl;

import org.jspecify.annotations.Nullable;
import org.skang.squeal.engine.DatabaseEngine;
import org.skang.squeal.internal.dialect.syntax.Syntax;
import org.skang.squeal.internal.schema.Column;

/** Where the DDL of MySQL 8 is not MariaDB's. */
public final class MySqlDdl extends MariaDbDdl {
    /** For the built-in engine. */
    public MySqlDdl(DatabaseEngine engine, Syntax syntax) {
        super(engine, syntax);
    }

    @Override
    String typeFor(Column column, boolean isIndexed) {
        return super.typeFor(column, isIndexed)
                .replace("utf8mb4_nopad_bin", "utf8mb4_0900_bin")
                .replaceFirst("^(DECIMAL\\(\\d+), 3\\d\\)", "$1, 30)");
    }

    /** Only a constant may go without parentheses, and not even that for a long value. */
    @Override
    @Nullable
    String defaultOf(Column column) {
        String sql = super.defaultOf(column);
        if (sql == null || sql.startsWith("(")) {
            return sql;
        }
        String type = column.declaredType != null ? column.declaredType : typeFor(column, false);
        return type.matches("(?i)\\w*(text|blob|json)") || sql.matches("(?i)current_\\w+") ? "(" + sql + ")" : sql;
    }
}
