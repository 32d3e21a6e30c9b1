package org.skang.office.internal.access;

import com.healthmarketscience.jackcess.Column;
import com.healthmarketscience.jackcess.Database;
import com.healthmarketscience.jackcess.Row;
import com.healthmarketscience.jackcess.Table;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.skang.format.SourceTable;

/** A file's relationships. They are read from the system table, since Jackcess would open linked tables to list them. */
final class Relationships {
    private static final int NOT_ENFORCED = 0x2;
    private static final int CASCADE_UPDATES = 0x100;
    private static final int CASCADE_DELETES = 0x1000;
    private static final int NULL_ON_DELETE = 0x2000;

    private final Map<String, List<SourceTable.Reference>> byTable = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);

    Relationships(Database database, List<String> tables, LeftBehind left) throws IOException {
        Map<String, List<Row>> byName = new TreeMap<>();
        for (Row row : database.getSystemTable("MSysRelationships")) {
            byName.computeIfAbsent(row.getString("szRelationship"), name -> new ArrayList<>())
                    .add(row);
        }
        Set<String> own = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
        own.addAll(tables);
        for (List<Row> parts : byName.values()) {
            parts.sort(Comparator.comparing(part -> part.getInt("icolumn")));
            if (!AccessCatalog.isInternal(parts.get(0).getString("szObject"))) {
                add(database, own, parts, left);
            }
        }
    }

    /** Those in which a table refers to another. */
    List<SourceTable.Reference> from(String table) {
        return byTable.getOrDefault(table, List.of());
    }

    private void add(Database database, Set<String> own, List<Row> parts, LeftBehind left) throws IOException {
        String table = parts.get(0).getString("szObject");
        String target = parts.get(0).getString("szReferencedObject");
        int flags = parts.get(0).getInt("grbit");
        String shown = AccessMessages.get(
                "relationship",
                table,
                parts.stream().map(part -> part.getString("szColumn")).collect(Collectors.joining(" + ")),
                target);
        if ((flags & NOT_ENFORCED) != 0) {
            left.add(LeftBehind.Kind.UNENFORCED, shown);
            return;
        }
        List<String> fields = own.contains(table) ? columns(database.getTable(table), parts, "szColumn") : List.of();
        List<String> targetFields =
                own.contains(target) ? columns(database.getTable(target), parts, "szReferencedColumn") : List.of();
        if (fields.size() < parts.size() || targetFields.size() < parts.size()) {
            left.add(LeftBehind.Kind.RELATIONSHIPS, shown);
            return;
        }
        SourceTable.Reference reference = new SourceTable.Reference(
                fields,
                database.getTable(target).getName(),
                targetFields,
                (flags & CASCADE_DELETES) != 0 ? "CASCADE" : (flags & NULL_ON_DELETE) != 0 ? "SET NULL" : "",
                (flags & CASCADE_UPDATES) != 0 ? "CASCADE" : "");
        if (!from(table).contains(reference)) {
            byTable.computeIfAbsent(table, first -> new ArrayList<>()).add(reference);
        }
    }

    /** As the table spells them. */
    private static List<String> columns(Table table, List<Row> parts, String side) {
        return parts.stream()
                .flatMap(part ->
                        table.getColumns().stream().map(Column::getName).filter(part.getString(side)::equalsIgnoreCase))
                .toList();
    }
}
