package org.skang.squeal.internal.schema;

import java.util.List;

/**
 * What else must survive when a table is rebuilt. Only SQLite's tables are, so other engines leave it empty.
 *
 * @param options what follows the columns, such as WITHOUT ROWID
 * @param neverReusesIds whether the key is AUTOINCREMENT
 * @param triggers the statements that made the table's triggers
 * @param unsupported the features that a rebuild would lose, in words for a message
 */
public record TableExtras(String options, boolean neverReusesIds, List<String> triggers, List<String> unsupported) {
    /** Nothing else. */
    public static final TableExtras NONE = new TableExtras("", false, List.of(), List.of());

    /** Copies the lists. */
    public TableExtras {
        triggers = List.copyOf(triggers);
        unsupported = List.copyOf(unsupported);
    }
}
