package org.skang.squeal.internal.dialect.catalog;

import java.sql.SQLException;
import java.util.List;
import org.skang.squeal.internal.schema.Check;
import org.skang.squeal.internal.schema.Column;
import org.skang.squeal.internal.schema.Index;
import org.skang.squeal.internal.schema.Table;
import org.skang.squeal.internal.schema.UserType;
import org.skang.squeal.internal.sql.Session;

/** PostgreSQL's definitions. Exclusion constraints and the checks of domains are not part of a definition. */
final class PostgresDefinitionReader extends DefinitionReader {
    /** Unlike a cast to regclass, this needs no rights on the schema. */
    private static final String TABLE = """
        WITH t AS (SELECT c.oid, c.relnamespace FROM pg_class c JOIN pg_namespace n ON n.oid = c.relnamespace
          WHERE n.nspname = ? AND c.relname = ?)
        """;

    PostgresDefinitionReader(Catalog catalog) {
        super(catalog);
    }

    @Override
    public List<UserType> types(Session session, Table table) throws SQLException {
        return session.list(
                about(table, TABLE + """
            , used AS (WITH RECURSIVE walk (type, depth) AS (
                SELECT a.atttypid, 0 FROM t JOIN pg_attribute a ON a.attrelid = t.oid WHERE a.attnum > 0
                UNION SELECT CASE y.typtype WHEN 'd' THEN y.typbasetype ELSE y.typelem END, depth + 1
                FROM walk JOIN pg_type y ON y.oid = walk.type)
              SELECT type, max(depth) AS depth FROM walk GROUP BY type)
            SELECT CASE y.typtype WHEN 'd' THEN 'DOMAIN' ELSE 'TYPE' END, format_type(y.oid, NULL),
              CASE y.typtype WHEN 'e' THEN 'AS ENUM (' || array_to_string(ARRAY(
                SELECT quote_literal(enumlabel) FROM pg_enum WHERE enumtypid = y.oid ORDER BY enumsortorder), ', ') || ')'
              ELSE concat_ws(' ', 'AS', format_type(y.typbasetype, y.typtypmod), 'DEFAULT ' || pg_get_expr(y.typdefaultbin, 0),
                CASE WHEN y.typnotnull THEN 'NOT NULL' END,
                (SELECT string_agg('CONSTRAINT ' || quote_ident(conname) || ' ' || pg_get_constraintdef(oid), ' ')
                 FROM pg_constraint WHERE contypid = y.oid AND contype = 'c' AND convalidated)) END
            FROM used JOIN pg_type y ON y.oid = used.type WHERE y.typtype IN ('d', 'e') ORDER BY used.depth DESC, y.oid"""), row -> new UserType(row.getString(1), row.getString(2), row.getString(3)));
    }

    @Override
    List<Column> columns(Session session, Table table) throws SQLException {
        return declare(session, table, about(table, TABLE + """
        SELECT a.attname, format_type(a.atttypid, a.atttypmod),
          CASE WHEN a.attcollation <> y.typcollation THEN CAST(CAST(a.attcollation AS regcollation) AS text) END,
          CASE WHEN a.attgenerated <> '' THEN 'GENERATED ALWAYS AS (' || pg_get_expr(d.adbin, d.adrelid) || ')'
            || CASE a.attgenerated WHEN 's' THEN ' STORED' ELSE ' VIRTUAL' END END
        FROM t JOIN pg_attribute a ON a.attrelid = t.oid JOIN pg_type y ON y.oid = a.atttypid
        LEFT JOIN pg_attrdef d ON d.adrelid = a.attrelid AND d.adnum = a.attnum
        WHERE a.attnum > 0 AND NOT a.attisdropped"""));
    }

    @Override
    List<Index> indexes(Session session, Table table) throws SQLException {
        return session.list(about(table, TABLE + """
        SELECT c.relname, i.indisunique, m.amname, pg_get_indexdef(i.indexrelid),
          EXISTS (SELECT 1 FROM pg_constraint k WHERE k.conindid = i.indexrelid AND k.contype = 'u'),
          ARRAY(SELECT CAST(a.attname AS text) FROM unnest(i.indkey) WITH ORDINALITY AS k (attnum, place)
            JOIN pg_attribute a ON a.attrelid = t.oid AND a.attnum = k.attnum
            WHERE k.place <= i.indnkeyatts ORDER BY k.place)
        FROM t JOIN pg_index i ON i.indrelid = t.oid JOIN pg_class c ON c.oid = i.indexrelid
        JOIN pg_am m ON m.oid = c.relam
        WHERE NOT i.indisprimary AND NOT i.indisexclusion ORDER BY c.relname"""), row -> {
            List<String> columns = List.of((String[]) row.getArray(6).getArray());
            return new Index(
                    row.getString(1),
                    columns,
                    row.getBoolean(2),
                    row.getBoolean(5),
                    row.getString(3).equals("btree") ? "" : row.getString(3),
                    keysSql(row.getString(4), columns));
        });
    }

    @Override
    List<Check> checks(Session session, Table table) throws SQLException {
        return session.list(about(table, TABLE + """
        SELECT conname, pg_get_expr(conbin, conrelid) FROM t JOIN pg_constraint ON conrelid = t.oid
        WHERE contype = 'c' ORDER BY conname"""), row -> new Check(row.getString(1), row.getString(2)));
    }
}
