package org.skang.squeal.internal.dialect;

import org.skang.squeal.engine.DatabaseEngine;
import org.skang.squeal.internal.ddl.SqliteDdl;
import org.skang.squeal.internal.dialect.catalog.SqliteCatalog;
import org.skang.squeal.internal.dialect.syntax.SqliteSyntax;
import org.skang.squeal.internal.dialect.syntax.Syntax;

/** Puts SQLite's parts together. */
final class SqliteDialect {
    private SqliteDialect() {}

    static Dialect of(DatabaseEngine engine) {
        Syntax syntax = new SqliteSyntax(engine);
        return new Dialect(
                engine,
                syntax,
                new SqliteCatalog(engine, syntax),
                new SqliteDdl(engine, syntax),
                new SqliteTransactions(engine),
                new SqliteConnectionPolicy());
    }
}
