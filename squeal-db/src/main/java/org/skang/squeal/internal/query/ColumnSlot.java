package org.skang.squeal.internal.query;

import org.skang.squeal.internal.schema.Column;

/**
 * One column of a table or query, and where its value is in each row.
 *
 * @param index its index in a row's values
 * @param name for scripts and people
 * @param label what the table or query calls it
 * @param isStored whether {@code column} is a column of the table that the rows are written to
 */
public record ColumnSlot(int index, String name, String label, Column column, boolean isStored) {}
