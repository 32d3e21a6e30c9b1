package org.skang.squeal.internal.schema;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An index or a unique constraint, other than the primary key.
 *
 * @param name null if it has none, or one is to be chosen
 * @param columns the columns that it is keyed by, leaving out expressions
 * @param isConstraint whether it is declared as a UNIQUE constraint and not with CREATE INDEX
 * @param method the engine's word for a special kind, such as gin or FULLTEXT; '' for an ordinary index
 * @param keysSql the declaration from the list of keys on, if it has expressions, directions, prefixes or a
 *     condition; null if it is just the columns
 */
public record Index(
        @Nullable String name,
        List<String> columns,
        boolean isUnique,
        boolean isConstraint,
        String method,
        @Nullable String keysSql) {
    /** Copies the list. */
    public Index {
        columns = List.copyOf(columns);
    }

    /** An ordinary index on some columns. */
    public static Index on(@Nullable String name, List<String> columns, boolean isUnique) {
        return new Index(name, columns, isUnique, false, "", null);
    }

    /** A UNIQUE constraint. */
    public static Index uniqueConstraint(@Nullable String name, List<String> columns) {
        return new Index(name, columns, true, true, "", null);
    }
}
