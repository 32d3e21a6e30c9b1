package org.skang.squeal.internal.schema;

/**
 * A table or view, as the engine spells it.
 *
 * @param schema '' on an engine that has none
 */
public record TableName(String schema, String name) {}
