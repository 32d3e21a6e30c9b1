package org.skang.squeal.internal.query;

import org.skang.squeal.internal.sql.Sql;

/**
 * A script's own query.
 *
 * @param nests whether it can stand in another query's FROM
 */
public record ScriptQuery(Sql sql, boolean nests) {}
