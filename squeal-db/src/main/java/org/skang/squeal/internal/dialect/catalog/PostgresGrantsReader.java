package org.skang.squeal.internal.dialect.catalog;

import java.sql.SQLException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.skang.squeal.internal.schema.Account;
import org.skang.squeal.internal.schema.Privilege;
import org.skang.squeal.internal.schema.Rights;
import org.skang.squeal.internal.schema.TableName;
import org.skang.squeal.internal.sql.Session;
import org.skang.squeal.internal.sql.Sql;

/** PostgreSQL's rights. Its own functions follow roles, ownership and PUBLIC. */
final class PostgresGrantsReader extends GrantsReader {
    /**
     * One row for each table on which something is missing. A view with security_invoker also needs the right to read
     * each column that it is made from.
     */
    static final String LIMITED = """
            SELECT * FROM (
                SELECT n.nspname, c.relname, has_schema_privilege(n.oid, 'USAGE') AS reached,
                    CASE WHEN c.relkind = 'v' AND CAST(c.reloptions AS text) ~* 'security_invoker=(t|on|y|1)'
                        THEN EXISTS (SELECT 1 FROM pg_rewrite r
                            JOIN pg_depend d ON d.classid = CAST('pg_rewrite' AS regclass) AND d.objid = r.oid
                            WHERE r.ev_class = c.oid AND r.ev_type = '1' AND d.refobjsubid > 0 AND d.refobjid <> c.oid
                                AND NOT has_column_privilege(d.refobjid, CAST(d.refobjsubid AS int2), 'SELECT'))
                        ELSE FALSE END AS barred,
                    ARRAY(SELECT p FROM unnest(ARRAY['SELECT', 'INSERT', 'UPDATE', 'DELETE']) AS p
                        WHERE has_table_privilege(c.oid, p)) AS whole,
                    ARRAY(SELECT p || ' ' || a.attname FROM pg_attribute a, unnest(ARRAY['SELECT', 'INSERT', 'UPDATE']) AS p
                        WHERE a.attrelid = c.oid AND a.attnum > 0 AND NOT a.attisdropped AND a.attacl IS NOT NULL
                            AND has_column_privilege(c.oid, a.attnum, p)) AS parts
                FROM pg_class c JOIN pg_namespace n ON n.oid = c.relnamespace
                WHERE c.relkind IN ('r', 'p', 'f', 'v', 'm') AND n.nspname NOT IN ('pg_catalog', 'information_schema')) AS t
            WHERE NOT reached OR barred OR cardinality(whole) < 4""";

    /** pg_has_role alone would say that a superuser has every role. */
    private static final String ACCOUNT = """
            WITH RECURSIVE held AS (SELECT oid AS id FROM pg_roles WHERE rolname = current_user
                UNION SELECT roleid FROM held JOIN pg_auth_members ON member = id)
            SELECT current_user, rolname FROM held JOIN pg_roles ON oid = id WHERE pg_has_role(id, 'USAGE')""";

    private record Limits(Map<TableName, Rights> limited, Set<String> closedSchemas) implements Grants {
        @Override
        public Rights on(Session session, TableName table) {
            return limited.getOrDefault(table, Rights.ALL);
        }

        @Override
        public boolean reaches(TableName table) {
            return !closedSchemas.contains(table.schema());
        }
    }

    @Override
    public Grants grants(Session session, @Nullable String origin) throws SQLException {
        Map<TableName, Rights> limited = new HashMap<>();
        Set<String> closed = new HashSet<>();
        session.list(new Sql(LIMITED), row -> {
            boolean isReached = row.getBoolean("reached");
            if (!isReached) {
                closed.add(row.getString(1));
            }
            return limited.put(
                    new TableName(row.getString(1), row.getString(2)),
                    !isReached || row.getBoolean("barred")
                            ? Rights.of(Set.of())
                            : rights((String[]) row.getArray("whole").getArray(), (String[])
                                    row.getArray("parts").getArray()));
        });
        return new Limits(limited, closed);
    }

    @Override
    public Account account(Session session) throws SQLException {
        return account(session, ACCOUNT);
    }

    private static Rights rights(String[] onTable, String[] onColumns) {
        return new Rights(
                Arrays.stream(onTable).map(Privilege::valueOf).collect(Collectors.toSet()),
                Arrays.stream(onColumns)
                        .map(grant -> grant.split(" ", 2))
                        .collect(Collectors.groupingBy(
                                grant -> Privilege.valueOf(grant[0]),
                                Collectors.mapping(grant -> grant[1], Collectors.toSet()))),
                Rights.Source.GRANTS);
    }
}
