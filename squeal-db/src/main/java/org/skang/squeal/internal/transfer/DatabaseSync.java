package org.skang.squeal.internal.transfer;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.skang.squeal.TableOptions;
import org.skang.squeal.internal.dialect.catalog.Catalog;
import org.skang.squeal.internal.files.TransferMessages;
import org.skang.squeal.internal.query.ListQuery;
import org.skang.squeal.internal.rows.BulkAccess;
import org.skang.squeal.internal.rows.DatabaseContext;
import org.skang.squeal.internal.rows.RowsFactory;
import org.skang.squeal.internal.schema.Table;
import org.skang.squeal.internal.schema.TableName;
import org.skang.squeal.internal.schema.TableRole;
import org.skang.transfer.Outcome;
import org.skang.transfer.TransferOptions;

/** Makes tables of one database match those of another. */
public final class DatabaseSync {
    private final DatabaseContext from;
    private final DatabaseContext to;
    private final TransferOptions options;

    /** Reads nothing yet. */
    public DatabaseSync(DatabaseContext from, DatabaseContext to, TransferOptions options) {
        this.from = from;
        this.to = to;
        this.options = options;
    }

    /** Syncs the tables named, or with none those of the chosen schemas, and returns what happened to each in the order of writing. */
    public Map<String, Outcome> run(List<String> names) {
        List<Table> sources = new SyncSources(from, options).choose(names);
        SyncTargets targets = new SyncTargets(to, sources, options);
        Map<String, Table> byTarget = new HashMap<>();
        for (Table source : sources) {
            claim(byTarget, targets.name(source), source);
        }
        List<Table> missing = TableOrder.of(
                sources.stream()
                        .filter(source -> Creation.existing(to, targets.name(source)) == null)
                        .toList(),
                Map.of());
        if (!missing.isEmpty() && !options.has(TransferOptions.Flag.CREATE)) {
            throw TransferMessages.error(
                    "sync.missing",
                    missing.stream()
                            .map(targets::name)
                            .sorted(String.CASE_INSENSITIVE_ORDER)
                            .collect(Collectors.joining(", ")),
                    missing.size());
        }
        if (!options.has(TransferOptions.Flag.DRY_RUN)) {
            return Creation.after(
                    to,
                    targets.schemasFor(missing),
                    () -> new TableCopies(from, to, options.notes(), targets::name)
                            .around(missing, () -> merge(sources, sources, targets)));
        }
        Map<String, Outcome> outcomes = new LinkedHashMap<>();
        Function<Table, TableOptions> ownRows = ownRows(from, sources);
        for (Table table : missing) {
            ListQuery rows = requireNonNull(
                            BulkAccess.of(RowsFactory.table(from, null, table.shown(), ownRows.apply(table))))
                    .query();
            outcomes.put(table.shown(), new Outcome(from.connections().await(rows::count), 0, 0, 0));
        }
        outcomes.putAll(
                merge(sources.stream().filter(table -> !missing.contains(table)).toList(), sources, targets));
        return outcomes;
    }

    private Map<String, Outcome> merge(List<Table> some, List<Table> all, SyncTargets names) {
        List<Table> tables = new ArrayList<>();
        Map<String, Table> sourceOf = new HashMap<>();
        for (Table source : some) {
            Table target = to.connections().await(session -> to.schema().table(session, names.name(source)));
            tables.add(target);
            claim(sourceOf, target.shown(), source);
        }
        List<Table> targets = TableOrder.of(tables, storage(to));
        Function<Table, TableOptions> sourceRows = ownRows(from, all);
        Function<Table, TableOptions> targetRows = ownRows(to, targets);
        try (SourceSnapshot snapshot = new SourceSnapshot(from)) {
            List<MergePlan> plans = new ArrayList<>();
            for (Table target : targets) {
                Table source = requireNonNull(sourceOf.get(target.shown()));
                ColumnMapping mapping =
                        pair(snapshot, source, sourceRows.apply(source), target, targetRows.apply(target));
                plans.add(MergePlan.of(mapping, RowsSync.mode(options), options, RowsSync.isSameEngine(from, to)));
            }
            List<Outcome> results = RowsSync.run(to, plans, options);
            Map<String, Outcome> outcomes = new LinkedHashMap<>();
            targets.forEach(target ->
                    outcomes.put(requireNonNull(sourceOf.get(target.shown())).shown(), results.get(outcomes.size())));
            return outcomes;
        }
    }

    /** A hidden key is copied where both tables have one. */
    private ColumnMapping pair(
            SourceSnapshot snapshot, Table source, TableOptions sourceRows, Table target, TableOptions targetRows) {
        Table keyedSource = withHiddenKey(from, source);
        Table keyedTarget = keyedSource == null ? null : withHiddenKey(to, target);
        if (keyedSource != null && keyedTarget != null) {
            return ColumnMapping.of(
                    snapshot.source(keyedSource, sourceRows),
                    Destination.of(RowsFactory.table(
                            to,
                            keyedTarget,
                            targetRows.withKeyField(keyedTarget.key().get(0).name))),
                    Map.of());
        }
        if (keyedSource != null) {
            options.notes()
                    .accept(TransferMessages.get(
                            "note.hiddenKey", source.shown(), keyedSource.key().get(0).name));
        }
        return ColumnMapping.of(
                snapshot.source(source, sourceRows),
                Destination.of(RowsFactory.table(to, target, targetRows)),
                Map.of());
    }

    private static @Nullable Table withHiddenKey(DatabaseContext store, Table table) {
        Catalog catalog = store.connections().dialect().catalog();
        return store.connections()
                .await(session -> Optional.ofNullable(catalog.hiddenKey(session, table.name())))
                .filter(key -> table.find(key.name) == null)
                .map(table::withKey)
                .orElse(null);
    }

    private static void claim(Map<String, Table> sourceOf, String target, Table source) {
        Table other = sourceOf.put(target, source);
        if (other != null) {
            throw TransferMessages.error("sync.sameTarget", other.shown(), source.shown(), target);
        }
    }

    /** Narrows each table to the rows that are not synced with one of the others, which inherits from it. */
    private static Function<Table, TableOptions> ownRows(DatabaseContext store, List<Table> tables) {
        Map<TableName, TableRole> storage = storage(store);
        Set<TableName> heirs =
                tables.stream().map(Table::name).filter(storage::containsKey).collect(Collectors.toSet());
        Catalog catalog = store.connections().dialect().catalog();
        return table -> store.connections()
                .await(session -> Optional.ofNullable(catalog.withoutRowsOf(session, table.name(), heirs)))
                .map(TableOptions.NONE::withWhere)
                .orElse(TableOptions.NONE);
    }

    private static Map<TableName, TableRole> storage(DatabaseContext store) {
        return store.connections().await(store.connections().dialect().catalog()::storage);
    }
}
