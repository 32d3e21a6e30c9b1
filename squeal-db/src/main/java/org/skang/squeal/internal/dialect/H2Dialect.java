package org.skang.squeal.internal.dialect;

import org.skang.squeal.engine.DatabaseEngine;
import org.skang.squeal.internal.ddl.H2Ddl;
import org.skang.squeal.internal.dialect.catalog.H2Catalog;
import org.skang.squeal.internal.dialect.syntax.H2Syntax;
import org.skang.squeal.internal.dialect.syntax.Syntax;

/** Puts H2's parts together. */
final class H2Dialect {
    private H2Dialect() {}

    static Dialect of(DatabaseEngine engine) {
        Syntax syntax = new H2Syntax(engine);
        return new Dialect(
                engine,
                syntax,
                new H2Catalog(engine, syntax),
                new H2Ddl(engine, syntax),
                new H2Transactions(),
                new H2ConnectionPolicy());
    }
}
