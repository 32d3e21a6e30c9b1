package org.skang.squeal.internal.dialect.catalog;

import java.sql.SQLException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.skang.squeal.internal.schema.Column;
import org.skang.squeal.internal.schema.ForeignKey;
import org.skang.squeal.internal.schema.Index;
import org.skang.squeal.internal.schema.Table;
import org.skang.squeal.internal.schema.TableDefinition;
import org.skang.squeal.internal.schema.TableName;
import org.skang.squeal.internal.sql.Session;
import org.skang.squeal.internal.sql.Sql;

/** SQLite's definitions, from the pragmas and the stored text of each table. SQLite has no users or rights. */
final class SqliteDefinitionReader extends DefinitionReader {
    private final SqliteCatalog sqlite;

    SqliteDefinitionReader(SqliteCatalog sqlite) {
        super(sqlite);
        this.sqlite = sqlite;
    }

    @Override
    public TableDefinition read(Session session, Table table) throws SQLException {
        SqliteTableParser text = sqlite.text(session, table.name());
        List<ForeignKey> keys = sqlite.foreignKeys(session, table.name()).stream()
                .map(key -> key.named(text.foreignKeyName(key.columns())))
                .toList();
        List<String> triggers = session.list(
                Sql.of(
                        "SELECT sql FROM sqlite_master WHERE type = 'trigger' AND tbl_name = ? COLLATE NOCASE ORDER BY rowid",
                        table.name().name()),
                row -> row.getString(1));
        return new TableDefinition(
                table.name(),
                table.columns().stream().map(text::declare).toList(),
                Column.names(table.primaryKey()),
                indexes(session, table.name(), text),
                keys,
                text.checks(),
                text.extras(triggers, keys.size()));
    }

    private List<Index> indexes(Session session, TableName table, SqliteTableParser text) throws SQLException {
        Map<String, List<String>> keys = new HashMap<>();
        session.list(
                Sql.of(
                        "SELECT i.name, c.name FROM pragma_index_list(?) i, pragma_index_info(i.name) c WHERE c.name IS NOT NULL ORDER BY c.seqno",
                        table.name()),
                row -> keys.computeIfAbsent(row.getString(1), index -> new ArrayList<>())
                        .add(row.getString(2)));
        return session.list(Sql.of("""
        SELECT i.name, i."unique", m.sql FROM pragma_index_list(?) i
        LEFT JOIN sqlite_master m ON m.type = 'index' AND m.name = i.name
        WHERE i.origin <> 'pk' ORDER BY i.seq DESC""", table.name()), row -> {
            List<String> columns = keys.getOrDefault(row.getString(1), List.of());
            String statement = row.getString(3);
            return statement == null
                    ? Index.uniqueConstraint(text.uniqueName(columns), columns)
                    : new Index(row.getString(1), columns, row.getBoolean(2), false, "", keysSql(statement, columns));
        });
    }
}
