package org.skang.squeal.internal.schema;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An index or a unique constraint, other than the primary key.
 *
 * @param name null if it has none, or one is to be chosen
 * @param isConstraint whether it is declared as a UNIQUE constraint and not with CREATE INDEX
 */
public record Index(@Nullable String name, List<String> columns, boolean isUnique, boolean isConstraint) {
    /** Copies the list. */
    public Index {
        columns = List.copyOf(columns);
    }

    /** A UNIQUE constraint with no name. */
    public static Index uniqueConstraint(List<String> columns) {
        return new Index(null, columns, true, true);
    }
}
