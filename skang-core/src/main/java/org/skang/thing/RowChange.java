package org.skang.thing;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What a write does to one row. The events {@code beforeWrite}, {@code write} and {@code afterWrite} pass it after the
 * row. A master whose details alone have changed is an update with no fields.
 *
 * @param fields the names of the changed fields: of a new row those that were given a value, and of a deleted row none
 * @param old the stored values by field name, leaving out NULLs; null for an insert
 */
public record RowChange(
        Kind kind, List<String> fields, @Nullable Map<String, Object> old) {
    /** What happens to the row. */
    public enum Kind {
        INSERT,
        UPDATE,
        DELETE;

        /** The name that scripts use. */
        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    static RowChange of(StoredRow row, @Nullable Map<String, Object> old) {
        return row.removed
                ? new RowChange(Kind.DELETE, List.of(), old)
                : new RowChange(
                        row.isNew ? Kind.INSERT : Kind.UPDATE,
                        row.fieldsToWrite().stream().map(Stuff::name).toList(),
                        old);
    }
}
