package org.skang.squeal.internal.query;

import static java.util.Objects.requireNonNullElse;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.skang.squeal.internal.connect.Schema;
import org.skang.squeal.internal.dialect.Dialect;
import org.skang.squeal.internal.schema.Column;
import org.skang.squeal.internal.schema.Table;
import org.skang.squeal.internal.sql.Session;
import org.skang.squeal.internal.sql.Sql;
import org.skang.squeal.internal.sql.Token;

/** Works out the layout of a table or a query. */
public final class RowLayouts {
    private final Schema schema;
    private final Dialect dialect;

    /** For one database. */
    public RowLayouts(Schema schema, Dialect dialect) {
        this.schema = schema;
        this.dialect = dialect;
    }

    /**
     * A table's layout.
     *
     * @param wanted the columns to read besides the key; empty for all that the user may read
     * @param keyNames the key that a script names; empty for the table's own
     */
    public RowLayout ofTable(Table table, List<Column> wanted, List<String> keyNames) {
        List<Column> key = !keyNames.isEmpty()
                ? table.columns(keyNames)
                : table.key().stream().allMatch(table::offers) ? table.key() : List.of();
        Stream.concat(key.stream(), wanted.stream()).forEach(column -> table.checkReadable(column.name, false));
        List<Column> columns = wanted.isEmpty()
                ? table.columns().stream().filter(table::offers).toList()
                : Stream.concat(key.stream().filter(part -> !wanted.contains(part)), wanted.stream())
                        .distinct()
                        .toList();
        List<ColumnSlot> slots = IntStream.range(0, columns.size())
                .mapToObj(i -> new ColumnSlot(i, columns.get(i).shown, columns.get(i).name, columns.get(i), true))
                .toList();
        return new RowLayout(
                table.shown(),
                dialect,
                null,
                table,
                slots,
                key.stream().map(part -> slots.get(columns.indexOf(part))).toList(),
                table.isUnique(key));
    }

    /** A query's layout. It runs the query for one row. */
    public RowLayout ofQuery(Session session, Sql sql, List<String> keyNames) throws SQLException {
        List<Token> tokens = dialect.syntax().lexer().tokens(sql.toString());
        if (!onlyReads(tokens)) {
            throw new IllegalArgumentException(
                    "read takes a query; use execute for a statement that changes something");
        }
        List<Column> unnamed = session.with(sql, statement -> {
            statement.setMaxRows(1);
            try (ResultSet result = statement.executeQuery()) {
                return dialect.catalog().columns(result.getMetaData());
            }
        });
        List<Column> columns = schema.nameColumns(session, unnamed);
        OneTableQuery simple = OneTableQuery.of(tokens);
        Table table = simple == null ? null : schema.find(session, simple.table());
        List<@Nullable Column> origins = simple == null || table == null
                ? null
                : simple.origins(schema.withLinks(session, table), columns.size());
        List<ColumnSlot> slots = new ArrayList<>();
        for (Column column : columns) {
            Column origin = origins == null ? null : origins.get(slots.size());
            slots.add(new ColumnSlot(
                    slots.size(), column.shown, column.name, requireNonNullElse(origin, column), origin != null));
        }
        boolean hasDistinctLabels = columns.stream()
                        .map(column -> column.name.toLowerCase(Locale.ROOT))
                        .distinct()
                        .count()
                == columns.size();
        boolean hasStar = tokens.get(0).is("table")
                || IntStream.range(1, tokens.size())
                        .anyMatch(i ->
                                tokens.get(i).is("*") && tokens.get(i - 1).is("select", "distinct", "all", ",", "."));
        ScriptQuery query =
                new ScriptQuery(sql, hasDistinctLabels && tokens.get(0).is("select", "with", "("), hasStar);
        List<ColumnSlot> named = keyNames.stream()
                .map(name -> slots.get(columns.indexOf(Column.named(columns, name, "the query"))))
                .toList();
        if (table == null || origins == null) {
            return new RowLayout("query", dialect, query, null, slots, named, false);
        }
        List<ColumnSlot> key = !named.isEmpty() || !origins.containsAll(table.key())
                ? named
                : table.key().stream()
                        .map(part -> slots.get(origins.indexOf(part)))
                        .toList();
        boolean isStored = key.stream().allMatch(ColumnSlot::isStored);
        return new RowLayout(
                table.shown(),
                dialect,
                query,
                isStored ? table : null,
                slots,
                key,
                isStored && table.isUnique(key.stream().map(ColumnSlot::column).toList()));
    }

    /** A query runs again for each page, so it must change nothing. */
    private static boolean onlyReads(List<Token> tokens) {
        return !tokens.isEmpty()
                && tokens.get(0).is("select", "with", "values", "table", "(", "show", "pragma", "describe")
                && IntStream.range(1, tokens.size() - 1)
                        .noneMatch(i -> tokens.get(i - 1).is("(", ")")
                                && tokens.get(i).is("insert", "update", "delete", "merge")
                                && tokens.get(i + 1).isName());
    }
}
