package org.skang.squeal.internal.dialect;

import org.skang.squeal.engine.DatabaseEngine;
import org.skang.squeal.internal.ddl.MariaDbDdl;
import org.skang.squeal.internal.ddl.MySqlDdl;
import org.skang.squeal.internal.dialect.catalog.MariaDbCatalog;
import org.skang.squeal.internal.dialect.catalog.MySqlCatalog;
import org.skang.squeal.internal.dialect.syntax.MariaDbSyntax;
import org.skang.squeal.internal.dialect.syntax.MySqlSyntax;
import org.skang.squeal.internal.dialect.syntax.Syntax;

/** Puts MariaDB's parts together. */
final class MariaDbDialect {
    private MariaDbDialect() {}

    static Dialect of(DatabaseEngine engine) {
        Syntax syntax = new MariaDbSyntax(engine);
        return new Dialect(
                engine,
                syntax,
                new MariaDbCatalog(engine, syntax),
                new MariaDbDdl(engine, syntax),
                new MariaDbTransactions(),
                new MariaDbConnectionPolicy());
    }

    static Dialect ofMySql(DatabaseEngine engine) {
        Syntax syntax = new MySqlSyntax(engine);
        return new Dialect(
                engine,
                syntax,
                new MySqlCatalog(engine, syntax),
                new MySqlDdl(engine, syntax),
                new MariaDbTransactions(),
                new MariaDbConnectionPolicy());
    }
}
