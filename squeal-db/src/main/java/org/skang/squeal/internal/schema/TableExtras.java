package org.skang.squeal.internal.schema;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;

/**
 * What else must survive when a table is rebuilt. Only SQLite's tables are, so other engines leave it empty.
 *
 * @param options what follows the columns, such as WITHOUT ROWID
 * @param neverReusesIds whether the key is AUTOINCREMENT
 * @param triggers the statements that made the table's triggers
 * @param unsupported the features that a rebuild would lose, in words for a message
 * @param endings the ON CONFLICT and DEFERRABLE clauses, by the {@link #constraint} that each ends
 */
public record TableExtras(
        String options,
        boolean neverReusesIds,
        List<String> triggers,
        List<String> unsupported,
        Map<List<String>, String> endings) {
    /** Nothing else. */
    public static final TableExtras NONE = new TableExtras("", false, List.of(), List.of());

    /** Copies the lists. */
    public TableExtras {
        triggers = List.copyOf(triggers);
        unsupported = List.copyOf(unsupported);
        endings = Map.copyOf(endings);
    }

    /** For a table whose constraints have no endings. */
    public TableExtras(String options, boolean neverReusesIds, List<String> triggers, List<String> unsupported) {
        this(options, neverReusesIds, triggers, unsupported, Map.of());
    }

    /** Tells a constraint apart by its kind, which is primary, unique, null or references, and its columns. */
    public static List<String> constraint(String kind, List<String> columns) {
        return Stream.concat(Stream.of(kind), columns.stream())
                .map(word -> word.toLowerCase(Locale.ROOT))
                .toList();
    }

    /** What ends a constraint, after a space; '' for nothing. */
    public String ending(String kind, List<String> columns) {
        String ending = endings.get(constraint(kind, columns));
        return ending == null ? "" : " " + ending;
    }
}
