package org.skang.squeal.internal.rows.mapping;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.skang.squeal.internal.query.RowLayout;
import org.skang.squeal.internal.schema.Column;
import org.skang.squeal.internal.schema.ForeignKey;
import org.skang.squeal.internal.schema.Table;

/** Decides which column shows each foreign key as a link. A column shows at most one. */
final class LinkColumns {
    private LinkColumns() {}

    /** The key that a column shows, with that column last. */
    static Optional<ForeignKey> keyOf(RowLayout layout, Table table, Column column) {
        if (uses(table, column.name) == 0) {
            return Optional.empty();
        }
        Map<String, ForeignKey> shown = new HashMap<>();
        // Short keys first, as they have the fewest columns to choose from.
        table.links().stream()
                .sorted(Comparator.comparingInt(key -> key.columns().size()))
                .filter(key -> key.columns().size() == 1 || hasAll(layout, key))
                .forEach(key -> key.columns().stream()
                        .filter(name -> !shown.containsKey(name))
                        .min(mostTelling(table, key))
                        .ifPresent(name -> shown.put(name, endingWith(key, name))));
        return Optional.ofNullable(shown.get(column.name));
    }

    /** A column that also serves other keys, such as a tenant's, says least about this one. */
    private static Comparator<String> mostTelling(Table table, ForeignKey key) {
        return Comparator.<String>comparingLong(name -> uses(table, name))
                .thenComparing(name -> table.primaryKey().contains(table.column(name)))
                .thenComparing(name -> -key.columns().indexOf(name));
    }

    private static long uses(Table table, String column) {
        return table.foreignKeys().stream()
                .filter(key -> key.columns().contains(column))
                .count();
    }

    private static boolean hasAll(RowLayout layout, ForeignKey key) {
        return key.columns().stream()
                .allMatch(name -> layout.slots().stream()
                        .anyMatch(slot -> slot.isStored()
                                && slot.column().name.equals(name)
                                && slot.name().equalsIgnoreCase(name)));
    }

    private static ForeignKey endingWith(ForeignKey key, String column) {
        int at = key.columns().indexOf(column);
        List<String> own = new ArrayList<>(key.columns());
        List<String> referred = new ArrayList<>(key.targetColumns());
        own.add(own.remove(at));
        referred.add(referred.remove(at));
        return new ForeignKey(key.table(), own, key.target(), referred, key.onDelete());
    }
}
