package org.skang.squeal.internal.dialect;

import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import org.skang.squeal.internal.ddl.KeyCheckStatements;
import org.skang.squeal.internal.dialect.syntax.Syntax;
import org.skang.squeal.internal.schema.TableName;
import org.skang.squeal.internal.sql.Session;
import org.skang.squeal.internal.sql.Sql;

/** Defers foreign keys until the end. One that is not deferrable is made so meanwhile, which only its owner may do. */
final class PostgresKeyChecks implements KeyChecks {
    private static final String CONSTRAINTS = """
            SELECT conname, condeferrable, pg_has_role(relowner, 'USAGE') FROM pg_constraint JOIN pg_class t ON t.oid = conrelid
            WHERE conrelid = CAST(? AS regclass) AND confrelid = CAST(? AS regclass) AND contype = 'f' AND NOT condeferred""";

    private final Syntax syntax;
    private final TableName table;
    private final List<TableName> targets;
    private final List<Constraint> deferred = new ArrayList<>();

    private record Constraint(String quoted, boolean isDeferrable, boolean isOwned) {}

    PostgresKeyChecks(Syntax syntax, TableName table, List<TableName> targets) {
        this.syntax = syntax;
        this.table = table;
        this.targets = targets;
    }

    @Override
    public boolean suspend(Session session) throws SQLException {
        if (!deferred.isEmpty()) {
            return true;
        }
        List<Constraint> found = new ArrayList<>();
        for (TableName target : targets) {
            found.addAll(session.list(
                    Sql.of(CONSTRAINTS, syntax.quote(table), syntax.quote(target)),
                    row -> new Constraint(syntax.quote(row.getString(1)), row.getBoolean(2), row.getBoolean(3))));
        }
        if (found.stream().anyMatch(key -> !key.isDeferrable && !key.isOwned)) {
            return false;
        }
        deferred.addAll(found);
        alter(session, "DEFERRABLE INITIALLY DEFERRED");
        set(session, "DEFERRED");
        return true;
    }

    @Override
    public void finish(Session session) throws SQLException {
        set(session, "IMMEDIATE");
        if (deferred.stream().anyMatch(key -> !key.isDeferrable)) {
            // A table cannot be altered while any of its checks are waiting.
            session.command("SET CONSTRAINTS ALL IMMEDIATE");
            alter(session, "NOT DEFERRABLE");
        }
    }

    private void alter(Session session, String timing) throws SQLException {
        for (Constraint key : deferred) {
            if (!key.isDeferrable) {
                session.command(KeyCheckStatements.timing(syntax, table, key.quoted, timing));
            }
        }
    }

    private void set(Session session, String timing) throws SQLException {
        for (Constraint key : deferred) {
            if (key.isDeferrable) {
                session.command("SET CONSTRAINTS " + syntax.quote(table.schema()) + "." + key.quoted + " " + timing);
            }
        }
    }
}
