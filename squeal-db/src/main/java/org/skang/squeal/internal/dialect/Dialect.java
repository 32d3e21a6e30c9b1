package org.skang.squeal.internal.dialect;

import java.sql.DatabaseMetaData;
import java.sql.SQLException;
import org.skang.squeal.engine.DatabaseEngine;
import org.skang.squeal.internal.ddl.Ddl;
import org.skang.squeal.internal.dialect.catalog.Catalog;
import org.skang.squeal.internal.dialect.syntax.Syntax;

/**
 * All that differs between engines, as separate parts. Each open database has one, from {@link Engines#dialect}. Making
 * it runs no query, and its parts are thread-safe.
 *
 * @param engine the registered engine, which also explains errors
 */
public record Dialect(
        DatabaseEngine engine,
        Syntax syntax,
        Catalog catalog,
        Ddl ddl,
        Transactions transactions,
        ConnectionPolicy connectionPolicy) {
    /** Whether the engine's JDBC driver comes with Skang. A plugin's driver is a jar of its own, which may be missing. */
    public boolean hasBundledDriver() {
        return engine instanceof BuiltInEngine;
    }

    /** Whether values read from the other database need no conversion for this one. */
    public boolean isSameEngine(Dialect other) {
        return engine.name().equals(other.engine.name()) && ddl.getClass().equals(other.ddl.getClass());
    }

    /** This dialect, fitted to the server's product and the database's settings. */
    public Dialect fittedTo(DatabaseMetaData database) throws SQLException {
        return engine instanceof BuiltInEngine builtIn ? builtIn.dialect(database) : this;
    }
}
