package org.skang.squeal.internal.dialect.catalog;

import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import org.skang.squeal.internal.schema.Check;
import org.skang.squeal.internal.schema.Column;
import org.skang.squeal.internal.schema.Index;
import org.skang.squeal.internal.schema.Table;
import org.skang.squeal.internal.sql.Session;

/** MariaDB's definitions. */
class MariaDbDefinitionReader extends DefinitionReader {

    MariaDbDefinitionReader(Catalog catalog) {
        super(catalog);
    }

    @Override
    List<Column> columns(Session session, Table table) throws SQLException {
        List<Column> listed = declare(session, table, about(table, """
        SELECT column_name, column_type, collation_name, CONCAT_WS(' ',
          CONCAT('GENERATED ALWAYS AS (', NULLIF(generation_expression, ''), ') ',
            IF(extra LIKE '%VIRTUAL%', 'VIRTUAL', 'STORED')),
          NULLIF(REGEXP_SUBSTR(extra, 'on update [^ ,]+'), ''), IF(extra LIKE '%INVISIBLE%', 'INVISIBLE', NULL))
        FROM information_schema.columns WHERE table_schema = ? AND table_name = ?"""));
        MariaDbWideText text = new MariaDbWideText(session, syntax, table.name());
        List<Column> columns = new ArrayList<>();
        for (Column column : listed) {
            String clauses = text.expression(column.clauses, column.name, "");
            columns.add(column.with(mended -> {
                mended.clauses = clauses;
                mended.declaredType = column.typeName;
            }));
        }
        return columns;
    }

    /** MariaDB does not tell a unique index from a unique constraint. */
    @Override
    List<Index> indexes(Session session, Table table) throws SQLException {
        return join(session.list(
                about(table, """
        SELECT index_name, NOT non_unique, IF(index_type IN ('FULLTEXT', 'SPATIAL'), index_type, ''), COALESCE(column_name, ''),
          CONCAT_WS('', IF(index_type = 'SPATIAL', NULL, CONCAT('(', sub_part, ')')), IF(collation = 'D', ' DESC', ''))
        FROM information_schema.statistics WHERE table_schema = ? AND table_name = ? AND index_name <> 'PRIMARY'
        ORDER BY index_name, seq_in_index"""),
                row -> new IndexKey(
                        new Index(
                                row.getString(1),
                                List.of(),
                                row.getBoolean(2),
                                row.getBoolean(2),
                                row.getString(3),
                                null),
                        row.getString(4),
                        row.getString(5))));
    }

    /** A check that was declared with its column has the column's name. */
    @Override
    List<Check> checks(Session session, Table table) throws SQLException {
        MariaDbWideText text = new MariaDbWideText(session, syntax, table.name());
        return session.list(about(table, """
                SELECT constraint_name, check_clause, level FROM information_schema.check_constraints
        WHERE constraint_schema = ? AND table_name = ?"""), row -> {
            String expression = text.expression(row.getString(2), row.getString(1), " CHECK ");
            return row.getString(3).equals("Column")
                    ? new Check(null, expression, row.getString(1))
                    : new Check(row.getString(1), expression);
        });
    }
}
