package org.skang.squeal.internal.dialect;

import org.skang.squeal.engine.DatabaseEngine;
import org.skang.squeal.internal.ddl.PostgresDdl;
import org.skang.squeal.internal.dialect.catalog.PostgresCatalog;
import org.skang.squeal.internal.dialect.syntax.PostgresSyntax;

/** Puts PostgreSQL's parts together. */
final class PostgresDialect {
    private PostgresDialect() {}

    static Dialect of(DatabaseEngine engine) {
        PostgresSyntax syntax = new PostgresSyntax(engine);
        return new Dialect(
                engine,
                syntax,
                new PostgresCatalog(engine, syntax),
                new PostgresDdl(engine, syntax),
                new PostgresTransactions(),
                new PostgresConnectionPolicy());
    }
}
