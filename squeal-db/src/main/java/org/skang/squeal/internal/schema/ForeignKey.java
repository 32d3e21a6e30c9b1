package org.skang.squeal.internal.schema;

import java.util.List;

/**
 * Columns of one table that refer to columns of another, or of the same one.
 *
 * @param restricts whether it keeps a row that is referred to from being deleted
 */
public record ForeignKey(
        TableName table, List<String> columns, TableName target, List<String> targetColumns, boolean restricts) {}
