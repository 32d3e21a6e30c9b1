package org.skang.squeal.internal.dialect.catalog;

import java.util.List;
import org.skang.squeal.internal.schema.TableName;
import org.skang.squeal.internal.sql.Session;
import org.skang.squeal.internal.sql.Sql;

/**
 * The queries that a {@link Catalog} is going to run, for {@link Session#withAnswers} to send together. The base class
 * names none, so each is run when it is needed.
 */
public class CatalogQueries {
    CatalogQueries() {}

    /** For the default schema and the list of tables. */
    public List<Sql> contents() {
        return List.of();
    }

    /** For the tables that serve other tables. */
    public List<Sql> storage() {
        return List.of();
    }

    /** For the user's rights. */
    public List<Sql> grants() {
        return List.of();
    }

    /** For a table's columns, checks, write traits and keys. */
    public List<Sql> table(TableName table) {
        return List.of();
    }

    /** For the foreign keys that refer to a table. */
    public List<Sql> referrers(TableName table) {
        return List.of();
    }
}
