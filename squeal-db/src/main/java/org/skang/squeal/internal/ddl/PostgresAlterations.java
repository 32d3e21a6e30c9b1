package org.skang.squeal.internal.ddl;

import java.sql.SQLException;
import java.util.Map;
import org.skang.squeal.internal.schema.TableName;
import org.skang.squeal.internal.sql.Session;
import org.skang.squeal.internal.sql.Sql;
import org.skang.squeal.internal.sql.SqlFunction;

/** PostgreSQL changes a schema in a transaction, and its views follow renames. */
final class PostgresAlterations extends Alterations {
    /** Any number that other programs are unlikely to lock: "skang" in ASCII. */
    private static final long LOCK = 0x736b616e67L;

    PostgresAlterations(Ddl ddl) {
        super(ddl);
    }

    @Override
    public boolean isAtomic() {
        return true;
    }

    @Override
    public <T> T locked(Session session, SqlFunction<Session, T> work) throws SQLException {
        session.command("BEGIN ISOLATION LEVEL READ COMMITTED");
        return committing(session, same -> {
            same.execute(new Sql("SELECT pg_advisory_xact_lock(" + LOCK + ")"));
            return work.run(same);
        });
    }

    @Override
    public void holdRows(Session session, TableName table) throws SQLException {
        session.execute(new Sql("LOCK TABLE " + syntax.quote(table) + " IN EXCLUSIVE MODE"));
    }

    @Override
    public Map<String, String> fragileViews(Session session, TableName table, boolean dropsTable) {
        return Map.of();
    }
}
