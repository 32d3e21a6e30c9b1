package org.skang.squeal.internal.query;

import org.skang.squeal.internal.sql.Sql;

/**
 * A script's own query.
 *
 * @param nests whether it can stand in another query's FROM
 * @param hasStar whether it selects {@code *}, so that its columns change with its tables'
 */
public record ScriptQuery(Sql sql, boolean nests, boolean hasStar) {}
