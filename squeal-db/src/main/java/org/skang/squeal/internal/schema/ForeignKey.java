package org.skang.squeal.internal.schema;

import java.util.List;

/** Columns of one table that refer to columns of another, or of the same one. */
public record ForeignKey(TableName table, List<String> columns, TableName target, List<String> targetColumns) {}
