package org.skang.squeal.internal.ddl;

import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.skang.squeal.internal.schema.TableName;
import org.skang.squeal.internal.sql.Session;
import org.skang.squeal.internal.sql.Sql;
import org.skang.squeal.internal.sql.SqlFunction;

/** PostgreSQL changes a schema in a transaction, and its views follow renames. */
final class PostgresAlterations extends Alterations {
    /** Any number that other programs are unlikely to lock: "skang" in ASCII. */
    private static final long LOCK = 0x736b616e67L;

    /**
     * The views that use some columns, each after those that it is made of: its name, whether these statements would
     * bring all of it back, and the statements. Default privileges could give a new view grants that the old one lacked.
     */
    private static final String VIEWS = """
            WITH RECURSIVE used (id, depth) AS (
              SELECT r.ev_class, 1 FROM pg_depend d JOIN pg_rewrite r ON r.oid = d.objid AND d.classid = 'pg_rewrite'::regclass
                JOIN pg_attribute a ON a.attrelid = d.refobjid AND a.attnum = d.refobjsubid
                WHERE d.refobjid = CAST(? AS regclass) AND a.attname IN (%s)
              UNION SELECT r.ev_class, depth + 1 FROM used JOIN pg_depend d ON d.refobjid = used.id
                JOIN pg_rewrite r ON r.oid = d.objid AND d.classid = 'pg_rewrite'::regclass
                WHERE r.ev_class <> used.id AND depth < 100)
            SELECT name,
              relkind = 'v' AND NOT relhastriggers AND (SELECT count(*) FROM pg_rewrite WHERE ev_class = c.oid) = 1
                AND NOT EXISTS (SELECT FROM pg_attribute WHERE attrelid = c.oid
                  AND (attacl IS NOT NULL OR atthasdef OR col_description(c.oid, attnum) IS NOT NULL))
                AND NOT EXISTS (SELECT FROM pg_default_acl WHERE defaclobjtype = 'r' AND defaclnamespace IN (0, c.relnamespace)
                  AND pg_get_userbyid(defaclrole) = current_user),
              array_remove(ARRAY[
                'CREATE VIEW ' || name || COALESCE(' WITH (' || array_to_string(reloptions, ', ') || ')', '')
                  || ' AS' || rtrim(pg_get_viewdef(c.oid), ';'),
                'COMMENT ON VIEW ' || name || ' IS ' || quote_literal(obj_description(c.oid, 'pg_class')),
                CASE WHEN pg_get_userbyid(relowner) <> current_user THEN 'ALTER VIEW ' || name || ' OWNER TO ' || relowner::regrole END]
                || ARRAY(SELECT 'GRANT ' || privilege_type || ' ON ' || name || ' TO '
                    || CASE grantee WHEN 0 THEN 'PUBLIC' ELSE grantee::regrole::text END
                    || CASE WHEN is_grantable THEN ' WITH GRANT OPTION' ELSE '' END
                  FROM aclexplode(relacl) WHERE grantee <> relowner), NULL)
            FROM (SELECT id, id::regclass::text AS name, max(depth) AS depth FROM used GROUP BY id) found
            JOIN pg_class c ON c.oid = found.id ORDER BY depth, name""";

    private record View(String name, boolean isPlain, List<String> statements) {}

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

    /** If a view cannot be brought back whole, none is touched, and the engine's refusal names it. */
    @Override
    public List<String> aroundRetyping(Session session, TableName table, List<String> columns, List<String> statements)
            throws SQLException {
        if (columns.isEmpty()) {
            return statements;
        }
        Sql query = Sql.of(
                VIEWS.formatted(String.join(", ", Collections.nCopies(columns.size(), "?"))),
                Stream.concat(Stream.of(syntax.quote(table)), columns.stream()).toArray(String[]::new));
        List<View> views = session.list(
                query,
                row -> new View(row.getString(1), row.getBoolean(2), List.of((String[])
                        row.getArray(3).getArray())));
        if (views.isEmpty() || !views.stream().allMatch(View::isPlain)) {
            return statements;
        }
        List<String> all = new ArrayList<>(statements);
        all.add(0, views.stream().map(View::name).collect(Collectors.joining(", ", "DROP VIEW ", "")));
        views.forEach(view -> all.addAll(view.statements));
        return all;
    }

    @Override
    public HistoryDdl history(String schema) {
        return new PostgresHistoryDdl(ddl, schema);
    }
}
