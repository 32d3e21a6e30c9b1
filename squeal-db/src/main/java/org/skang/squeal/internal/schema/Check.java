package org.skang.squeal.internal.schema;

import org.jspecify.annotations.Nullable;

/**
 * A CHECK constraint.
 *
 * @param name null if it has none, or the engine is to choose one
 * @param expression its condition, in the engine's SQL
 */
public record Check(@Nullable String name, String expression) {}
