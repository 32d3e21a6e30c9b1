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
import java.util.function.Function;
import org.skang.squeal.internal.dialect.Dialect;
import org.skang.squeal.internal.dialect.syntax.Syntax;
import org.skang.squeal.internal.files.TransferMessages;
import org.skang.squeal.internal.rows.DatabaseContext;
import org.skang.squeal.internal.schema.Column;
import org.skang.squeal.internal.schema.ForeignKey;
import org.skang.squeal.internal.schema.Table;
import org.skang.squeal.internal.schema.TableDefinition;
import org.skang.squeal.internal.schema.TableName;
import org.skang.squeal.internal.sql.Sql;
import org.skang.value.Type;

/** Defines tables for one database after the model of another's: the nearest types, the keys and the foreign keys. */
final class TableCopies {
    private final DatabaseContext from;
    private final DatabaseContext to;
    private final Dialect dialect;
    private final Consumer<String> notes;
    private final Function<Table, String> targetNames;
    private final Map<TableName, TableDefinition> copies = new LinkedHashMap<>();

    TableCopies(DatabaseContext from, DatabaseContext to, Consumer<String> notes, Function<Table, String> targetNames) {
        this.targetNames = targetNames;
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
        Function<List<Column>, List<String>> copied = key -> key.stream()
                .map(part -> columns.get(table.columns().indexOf(part)).name)
                .toList();
        List<String> lost = table.columns().stream()
                .filter(column ->
                        column.isFilledIn() && !columns.get(table.columns().indexOf(column)).isIdentity)
                .map(column -> column.shown)
                .toList();
        if (!lost.isEmpty()) {
            notes.accept(TransferMessages.get("note.notFilled", table.shown(), String.join(", ", lost)));
        }
        return dialect.ddl()
                .define(
                        to.connections().await(session -> to.schema().newName(session, targetNames.apply(table))),
                        columns,
                        copied.apply(table.primaryKey()),
                        table.uniqueKeys().stream()
                                .filter(unique -> !unique.equals(table.primaryKey()))
                                .map(copied)
                                .toList(),
                        List.of());
    }

    private Column copy(Table table, Column model) {
        Column.Builder column = Column.builder(dialect.syntax().fold(model.shown));
        column.shown = model.shown;
        column.type = model.type;
        takeSize(column, model);
        column.nullable = model.nullable && !table.primaryKey().contains(model);
        column.isIdentity = model.isIdentity
                && model.type == Type.INTEGER
                && table.primaryKey().equals(List.of(model));
        column.defaultValue = model.defaultValue;
        column.choices = model.choices;
        column.min = model.min;
        column.max = model.max;
        column.hasOffset = model.hasOffset && (!model.acceptsLocalTime || usesOffsets(table, model));
        return column.build();
    }

    /** Where any time may have an offset, only the data can tell whether these do. */
    private boolean usesOffsets(Table table, Column column) {
        Syntax source = from.connections().dialect().syntax();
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
        Table existing = copy != null ? null : Creation.existing(to, targetNames.apply(model));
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
        List<Column> columns = new ArrayList<>(own.columns());
        List<String> referring = new ArrayList<>();
        for (Column source : table.columns(key.columns())) {
            int position = table.columns().indexOf(source);
            Column target = referred.get(referring.size());
            // Some engines want both ends of the very same type.
            if (target.type == Type.INTEGER || columns.get(position).type == Type.ANY) {
                columns.set(position, columns.get(position).with(column -> {
                    column.type = target.type;
                    takeSize(column, target);
                }));
            }
            referring.add(columns.get(position).name);
        }
        List<ForeignKey> keys = new ArrayList<>(own.foreignKeys());
        keys.add(new ForeignKey(
                own.name(),
                referring,
                copy != null ? copy.name() : requireNonNull(existing).name(),
                Column.names(referred),
                key.onDelete()));
        copies.put(table.name(), own.withColumns(columns).withForeignKeys(keys));
    }

    private static void takeSize(Column.Builder column, Column model) {
        column.size = model.size;
        column.scale = model.scale;
        column.bits = model.bits;
        column.isUnsigned = model.isUnsigned;
    }
}
