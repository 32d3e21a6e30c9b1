package org.skang.squeal;

import java.util.Collection;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.skang.internal.Internal;
import org.skang.thing.ChangeLog;
import org.skang.thing.ChangeRows;
import org.skang.thing.Problem;
import org.skang.thing.Row;
import org.skang.thing.Rows;
import org.skang.thing.Stuff;

/**
 * The rows of a table, a view or a query. They list nothing until one of the {@code read} methods is called, and then
 * arrive page by page, so any size fits in memory. A read keeps unsaved changes and the sort, drops an earlier read's
 * {@link #where} and search, and makes the first row current.
 */
public interface TableRows extends Rows {
    /**
     * A table whose rows refer to these.
     *
     * @param by its columns that refer
     * @param isJunction whether it holds nothing but pairs of keys, and so suits {@link #many}
     */
    record Referrer(String table, List<String> by, boolean isJunction) {}

    /** Lists every row. Returns this. */
    TableRows read();

    /** Lists the rows with these keys. A key of several fields is a list. Returns this. */
    TableRows readKeys(Collection<?> keys);

    /** Lists the rows whose fields have these values: null for NULL, or a collection for any of several. Returns this. */
    TableRows readMatching(Map<String, ? extends @Nullable Object> values);

    /** Narrows the list by a SQL condition with {@code ?} for each value, in place of the last one. Null is none. Returns this. */
    TableRows where(@Nullable String sql, @Nullable Object... values);

    /**
     * Gives each row a field with the rows of another table that refer to it. They are written with their master.
     *
     * @param by the other table's columns that refer; empty if it has one foreign key to this table
     * @return the details of whichever row is {@link #current}
     */
    TableRows detail(String name, String table, List<String> by);

    /**
     * Gives each row a field with the list of keys that a junction table pairs it with.
     *
     * @param by the junction's column that refers to these rows; null if only one does
     */
    Stuff many(String name, String junction, @Nullable String by);

    /** The tables that could be details or many-to-many fields. */
    List<Referrer> referrers();

    /** The fields that identify a row. Empty if none do. */
    List<Stuff> keyFields();

    /** What is wrong in any listed row, changed or not, with links and unique keys looked up. */
    List<Problem> problemsInDatabase();

    /** The options that these were opened with. */
    TableOptions options();

    /**
     * The recorded changes to one row, or with null to the whole table. See {@link Database#keepHistory}.
     *
     * @throws IllegalStateException if the table's history is not kept
     */
    default ChangeRows changes(@Nullable Row row) {
        ChangeLog log = changeLog();
        if (log == null) {
            throw new IllegalStateException("these rows are not of one table, so they have no history");
        }
        return ChangeRows.of(this, log, row);
    }

    /** If these are details that cascade, declares those that cascade from them, so that a duplicate has those too. */
    @Internal
    default void declareOwnedDetails() {}
}
