package org.skang.squeal.internal.ddl;

import java.util.List;
import org.skang.squeal.internal.schema.HistoryTables;

/** PostgreSQL guards the log with policies. A user who sees only some rows of a table sees none of its history. */
final class PostgresHistoryDdl extends HistoryDdl {
    PostgresHistoryDdl(Ddl ddl, String schema) {
        super(ddl, schema);
    }

    @Override
    public List<String> share() {
        String log = quoted(HistoryTables.LOG);
        String row = ddl.syntax.quote(name(HistoryTables.LOG).name());
        // The log itself tells the schema, which may be renamed.
        String mayRead = """
                EXISTS (SELECT 1 FROM pg_class c WHERE c.relname = CAST(%s AS name)
                  AND c.relnamespace = (SELECT relnamespace FROM pg_class WHERE oid = CAST(%s AS regclass))
                  AND NOT row_security_active(c.oid)
                  AND (has_table_privilege(c.oid, 'SELECT') OR EXISTS (SELECT 1 FROM pg_attribute a
                    WHERE a.attrelid = c.oid AND a.attname = CAST(%s AS name)
                      AND has_column_privilege(a.attrelid, a.attnum, 'SELECT'))))""";
        return List.of(
                ddl.alter(name(HistoryTables.LOG)) + "ENABLE ROW LEVEL SECURITY",
                "DROP POLICY IF EXISTS reading ON " + log,
                "CREATE POLICY reading ON " + log + " FOR SELECT USING ("
                        + isReadable(row, (table, column) -> mayRead.formatted(table, ddl.literal(log), column)) + ")",
                "DROP POLICY IF EXISTS adding ON " + log,
                "CREATE POLICY adding ON " + log + " FOR INSERT WITH CHECK (who = CURRENT_USER)",
                "GRANT SELECT, INSERT ON " + log + " TO PUBLIC",
                "GRANT SELECT ON " + quoted(HistoryTables.KEPT) + " TO PUBLIC");
    }

    @Override
    public String user() {
        return "CURRENT_USER";
    }
}
