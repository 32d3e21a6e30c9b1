package org.skang.squeal.internal.dialect.catalog;

import static java.util.Objects.requireNonNullElse;

import java.sql.SQLException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.skang.squeal.internal.dialect.syntax.Syntax;
import org.skang.squeal.internal.schema.Check;
import org.skang.squeal.internal.schema.Column;
import org.skang.squeal.internal.schema.Index;
import org.skang.squeal.internal.schema.Table;
import org.skang.squeal.internal.schema.TableDefinition;
import org.skang.squeal.internal.schema.TableExtras;
import org.skang.squeal.internal.schema.TableName;
import org.skang.squeal.internal.schema.UserType;
import org.skang.squeal.internal.sql.Session;
import org.skang.squeal.internal.sql.Sql;
import org.skang.squeal.internal.sql.Token;

/**
 * Completes an opened table into its full definition. That takes three to five queries. The base class has only what
 * JDBC's metadata gives: indexes and foreign keys.
 */
public class DefinitionReader {
    final Syntax syntax;
    private final Catalog catalog;

    /**
     * One key of an index, as catalogs list them.
     *
     * @param index the index, with no columns yet
     * @param suffix what follows the column's name, such as DESC; '' for nothing
     */
    record IndexKey(Index index, String column, String suffix) {}

    DefinitionReader(Catalog catalog) {
        this.catalog = catalog;
        syntax = catalog.syntax;
    }

    /** A table's full definition. */
    public TableDefinition read(Session session, Table table) throws SQLException {
        return new TableDefinition(
                table.name(),
                columns(session, table),
                Column.names(table.primaryKey()),
                indexes(session, table),
                catalog.foreignKeys(session, table.name()),
                checks(session, table),
                TableExtras.NONE,
                comment(session, table));
    }

    /** The enums and domains that a table's columns need, each after those that it is made of. */
    public List<UserType> types(Session session, Table table) throws SQLException {
        return List.of();
    }

    private String comment(Session session, Table table) throws SQLException {
        TableName name = table.name();
        // The names are taken for patterns, which other tables may match.
        return String.join(
                "",
                Session.mapRows(
                        Catalog.metadata(session)
                                .getTables(catalog.catalogOf(name), catalog.schemaOf(name), name.name(), null),
                        row -> catalog.tableName(row, "TABLE_").equals(name)
                                ? requireNonNullElse(row.getString("REMARKS"), "")
                                : ""));
    }

    /** The table's columns, with their declared types, collations and other clauses. */
    List<Column> columns(Session session, Table table) throws SQLException {
        return table.columns();
    }

    List<Index> indexes(Session session, Table table) throws SQLException {
        List<IndexKey> keys = new ArrayList<>();
        Session.mapRows(
                Catalog.metadata(session)
                        .getIndexInfo(
                                catalog.catalogOf(table.name()),
                                catalog.schemaOf(table.name()),
                                table.name().name(),
                                false,
                                true),
                row -> row.getString("INDEX_NAME") != null
                        && row.getString("COLUMN_NAME") != null
                        && keys.add(new IndexKey(
                                Index.on(row.getString("INDEX_NAME"), List.of(), !row.getBoolean("NON_UNIQUE")),
                                row.getString("COLUMN_NAME"),
                                "D".equals(row.getString("ASC_OR_DESC")) ? " DESC" : "")));
        return join(keys).stream()
                .filter(index -> !(index.isUnique() && index.columns().equals(Column.names(table.primaryKey()))))
                .toList();
    }

    List<Check> checks(Session session, Table table) throws SQLException {
        return table.checks().entrySet().stream()
                .map(check -> new Check(check.getKey(), check.getValue()))
                .toList();
    }

    /** A query whose two parameters are a table's schema and name. */
    static Sql about(Table table, String query) {
        return Sql.of(query, table.name().schema(), table.name().name());
    }

    /** Joins keys into their indexes. */
    final List<Index> join(List<IndexKey> keys) {
        List<Index> indexes = new ArrayList<>();
        keys.stream()
                .collect(Collectors.groupingBy(IndexKey::index, LinkedHashMap::new, Collectors.toList()))
                .forEach((index, own) -> {
                    boolean isPlain = own.stream().allMatch(key -> key.suffix.isEmpty());
                    String sql = own.stream()
                            .map(key -> syntax.quote(key.column) + key.suffix)
                            .collect(Collectors.joining(", ", "(", ")"));
                    indexes.add(new Index(
                            index.name(),
                            own.stream().map(IndexKey::column).toList(),
                            index.isUnique(),
                            index.isConstraint() && isPlain,
                            index.method(),
                            isPlain ? null : sql));
                });
        return indexes;
    }

    /** The text of a CREATE INDEX from its list of keys on, or null if that is just these columns. */
    final @Nullable String keysSql(String statement, List<String> columns) {
        List<Token> tokens = syntax.lexer().tokens(statement);
        List<Token> keys = tokens.subList(Token.find(tokens, 0, "("), tokens.size());
        List<String> words = keys.stream()
                .filter(token -> !token.is("(", ")", ",", "asc"))
                .map(token -> token.text().toLowerCase(Locale.ROOT))
                .toList();
        return words.equals(columns.stream()
                        .map(name -> name.toLowerCase(Locale.ROOT))
                        .toList())
                ? null
                : Token.source(statement, keys);
    }

    /** The table's columns, completed by a query that gives each one's name, type, collation and other clauses. */
    static List<Column> declare(Session session, Table table, Sql query) throws SQLException {
        Map<String, Column> columns = new LinkedHashMap<>();
        table.columns().forEach(column -> columns.put(column.name, column));
        session.list(query, row -> {
            Column.Builder column = table.column(row.getString(1)).toBuilder();
            column.declaredType = row.getString(2);
            column.collation = row.getString(3);
            column.clauses = requireNonNullElse(row.getString(4), "");
            return columns.put(column.name, column.build());
        });
        return List.copyOf(columns.values());
    }
}
