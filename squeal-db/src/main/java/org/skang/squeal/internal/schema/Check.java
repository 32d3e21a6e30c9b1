package org.skang.squeal.internal.schema;

import org.jspecify.annotations.Nullable;

/**
 * A CHECK constraint.
 *
 * @param name null if it has none, or the engine is to choose one
 * @param expression its condition, in the engine's SQL
 * @param column the column whose declaration holds it, on an engine where it cannot be dropped by name; else null
 */
public record Check(
        @Nullable String name, String expression, @Nullable String column) {
    /** A check that belongs to the table and not to a column. */
    public Check(@Nullable String name, String expression) {
        this(name, expression, null);
    }
}
