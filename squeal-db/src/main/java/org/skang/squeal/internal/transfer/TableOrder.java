package org.skang.squeal.internal.transfer;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.skang.squeal.internal.schema.ForeignKey;
import org.skang.squeal.internal.schema.Table;
import org.skang.squeal.internal.schema.TableName;
import org.skang.squeal.internal.schema.TableRole;

/** Puts tables after those that they refer to. Only a table that is part of a circle comes before one of them. */
final class TableOrder {
    private final Map<TableName, Table> left = new LinkedHashMap<>();
    private final Map<TableName, TableRole> storage;

    private TableOrder(Map<TableName, TableRole> storage) {
        this.storage = storage;
    }

    static List<Table> of(List<Table> tables, Map<TableName, TableRole> storage) {
        TableOrder order = new TableOrder(storage);
        // Triggers may fill a table that has no key, such as an index of words, and its rows are then found there.
        tables.stream()
                .sorted(Comparator.comparing(table -> table.key().isEmpty()))
                .forEach(table -> order.left.put(table.name(), table));
        List<Table> ordered = new ArrayList<>();
        while (!order.left.isEmpty()) {
            Table next = order.left.values().stream()
                    .filter(table -> order.ahead(table).findAny().isEmpty())
                    .findFirst()
                    .orElseGet(order::breakCircle);
            order.left.remove(next.name());
            ordered.add(next);
        }
        return ordered;
    }

    /** The table that reaches the fewest is in a circle that needs nothing else. It is broken where links may be NULL. */
    private Table breakCircle() {
        Set<Table> circle =
                Collections.min(left.values().stream().map(this::reach).toList(), Comparator.comparingInt(Set::size));
        return Collections.min(
                circle,
                Comparator.comparingLong(table -> ahead(table)
                        .filter(key -> table.columns(key.columns()).stream().noneMatch(column -> column.nullable))
                        .count()));
    }

    /** A table, and the unwritten ones that its links lead to in any number of steps. */
    private Set<Table> reach(Table start) {
        Set<Table> found = new TreeSet<>(Comparator.comparing(Table::shown));
        Deque<Table> open = new ArrayDeque<>(List.of(start));
        while (!open.isEmpty()) {
            Table table = open.pop();
            if (found.add(table)) {
                ahead(table).forEach(key -> open.push(requireNonNull(left.get(holder(key.target())))));
            }
        }
        return found;
    }

    private Stream<ForeignKey> ahead(Table table) {
        return table.foreignKeys().stream()
                .filter(key -> left.containsKey(holder(key.target()))
                        && !holder(key.target()).equals(table.name()));
    }

    /** A partition is written through the table that it is part of. */
    private TableName holder(TableName table) {
        TableRole role = storage.get(table);
        return role == null || role.kind() != TableRole.Kind.PART || left.containsKey(table)
                ? table
                : holder(role.owner());
    }
}
