package org.skang.squeal.internal.transfer;

import static java.util.Objects.requireNonNull;

import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.skang.squeal.TableOptions;
import org.skang.squeal.internal.files.TransferMessages;
import org.skang.squeal.internal.rows.DatabaseContext;
import org.skang.squeal.internal.rows.RowsFactory;
import org.skang.squeal.internal.schema.Table;
import org.skang.squeal.internal.schema.TableName;
import org.skang.squeal.internal.sql.Session;
import org.skang.squeal.internal.sql.Sql;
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

    /** Syncs the tables named, or with none those of the default schema, and returns what happened to each in the order of writing. */
    public Map<String, Outcome> run(List<String> names) {
        List<Table> sources = from.connections().await(session -> sources(session, names));
        List<Table> missing = new ArrayList<>();
        for (Table source : sources) {
            if (source.shown().contains(".")
                    && !to.connections().dialect().catalog().listsOtherSchemas()) {
                // There the name would lead out of the database that was asked for.
                throw TransferMessages.error("sync.otherDatabase", source.shown());
            }
            if (Creation.existing(to, source.shown()) == null) {
                missing.add(source);
            }
        }
        if (!missing.isEmpty() && !options.has(TransferOptions.Flag.CREATE)) {
            throw TransferMessages.error(
                    "sync.missing",
                    missing.stream().map(Table::shown).collect(Collectors.joining(", ")),
                    missing.size());
        }
        if (!options.has(TransferOptions.Flag.DRY_RUN)) {
            return Creation.around(
                    to, new TableCopies(from, to, options.notes()).of(inOrder(missing)), true, () -> merge(sources));
        }
        Map<String, Outcome> outcomes = new LinkedHashMap<>();
        for (Table table : inOrder(missing)) {
            Sql count = new Sql("SELECT COUNT(*) FROM "
                    + from.connections().dialect().syntax().quote(table.name()));
            outcomes.put(
                    table.shown(), new Outcome(from.connections().await(session -> session.queryLong(count)), 0, 0, 0));
        }
        outcomes.putAll(
                merge(sources.stream().filter(table -> !missing.contains(table)).toList()));
        return outcomes;
    }

    private List<Table> sources(Session session, List<String> names) throws SQLException {
        Set<Table> tables = new LinkedHashSet<>();
        Set<String> otherSchemas = new TreeSet<>();
        String usual = from.connections().dialect().catalog().defaultSchema(session);
        for (String name : names.isEmpty() ? from.schema().names(session) : names) {
            Table table = from.schema().table(session, name);
            if (names.isEmpty() && !table.name().schema().equals(usual)) {
                otherSchemas.add(table.name().schema());
            } else if (!table.isView() || !names.isEmpty()) {
                tables.add(table);
            }
        }
        if (!otherSchemas.isEmpty()) {
            options.notes().accept(TransferMessages.get("note.otherSchemas", String.join(", ", otherSchemas)));
        }
        return List.copyOf(tables);
    }

    private Map<String, Outcome> merge(List<Table> sources) {
        Map<Table, Destination> destinations = new LinkedHashMap<>();
        Map<Table, Table> sourceOf = new HashMap<>();
        for (Table source : sources) {
            Destination destination = Destination.of(RowsFactory.table(to, null, source.shown(), TableOptions.NONE));
            Table target =
                    requireNonNull(requireNonNull(destination.backing()).shape().table());
            destinations.put(target, destination);
            Table other = sourceOf.put(target, source);
            if (other != null) {
                throw TransferMessages.error("sync.sameTarget", other.shown(), source.shown(), target.shown());
            }
        }
        List<Table> targets = inOrder(List.copyOf(destinations.keySet()));
        try (SourceSnapshot snapshot = new SourceSnapshot(from)) {
            List<MergePlan> plans = new ArrayList<>();
            for (Table target : targets) {
                ColumnMapping mapping = ColumnMapping.of(
                        snapshot.source(requireNonNull(sourceOf.get(target))),
                        requireNonNull(destinations.get(target)),
                        Map.of());
                plans.add(MergePlan.of(mapping, RowsSync.mode(options), options, RowsSync.isSameEngine(from, to)));
            }
            List<Outcome> results = RowsSync.run(to, plans, options);
            Map<String, Outcome> outcomes = new LinkedHashMap<>();
            targets.forEach(
                    target -> outcomes.put(requireNonNull(sourceOf.get(target)).shown(), results.get(outcomes.size())));
            return outcomes;
        }
    }

    /** Tables after those that they refer to. A circle is broken where the links can be NULL for a while. */
    private static List<Table> inOrder(List<Table> tables) {
        List<Table> left = new ArrayList<>(tables);
        List<Table> ordered = new ArrayList<>();
        while (!left.isEmpty()) {
            Set<TableName> unwritten = left.stream().map(Table::name).collect(Collectors.toSet());
            Table next = Collections.min(left, Comparator.comparingInt(table -> difficulty(table, unwritten)));
            left.remove(next);
            ordered.add(next);
        }
        return ordered;
    }

    /** 0 if it refers to no unwritten table, 1 if all such links can be NULL, else 2. */
    private static int difficulty(Table table, Set<TableName> unwritten) {
        return table.foreignKeys().stream()
                .filter(key -> unwritten.contains(key.target()) && !key.target().equals(table.name()))
                .mapToInt(key -> table.columns(key.columns()).stream().anyMatch(column -> column.nullable) ? 1 : 2)
                .max()
                .orElse(0);
    }
}
