package org.skang.squeal;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** What a {@link SchemaEdit} would do to a database as it is now. Making a plan changes nothing. */
public interface SchemaPlan {
    /**
     * A value that the changed table could not hold as it is.
     *
     * @param key the row's key as text; '' in a table that has none
     * @param value the value as text, or null
     */
    record Misfit(String key, String field, @Nullable String value, String message) {}

    /**
     * Data that would be dropped.
     *
     * @param field null for the whole table
     * @param count the table's rows, or the field's values
     */
    record DataLoss(String table, @Nullable String field, long count) {}

    /** The statements in this engine's SQL, as a script; '' if nothing is to change. */
    String sql();

    /** The first hundred values that do not fit. */
    List<Misfit> misfits();

    /** How many values do not fit. */
    long misfitCount();

    /** What would be dropped. */
    List<DataLoss> losses();

    /**
     * Checks the rows again and makes the change, which open rows take in. It throws and changes nothing if a value
     * does not fit, or if the plan is out of date. If a statement fails, the message says what stands.
     */
    void apply();
}
