package org.skang.squeal.internal.query;

import org.jspecify.annotations.Nullable;
import org.skang.squeal.internal.dialect.syntax.Syntax;
import org.skang.squeal.internal.schema.Column;

/**
 * One column of a table or query, and where its value is in each row.
 *
 * @param index its index in a row's values; -1 for one that is derived, unless it has been given a place
 * @param name for scripts and people
 * @param label what the table or query calls it
 * @param isStored whether {@code column} is a column of the table that the rows are written to
 * @param expression null unless it is derived: the SQL that works it out, with {@link #ROW} for the row's alias
 */
public record ColumnSlot(
        int index,
        String name,
        String label,
        Column column,
        boolean isStored,
        @Nullable String expression) {
    /** Stands for the row's alias in an expression. No SQL has this character. */
    public static final String ROW = "\0";

    /** A column that the table or query has. */
    public ColumnSlot(int index, String name, String label, Column column, boolean isStored) {
        this(index, name, label, column, isStored, null);
    }

    /** A value that the database works out for each row. */
    public static ColumnSlot derived(String name, Column column, String expression) {
        return new ColumnSlot(-1, name, name, column, false, expression);
    }

    /** Whether the database works it out, so that it does not come with the rows. */
    public boolean isDerived() {
        return expression != null;
    }

    /** The SQL for its value in the row that has this alias. */
    public String in(String alias, Syntax syntax) {
        return expression != null ? expression.replace(ROW, alias) : alias + "." + syntax.quote(label);
    }
}
