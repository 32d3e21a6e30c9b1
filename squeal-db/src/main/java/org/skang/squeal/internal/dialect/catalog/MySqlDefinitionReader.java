package org.skang.squeal.internal.dialect.catalog;

import static java.util.Objects.requireNonNull;

import java.sql.SQLException;
import java.util.List;
import java.util.Map;
import org.skang.squeal.internal.schema.Check;
import org.skang.squeal.internal.schema.Column;
import org.skang.squeal.internal.schema.Index;
import org.skang.squeal.internal.schema.Table;
import org.skang.squeal.internal.sql.Session;

/** The definitions of MySQL 8, whose checks all belong to the table. */
final class MySqlDefinitionReader extends MariaDbDefinitionReader {
    private final MySqlCatalog catalog;

    MySqlDefinitionReader(MySqlCatalog catalog) {
        super(catalog);
        this.catalog = catalog;
    }

    @Override
    List<Column> columns(Session session, Table table) throws SQLException {
        return super.columns(session, table).stream()
                .map(column -> column.with(changed -> changed.clauses = catalog.expression(column.clauses)))
                .toList();
    }

    @Override
    List<Check> checks(Session session, Table table) {
        return table.checks().entrySet().stream()
                .map(check -> new Check(check.getKey(), check.getValue()))
                .toList();
    }

    /** A key of an index may be an expression, which has no column. */
    @Override
    List<Index> indexes(Session session, Table table) throws SQLException {
        Map<String, String> keys = Catalog.pairs(session, about(table, """
                SELECT index_name, GROUP_CONCAT(COALESCE(CONCAT('(', expression, ')'), CONCAT('`', REPLACE(column_name, '`', '``'), '`')),
                  COALESCE(CONCAT('(', sub_part, ')'), ''), IF(collation = 'D', ' DESC', '') ORDER BY seq_in_index SEPARATOR ', ')
                FROM information_schema.statistics WHERE table_schema = ? AND table_name = ?
                GROUP BY index_name HAVING COUNT(expression) > 0"""));
        return super.indexes(session, table).stream()
                .map(index -> keys.containsKey(index.name())
                        ? new Index(
                                index.name(),
                                List.of(),
                                index.isUnique(),
                                false,
                                "",
                                catalog.expression("(" + requireNonNull(keys.get(index.name())) + ")"))
                        : index)
                .toList();
    }
}
