package org.skang.squeal.internal.ddl;

import org.skang.squeal.internal.schema.TableName;

/**
 * A part of a table that the engine could not state as it was wanted.
 *
 * @param part the name of the column, index or constraint; '' for the table itself
 */
public record Compromise(Loss loss, TableName table, String part) {
    /** What became of the part. */
    public enum Loss {
        NEAREST_TYPE,
        WIDER_TYPE,
        SHORTER_KEY,
        NO_COLLATION,
        NO_DEFAULT,
        NO_FORMULA,
        NO_PRIMARY_KEY,
        PLAIN_INDEX,
        NOT_UNIQUE,
        NO_INDEX,
        NO_ACTION,
        NO_FOREIGN_KEY,
        NO_CHECK,
        NO_COMMENT
    }
}
