package org.skang.squeal.internal.transfer;

import static java.util.Objects.requireNonNull;

import java.time.temporal.ChronoField;
import java.time.temporal.TemporalAccessor;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.skang.squeal.internal.dialect.Dialect;
import org.skang.squeal.internal.dialect.TableDefinition;
import org.skang.squeal.internal.files.TransferMessages;
import org.skang.squeal.internal.rows.Store;
import org.skang.squeal.internal.schema.Column;
import org.skang.squeal.internal.schema.ForeignKey;
import org.skang.squeal.internal.schema.Table;
import org.skang.squeal.internal.schema.TableName;
import org.skang.squeal.internal.sql.Sql;
import org.skang.value.Type;

/** Defines tables for one database after the model of another's: the nearest types, the keys and the foreign keys. */
final class TableCopies {
    private final Store from;
    private final Store to;
    private final Dialect dialect;
    private final Consumer<String> notes;
    private final Map<TableName, TableDefinition> copies = new LinkedHashMap<>();

    TableCopies(Store from, Store to, Consumer<String> notes) {
        this.from = from;
        this.to = to;
        this.notes = notes;
        dialect = to.connections().dialect();
    }

    List<TableDefinition> of(List<Table> tables) {
        tables.forEach(table -> copies.put(table.name(), copy(table)));
        for (Table table : tables) {
            table.foreignKeys().forEach(key -> refer(table, key));
        }
        return List.copyOf(copies.values());
    }

    private TableDefinition copy(Table table) {
        List<Column> columns =
                table.columns().stream().map(column -> copy(table, column)).toList();
        UnaryOperator<List<Column>> copied = key -> key.stream()
                .map(part -> columns.get(table.columns().indexOf(part)))
                .toList();
        List<Column> key = copied.apply(table.primaryKey());
        key.forEach(part -> part.nullable = false);
        List<String> lost = table.columns().stream()
                .filter(column ->
                        column.isFilledIn() && !columns.get(table.columns().indexOf(column)).isIdentity)
                .map(column -> column.shown)
                .toList();
        if (!lost.isEmpty()) {
            notes.accept(TransferMessages.get("note.notFilled", table.shown(), String.join(", ", lost)));
        }
        return new TableDefinition(
                dialect,
                to.connections().await(session -> to.schema().newName(session, table.shown())),
                columns,
                key,
                table.uniqueKeys().stream()
                        .filter(unique -> !unique.equals(table.primaryKey()))
                        .map(copied)
                        .toList(),
                new ArrayList<>());
    }

    private Column copy(Table table, Column model) {
        Column column = new Column(dialect.fold(model.shown));
        column.shown = model.shown;
        column.type = model.type;
        takeSize(column, model);
        column.nullable = model.nullable;
        column.isIdentity = model.isIdentity
                && model.type == Type.INTEGER
                && table.primaryKey().equals(List.of(model));
        column.defaultValue = model.defaultValue;
        column.choices = model.choices;
        column.min = model.min;
        column.max = model.max;
        column.hasOffset = model.hasOffset && (!model.keepsLocal || usesOffsets(table, model));
        return column;
    }

    /** Where any time may have an offset, only the data can tell whether these do. */
    private boolean usesOffsets(Table table, Column column) {
        Dialect source = from.connections().dialect();
        String name = source.quote(column.name);
        Sql first = new Sql("SELECT " + column.codec.of(name) + " FROM " + source.quote(table.name()) + " WHERE " + name
                + " IS NOT NULL" + source.limit(0, 1000));
        return from.connections()
                .await(session -> session.list(
                        first,
                        row -> column.codec.reader().read(row, 1) instanceof TemporalAccessor moment
                                && moment.isSupported(ChronoField.OFFSET_SECONDS)))
                .contains(true);
    }

    private void refer(Table table, ForeignKey key) {
        Table model = from.schema().table(key.target());
        TableDefinition copy = copies.get(key.target());
        Table existing = copy != null ? null : Creation.existing(to, model.shown());
        List<Column> candidates = copy != null ? copy.columns() : existing != null ? existing.columns() : List.of();
        List<Column> referred = model.columns(key.targetColumns()).stream()
                .map(column -> Column.find(candidates, column.shown))
                .filter(Objects::nonNull)
                .toList();
        if (referred.size() < key.columns().size()) {
            notes.accept(TransferMessages.get("note.noForeignKey", table.shown(), model.shown()));
            return;
        }
        TableDefinition own = requireNonNull(copies.get(table.name()));
        List<Column> referring = table.columns(key.columns()).stream()
                .map(column -> own.columns().get(table.columns().indexOf(column)))
                .toList();
        for (int i = 0; i < referring.size(); i++) {
            // Some engines want both ends of the very same type.
            if (referred.get(i).type == Type.INTEGER || referring.get(i).type == Type.ANY) {
                referring.get(i).type = referred.get(i).type;
                takeSize(referring.get(i), referred.get(i));
            }
        }
        own.foreignKeys()
                .add(new ForeignKey(
                        own.name(),
                        names(referring),
                        copy != null ? copy.name() : requireNonNull(existing).name(),
                        names(referred),
                        key.onDelete()));
    }

    private static void takeSize(Column column, Column model) {
        column.size = model.size;
        column.scale = model.scale;
        column.bits = model.bits;
        column.isUnsigned = model.isUnsigned;
    }

    private static List<String> names(List<Column> columns) {
        return columns.stream().map(column -> column.name).toList();
    }
}
