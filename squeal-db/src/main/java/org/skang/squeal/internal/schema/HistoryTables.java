package org.skang.squeal.internal.schema;

import java.util.List;

/**
 * The names of the tables that hold the history of one schema's tables. They are in that schema, so whoever can reach a
 * table can reach them.
 */
public final class HistoryTables {
    /** The changes. A row has one field's changes to neighbouring rows in one save. */
    public static final OwnTable LOG = new OwnTable("history", 1);

    /** The key and secret columns of each table whose history is kept. */
    public static final OwnTable KEPT = new OwnTable("history_columns", 1);

    /** On an engine that has no row security: a view of the changes that the user may read. */
    public static final OwnTable READABLE = new OwnTable("history_readable", 1);

    /** The part that a column of {@link #KEPT} plays. */
    public static final String KEY = "key";

    /** The other part. */
    public static final String SECRET = "secret";

    private HistoryTables() {}

    /** The columns that history knows a row by; empty if there are none. Rows that only link others are their own key. */
    public static List<Column> keyOf(Table table) {
        boolean onlyLinks = table.columns().stream()
                .allMatch(column -> table.foreignKeys().stream()
                        .anyMatch(key -> key.columns().contains(column.name)));
        return table.key().isEmpty() && onlyLinks ? table.columns() : table.key();
    }
}
