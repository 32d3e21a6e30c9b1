package org.skang.squeal.internal.dialect.catalog;

import java.sql.SQLException;
import org.skang.squeal.internal.schema.Privilege;
import org.skang.squeal.internal.schema.Rights;
import org.skang.squeal.internal.schema.TableName;
import org.skang.squeal.internal.sql.Session;

/** What the connected user may do with each table of a database, as it was when this was read. Thread-safe. */
@FunctionalInterface
public interface Grants {
    /** No limits. */
    Grants ALL = (session, table) -> Rights.ALL;

    /** The rights on a table or view. */
    Rights on(Session session, TableName table) throws SQLException;

    /** Whether some column of a table can be read. */
    default boolean mayRead(Session session, TableName table) throws SQLException {
        return on(session, table).allows(Privilege.SELECT);
    }

    /** Whether the catalog will describe a table that it lists. */
    default boolean reaches(TableName table) {
        return true;
    }

    /** Whether a schema may have tables that the catalog does not list for this user. */
    default boolean hidesTablesOf(String schema) {
        return false;
    }
}
