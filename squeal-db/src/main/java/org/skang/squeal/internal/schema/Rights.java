package org.skang.squeal.internal.schema;

import java.util.Collection;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * What the connected user has been granted on one table: directly, through roles or as PUBLIC. It says nothing about
 * row-level security or a read-only connection, so the engine may still refuse.
 *
 * @param columns for each privilege that the user has at all, the columns that it covers. DELETE covers all or none
 */
public record Rights(Map<Privilege, Set<String>> columns) {
    /** Copies the collections, leaving out privileges that cover no column. */
    public Rights {
        columns = columns.entrySet().stream()
                .filter(entry -> !entry.getValue().isEmpty())
                .collect(Collectors.toUnmodifiableMap(Map.Entry::getKey, entry -> Set.copyOf(entry.getValue())));
    }

    /** Privileges on every column of a table. */
    public static Rights onTable(Table table, Collection<Privilege> privileges) {
        Set<String> all = Set.copyOf(Column.names(table.columns()));
        return new Rights(privileges.stream().collect(Collectors.toMap(privilege -> privilege, privilege -> all)));
    }

    /** Whether the user has a privilege on at least one column. */
    public boolean allows(Privilege privilege) {
        return columns.containsKey(privilege);
    }

    /** Whether the user has a privilege on this column. */
    public boolean allows(Privilege privilege, Column column) {
        return columns.getOrDefault(privilege, Set.of()).contains(column.name);
    }
}
