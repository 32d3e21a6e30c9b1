package org.skang.squeal.internal.transfer;

import java.sql.SQLException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.skang.internal.Names;
import org.skang.squeal.internal.dialect.catalog.Catalog;
import org.skang.squeal.internal.dialect.syntax.Syntax;
import org.skang.squeal.internal.files.TransferMessages;
import org.skang.squeal.internal.rows.DatabaseContext;
import org.skang.squeal.internal.schema.OwnTable;
import org.skang.squeal.internal.schema.Table;
import org.skang.squeal.internal.schema.TableName;
import org.skang.squeal.internal.schema.TableRole;
import org.skang.squeal.internal.sql.Session;
import org.skang.squeal.internal.sql.Sql;
import org.skang.thing.WriteException;
import org.skang.transfer.TransferException;
import org.skang.transfer.TransferOptions;

/** Chooses the tables that a sync copies, so that each row comes once. */
final class SyncSources {
    private final DatabaseContext from;
    private final TransferOptions options;
    private final Catalog catalog;
    private final Map<TableName, TableRole> storage;

    SyncSources(DatabaseContext from, TransferOptions options) {
        this.from = from;
        this.options = options;
        catalog = from.connections().dialect().catalog();
        storage = from.connections().await(catalog::storage);
    }

    /** The tables named, or with none those of the chosen schemas. Throws if one of them cannot be read. */
    List<Table> choose(List<String> names) {
        Map<TableName, String> chosen = from.connections().await(session -> {
            Map<TableName, String> all = from.schema().baseTables(session);
            Set<String> schemas = schemas(session, all.keySet());
            return names.isEmpty() ? listed(all, schemas) : named(session, names, all, schemas);
        });
        Set<TableName> all = Set.copyOf(chosen.keySet());
        chosen.keySet().removeIf(table -> isPartOf(table, all));
        return read(chosen);
    }

    private Set<String> schemas(Session session, Set<TableName> tables) throws SQLException {
        Set<String> filled = tables.stream().map(TableName::schema).collect(Collectors.toCollection(TreeSet::new));
        if (options.has(TransferOptions.Flag.ALL_SCHEMAS) && catalog.listsOtherSchemas()) {
            return filled;
        }
        String usual = catalog.defaultSchema(session);
        if (options.schemas().isEmpty()) {
            return Set.of(usual);
        }
        if (usual.isEmpty() && filled.equals(Set.of(usual))) {
            throw TransferMessages.error("sync.noSchemas");
        }
        Set<String> schemas = new LinkedHashSet<>();
        for (String name : options.schemas()) {
            schemas.add(
                    filled.contains(name)
                            ? name
                            : filled.stream()
                                    .filter(name::equalsIgnoreCase)
                                    .findFirst()
                                    .orElseThrow(() -> TransferMessages.error(
                                            "sync.noSchema", name, Names.suggestion(name, filled))));
        }
        return schemas;
    }

    private Map<TableName, String> listed(Map<TableName, String> all, Set<String> schemas) {
        Map<TableName, String> chosen = new LinkedHashMap<>();
        Set<String> otherSchemas = new TreeSet<>();
        List<String> indexes = new ArrayList<>();
        Set<TableName> hidden = TableRole.hidden(storage);
        for (Map.Entry<TableName, String> table : all.entrySet().stream()
                .sorted(Map.Entry.comparingByValue(String.CASE_INSENSITIVE_ORDER))
                .toList()) {
            TableName name = table.getKey();
            if (OwnTable.isOwn(name)) {
                continue;
            }
            if (schemas.contains(name.schema()) && is(name, TableRole.Kind.INDEX)) {
                indexes.add(table.getValue());
            } else if (schemas.contains(name.schema()) && !is(name, TableRole.Kind.INNER)) {
                chosen.put(name, table.getValue());
            } else if (!hidden.contains(name) && (catalog.listsOtherSchemas() || schemas.contains(""))) {
                otherSchemas.add(name.schema());
            }
        }
        if (!otherSchemas.isEmpty() && options.schemas().isEmpty()) {
            String others = String.join(", ", otherSchemas);
            if (chosen.isEmpty()) {
                throw TransferMessages.error(
                        catalog.listsOtherSchemas() ? "sync.elsewhere" : "sync.noDatabase", others);
            }
            options.notes().accept(TransferMessages.get("note.otherSchemas", others));
        }
        if (!indexes.isEmpty()) {
            options.notes().accept(TransferMessages.get("note.indexes", String.join(", ", indexes), indexes.size()));
        }
        return chosen;
    }

    /** A name with no schema is looked for in the chosen schemas first. */
    private Map<TableName, String> named(
            Session session, List<String> names, Map<TableName, String> all, Set<String> schemas) throws SQLException {
        Map<TableName, String> chosen = new LinkedHashMap<>();
        for (String name : names) {
            List<String> found = all.entrySet().stream()
                    .filter(table -> schemas.contains(table.getKey().schema())
                            && table.getKey().name().equalsIgnoreCase(name)
                            && (!options.schemas().isEmpty() || options.has(TransferOptions.Flag.ALL_SCHEMAS)))
                    .map(Map.Entry::getValue)
                    .sorted()
                    .toList();
            for (String each : found.isEmpty() ? List.of(name) : found) {
                try {
                    Table table = from.schema().table(session, each);
                    chosen.put(table.name(), table.shown());
                } catch (SQLException e) {
                    throw TransferMessages.error(
                            "sync.unreadable",
                            each,
                            1,
                            from.connections().failures().message(e));
                }
            }
        }
        return chosen;
    }

    /** Reads a row of each table, since a missing right or module would otherwise show late, or as missing columns. */
    private List<Table> read(Map<TableName, String> chosen) {
        Syntax syntax = from.connections().dialect().syntax();
        List<Table> tables = new ArrayList<>();
        Map<String, WriteException> unreadable = new LinkedHashMap<>();
        chosen.forEach((name, shown) -> {
            try {
                tables.add(from.connections().await(session -> {
                    session.list(new Sql("SELECT * FROM " + syntax.quote(name) + syntax.limit(0, 1)), row -> true);
                    return from.schema().table(session, name);
                }));
            } catch (WriteException e) {
                if (e.kind() != WriteException.Kind.DENIED && e.kind() != WriteException.Kind.SQL) {
                    throw e;
                }
                unreadable.put(shown, e);
            }
        });
        if (!unreadable.isEmpty()) {
            WriteException first = unreadable.values().iterator().next();
            throw new TransferException(
                    TransferMessages.get(
                            "sync.unreadable",
                            String.join(", ", unreadable.keySet()),
                            unreadable.size(),
                            String.valueOf(first.getMessage())),
                    first);
        }
        return tables;
    }

    /** Whether its rows come with those of one of the tables. */
    private boolean isPartOf(TableName table, Set<TableName> tables) {
        TableRole role = storage.get(table);
        return role != null
                && role.kind() == TableRole.Kind.PART
                && (tables.contains(role.owner()) || isPartOf(role.owner(), tables));
    }

    private boolean is(TableName table, TableRole.Kind kind) {
        TableRole role = storage.get(table);
        return role != null && role.kind() == kind;
    }
}
