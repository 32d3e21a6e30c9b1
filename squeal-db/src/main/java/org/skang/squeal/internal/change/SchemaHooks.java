package org.skang.squeal.internal.change;

import java.sql.SQLException;
import org.skang.squeal.internal.backup.Backups;
import org.skang.squeal.internal.rows.DatabaseContext;
import org.skang.squeal.internal.sql.Session;

/** What else happens around a change of schema. */
public final class SchemaHooks {
    private SchemaHooks() {}

    /** Runs on the owning thread before any statement of a change. If it throws, nothing changes. */
    public static void beforeChange(DatabaseContext database) {
        database.connections().checkWritable();
        new Backups(database.connections(), database.schema()).beforeChange();
    }

    /** Runs on the change's own connection after its last statement, and before its commit where there is one. */
    static void afterChange(DatabaseContext database, Session session, Renames renames) throws SQLException {
        database.schema().forget();
        new HistoryKeeper(database).follow(session, renames);
    }
}
