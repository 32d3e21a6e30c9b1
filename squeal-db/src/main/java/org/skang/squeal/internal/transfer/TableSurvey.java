package org.skang.squeal.internal.transfer;

import static java.util.Objects.requireNonNull;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.skang.squeal.TableOptions;
import org.skang.squeal.internal.ddl.ColumnContents;
import org.skang.squeal.internal.ddl.Compromise;
import org.skang.squeal.internal.ddl.Ddl;
import org.skang.squeal.internal.ddl.TableTranslator;
import org.skang.squeal.internal.dialect.syntax.Syntax;
import org.skang.squeal.internal.query.ColumnSlot;
import org.skang.squeal.internal.query.ListQuery;
import org.skang.squeal.internal.query.RowLayout;
import org.skang.squeal.internal.rows.BulkAccess;
import org.skang.squeal.internal.rows.DatabaseContext;
import org.skang.squeal.internal.rows.RowsFactory;
import org.skang.squeal.internal.schema.Check;
import org.skang.squeal.internal.schema.Column;
import org.skang.squeal.internal.schema.ForeignKey;
import org.skang.squeal.internal.schema.Table;
import org.skang.squeal.internal.sql.Sql;
import org.skang.thing.WriteException;
import org.skang.value.IsoText;
import org.skang.value.Type;
import org.skang.value.Values;

/** Asks a table's rows what its definition does not say, or says wrongly: not every engine enforces what it declares. */
final class TableSurvey implements TableTranslator.Contents {
    private final DatabaseContext store;
    private final Table table;
    private final Syntax syntax;
    private final Map<String, ColumnContents> contents = new HashMap<>();
    private final Map<List<String>, String> repeats = new HashMap<>();

    TableSurvey(DatabaseContext store, Table table) {
        this.store = store;
        this.table = table;
        syntax = store.connections().dialect().syntax();
    }

    /** The first call reads the whole table. */
    @Override
    public ColumnContents of(Column column) {
        if (contents.isEmpty()) {
            read();
        }
        return contents.computeIfAbsent(column.name, unread -> new ColumnContents(column));
    }

    @Override
    public @Nullable String breach(Check check, List<Column> columns) {
        return example(table.columns(Column.names(columns)), "NOT (" + check.expression() + ")", "");
    }

    @Override
    public @Nullable String repeat(List<String> key) {
        if (contents.isEmpty()) {
            read();
        }
        return repeats.get(key);
    }

    /** A link that leads nowhere, or null. With {@code isExact}, so does text that only a collation makes equal. */
    @Nullable
    String orphan(ForeignKey key, boolean isExact) {
        Ddl ddl = store.connections().dialect().ddl();
        List<Column> columns = table.columns(key.columns());
        List<Column> referred = store.schema().table(key.target()).columns(key.targetColumns());
        List<String> given = new ArrayList<>();
        List<String> matches = new ArrayList<>();
        for (int i = 0; i < columns.size(); i++) {
            String own = "c." + syntax.quote(columns.get(i).name);
            String other = "p." + syntax.quote(referred.get(i).name);
            given.add(own + " IS NOT NULL");
            matches.add(other + " = " + own);
            if (isExact && referred.get(i).type == Type.STRING) {
                matches.add(ddl.exactly(other) + " = " + ddl.exactly(own));
            }
        }
        return example(
                columns,
                String.join(" AND ", given) + " AND NOT EXISTS (SELECT 1 FROM " + syntax.quote(key.target())
                        + " p WHERE " + String.join(" AND ", matches) + ")",
                " c");
    }

    private void read() {
        BulkAccess rows = requireNonNull(BulkAccess.of(RowsFactory.table(store, table, TableOptions.NONE)));
        List<ColumnSlot> slots = rows.shape().slots();
        List<ColumnContents> each =
                slots.stream().map(slot -> new ColumnContents(slot.column())).toList();
        Map<List<ColumnSlot>, KeyCounter> keys = new HashMap<>();
        Stream.concat(Stream.of(table.primaryKey()), table.uniqueKeys().stream())
                .filter(key -> key.stream().anyMatch(column -> column.hasVariantForms))
                .forEach(key -> keys.put(
                        key.stream()
                                .map(rows.shape()::slotOf)
                                .filter(Objects::nonNull)
                                .toList(),
                        new KeyCounter()));
        ListQuery query = rows.query();
        store.connections()
                .await(session -> query.walk(session, true, row -> {
                    slots.forEach(slot -> each.get(slot.index()).add(row.values[slot.index()]));
                    keys.forEach((key, seen) -> count(key, RowLayout.pick(key, row.values), seen));
                    return true;
                }));
        slots.forEach(slot -> contents.put(slot.column().name, each.get(slot.index())));
    }

    private void count(List<ColumnSlot> key, List<@Nullable Object> values, KeyCounter seen) {
        if (values.contains(null)) {
            return;
        }
        // As text, since 1 and '1' are the same in a column that has a type.
        List<@Nullable Object> texts = values.stream()
                .<@Nullable Object>map(value -> IsoText.of(Values.hashKey(requireNonNull(value))))
                .toList();
        if (!seen.add(texts)) {
            repeats.putIfAbsent(
                    key.stream().map(slot -> slot.column().name).toList(),
                    values.stream().map(Compromise::show).collect(Collectors.joining(", ")));
        }
    }

    /** The values of the first row that meets a condition, or null if there is none or the source will not say. */
    private @Nullable String example(List<Column> columns, String condition, String alias) {
        Sql query = new Sql(columns.stream()
                        .map(column -> ", " + column.codec.of(syntax.quote(column.name)))
                        .collect(Collectors.joining("", "SELECT 1", " FROM "))
                + syntax.quote(table.name()) + alias + " WHERE " + condition + syntax.limit(0, 1));
        try {
            List<String> found = store.connections().await(session -> session.list(query, row -> show(columns, row)));
            return found.isEmpty() ? null : found.get(0);
        } catch (WriteException e) {
            if (e.kind() != WriteException.Kind.DENIED && e.kind() != WriteException.Kind.SQL) {
                throw e;
            }
            return null;
        }
    }

    private static String show(List<Column> columns, ResultSet row) throws SQLException {
        List<String> values = new ArrayList<>();
        for (Column column : columns) {
            values.add(Compromise.show(column.codec.reader().read(row, values.size() + 2)));
        }
        return String.join(", ", values);
    }
}
