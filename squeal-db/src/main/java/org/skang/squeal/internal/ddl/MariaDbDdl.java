package org.skang.squeal.internal.ddl;

import org.skang.squeal.engine.DatabaseEngine;
import org.skang.squeal.internal.dialect.syntax.Syntax;
import org.skang.squeal.internal.schema.Column;

/** MariaDB's DDL. */
public final class MariaDbDdl extends Ddl {
    /** For the built-in engine. */
    public MariaDbDdl(DatabaseEngine engine, Syntax syntax) {
        super(engine, syntax);
    }

    @Override
    String typeFor(Column column, boolean isIndexed) {
        return switch (column.type) {
            case INTEGER -> super.typeFor(column, isIndexed);
            case DECIMAL ->
                "DECIMAL(" + (column.size < 0 ? 65 : Math.min(65, column.size)) + ", "
                        + (column.scale < 0 ? 30 : Math.min(38, column.scale)) + ")";
            // No type keeps an offset, so such values stay ISO text.
            case DATETIME -> column.hasOffset ? "VARCHAR(40)" : "DATETIME(6)";
            case TIME -> column.hasOffset ? "VARCHAR(40)" : "TIME(6)";
            case BYTES -> isIndexed ? "VARBINARY(255)" : "LONGBLOB";
            case NUMBER, BOOLEAN, DATE -> super.typeFor(column, isIndexed);
            // A key that ignored case would refuse rows that other engines tell apart.
            default ->
                isIndexed
                        ? "VARCHAR(" + (column.size < 0 ? 255 : column.size) + ") COLLATE utf8mb4_nopad_bin"
                        : column.size < 0 || column.size > 1000 ? "LONGTEXT" : "VARCHAR(" + column.size + ")";
        };
    }

    @Override
    String tableOptions() {
        return " ENGINE = InnoDB DEFAULT CHARSET = utf8mb4";
    }

    @Override
    String literal(Object value) {
        return super.literal(value).replace("\\", "\\\\");
    }
}
