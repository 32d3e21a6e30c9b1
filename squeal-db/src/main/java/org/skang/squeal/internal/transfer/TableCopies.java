package org.skang.squeal.internal.transfer;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.skang.squeal.internal.ddl.Compromise;
import org.skang.squeal.internal.ddl.TableTranslator;
import org.skang.squeal.internal.dialect.Dialect;
import org.skang.squeal.internal.files.TransferMessages;
import org.skang.squeal.internal.rows.DatabaseContext;
import org.skang.squeal.internal.schema.Column;
import org.skang.squeal.internal.schema.ForeignKey;
import org.skang.squeal.internal.schema.Index;
import org.skang.squeal.internal.schema.Table;
import org.skang.squeal.internal.schema.TableDefinition;
import org.skang.squeal.internal.schema.TableExtras;
import org.skang.squeal.internal.schema.TableName;
import org.skang.squeal.internal.schema.UserType;
import org.skang.value.Type;

/** Makes tables in one database after the model of another's, and says in a line for each cause what it could not copy. */
final class TableCopies {
    private static final int MOST_NAMED = 5;

    private final DatabaseContext from;
    private final DatabaseContext to;
    private final Consumer<String> notes;
    private final Function<Table, String> targetNames;
    private final boolean isSameEngine;
    private final TableTranslator translator;
    private final Map<TableName, TableDefinition> copies = new LinkedHashMap<>();
    private final Map<TableName, String> shown = new HashMap<>();
    private final List<Compromise> compromises = new ArrayList<>();

    TableCopies(DatabaseContext from, DatabaseContext to, Consumer<String> notes, Function<Table, String> targetNames) {
        this.from = from;
        this.to = to;
        this.notes = notes;
        this.targetNames = targetNames;
        Dialect source = from.connections().dialect();
        Dialect target = to.connections().dialect();
        isSameEngine = source.isSameEngine(target);
        translator = new TableTranslator(source.ddl(), target.ddl(), isSameEngine, compromises::add);
    }

    /** Makes copies of the tables, and does the work that fills them. They are dropped again if it fails. */
    <T> T around(List<Table> tables, Supplier<T> work) {
        Set<UserType> types = new LinkedHashSet<>();
        for (Table table : tables) {
            TableName name = to.connections().await(session -> to.schema().newName(session, targetNames.apply(table)));
            shown.put(name, table.shown());
            copies.put(table.name(), translator.translate(definition(table), name, new TableSurvey(from, table)));
            if (isSameEngine) {
                types.addAll(from.connections()
                        .await(session -> from.connections()
                                .dialect()
                                .catalog()
                                .definitions()
                                .types(session, table)));
            }
        }
        tables.forEach(table -> table.foreignKeys().forEach(key -> refer(table, key)));
        T result = Creation.adapting(to, List.copyOf(types), List.copyOf(copies.values()), compromises::add, work);
        report();
        return result;
    }

    /** A view is copied as a table. */
    private TableDefinition definition(Table table) {
        return table.isView()
                ? new TableDefinition(
                        table.name(), table.columns(), List.of(), List.of(), List.of(), List.of(), TableExtras.NONE)
                : from.connections().await(session -> from.schema().definition(session, table.name()));
    }

    private void refer(Table table, ForeignKey key) {
        Table model = from.schema().table(key.target());
        TableDefinition copy = copies.get(key.target());
        Table existing = copy != null ? null : Creation.existing(to, targetNames.apply(model));
        List<Column> candidates = copy != null ? copy.columns() : existing != null ? existing.columns() : List.of();
        List<Column> wanted = model.columns(key.targetColumns());
        List<Column> referred = wanted.stream()
                .map(column -> Column.find(candidates, column.shown))
                .filter(Objects::nonNull)
                .toList();
        if (referred.size() < key.columns().size()) {
            notes.accept(TransferMessages.get("note.noForeignKey", table.shown(), model.shown()));
            return;
        }
        // SQLite would accept such a key, and then refuse every row.
        if ((!wanted.equals(model.primaryKey())
                        && model.uniqueKeys().stream()
                                .noneMatch(unique -> Set.copyOf(unique).equals(Set.copyOf(wanted))))
                || (copy != null && !isKey(copy, Set.copyOf(Column.names(referred))))) {
            compromises.add(new Compromise(
                    Compromise.Loss.NO_FOREIGN_KEY,
                    requireNonNull(copies.get(table.name())).name(),
                    String.join(", ", key.columns())));
            return;
        }
        String orphan = new TableSurvey(from, table).orphan(key, !isSameEngine);
        if (orphan != null) {
            compromises.add(new Compromise(
                    Compromise.Loss.BROKEN_FOREIGN_KEY,
                    requireNonNull(copies.get(table.name())).name(),
                    String.join(", ", key.columns()),
                    orphan));
            return;
        }
        if (copy != null && !isSameEngine) {
            copies.put(key.target(), withConstraintOn(copy, Column.names(referred)));
        }
        TableDefinition own = requireNonNull(copies.get(table.name()));
        List<Column> columns = new ArrayList<>(own.columns());
        List<String> referring = new ArrayList<>();
        for (Column source : table.columns(key.columns())) {
            int position = table.columns().indexOf(source);
            columns.set(position, like(columns.get(position), referred.get(referring.size())));
            referring.add(columns.get(position).name);
        }
        ForeignKey declared = definition(table).foreignKeys().stream()
                .filter(each ->
                        each.columns().equals(key.columns()) && each.target().equals(key.target()))
                .findFirst()
                .orElse(key);
        List<ForeignKey> keys = new ArrayList<>(own.foreignKeys());
        keys.add(new ForeignKey(
                own.name(),
                referring,
                copy != null ? copy.name() : requireNonNull(existing).name(),
                Column.names(referred),
                key.onDelete(),
                declared.onUpdate(),
                translator.rename(declared.name())));
        copies.put(table.name(), own.withColumns(columns).withForeignKeys(keys));
    }

    private static boolean isKey(TableDefinition table, Set<String> columns) {
        return Set.copyOf(table.primaryKey()).equals(columns)
                || table.indexes().stream()
                        .anyMatch(index ->
                                index.isUnique() && Set.copyOf(index.columns()).equals(columns));
    }

    /** Some engines refer only to a constraint, and not to a unique index. */
    private static TableDefinition withConstraintOn(TableDefinition table, List<String> columns) {
        return table.withIndexes(table.indexes().stream()
                .map(index -> index.isUnique()
                                && index.keysSql() == null
                                && index.columns().equals(columns)
                        ? Index.uniqueConstraint(index.name(), columns)
                        : index)
                .toList());
    }

    /** Some engines want both ends of a foreign key of the very same type. */
    private Column like(Column own, Column target) {
        boolean isAlike = own.type == target.type
                && target.type != Type.INTEGER
                && (target.type != Type.STRING || own.size <= target.size || target.size < 0);
        return isSameEngine || isAlike
                ? own
                : own.with(column -> {
                    column.type = target.type;
                    column.size = target.size;
                    column.scale = target.scale;
                    column.bits = target.bits;
                    column.isUnsigned = target.isUnsigned;
                    column.hasOffset = target.hasOffset && !target.acceptsLocalTime;
                });
    }

    private void report() {
        Map<Compromise.Loss, Set<String>> byLoss = new EnumMap<>(Compromise.Loss.class);
        for (Compromise each : compromises) {
            byLoss.computeIfAbsent(each.loss(), loss -> new LinkedHashSet<>()).add(describe(each));
        }
        byLoss.forEach((loss, parts) -> notes.accept(TransferMessages.get(
                "copy." + loss.name(),
                TransferMessages.get(
                        "copy.parts",
                        parts.stream().limit(MOST_NAMED).collect(Collectors.joining(", ")),
                        Math.max(0, parts.size() - MOST_NAMED)))));
    }

    private String describe(Compromise compromise) {
        String part = TransferMessages.abbreviate(unfolded(compromise.part()))
                + (compromise.example().isEmpty() ? "" : ": " + compromise.example());
        return shown.get(compromise.table()) + (part.isEmpty() ? "" : " (" + part + ")");
    }

    private String unfolded(String name) {
        String lower = name.toLowerCase(Locale.ROOT);
        return to.connections().dialect().syntax().fold(lower).equals(name) ? lower : name;
    }
}
