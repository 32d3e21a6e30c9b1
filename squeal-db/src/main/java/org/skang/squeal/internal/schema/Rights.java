package org.skang.squeal.internal.schema;

import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.skang.squeal.internal.sql.SquealMessages;
import org.skang.thing.WriteException;

/**
 * What the connected user has been granted on one table: directly, through roles or as PUBLIC. It says nothing about
 * row-level security, so the engine may still refuse.
 *
 * @param onTable the privileges that cover every column
 * @param onColumns the columns that other privileges cover. Each set compares names as its engine does
 */
public record Rights(Set<Privilege> onTable, Map<Privilege, Set<String>> onColumns, Source source) {
    /** No limits. */
    public static final Rights ALL = of(EnumSet.allOf(Privilege.class));

    /** Those of every table in a file that cannot be written. */
    public static final Rights READ_ONLY_FILE = new Rights(Set.of(Privilege.SELECT), Map.of(), Source.FILE);

    /** Where the limits come from. */
    public enum Source {
        GRANTS,
        /** Grants on some columns, where the catalog does not admit that there are others. */
        GRANTS_THAT_HIDE,
        FILE
    }

    /** Copies the collections. */
    public Rights {
        onTable = Set.copyOf(onTable);
        onColumns = Map.copyOf(onColumns);
    }

    /** Privileges on every column of a table. */
    public static Rights of(Set<Privilege> privileges) {
        return new Rights(privileges, Map.of(), Source.GRANTS);
    }

    /** The error for naming what the user may not read. */
    public static WriteException denied(String message, Object... details) {
        return new WriteException(WriteException.Kind.DENIED, SquealMessages.get(message, details), null);
    }

    Rights with(Privilege privilege, List<String> columns) {
        Set<String> names = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
        names.addAll(onColumns.getOrDefault(privilege, Set.of()));
        names.addAll(columns);
        Map<Privilege, Set<String>> wider = new HashMap<>(onColumns);
        wider.put(privilege, names);
        return new Rights(onTable, wider, source);
    }

    /** Whether the user has a privilege on at least one column. */
    public boolean allows(Privilege privilege) {
        return onTable.contains(privilege) || onColumns.containsKey(privilege);
    }

    /** Whether the user has a privilege on this column. */
    public boolean allows(Privilege privilege, Column column) {
        return allows(privilege, List.of(column.name));
    }

    /** Whether the user has a privilege on all the columns with these names. */
    public boolean allows(Privilege privilege, List<String> columns) {
        return onTable.contains(privilege)
                || onColumns.getOrDefault(privilege, Set.of()).containsAll(columns);
    }
}
