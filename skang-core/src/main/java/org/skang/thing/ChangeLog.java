package org.skang.thing;

import java.time.OffsetDateTime;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.skang.live.Reaction;

/** What a database has recorded of the saved changes to a table. In a {@link Reaction#peek} it loads in the background. */
public interface ChangeLog {
    /** Whether changes are being recorded. */
    boolean isKept();

    /** Whether the user may read any of them. If not, asking for them throws a {@link WriteException}. */
    boolean isReadable();

    /** The changes to a row, or with null to the whole table, newest first. A new row has none. */
    List<Entry> of(@Nullable Row row);

    /** The changes to the row that has or had a key, newest first. */
    List<Entry> ofKey(Object key);

    /** The latest thousand deletions, newest first. */
    List<Entry> deletions();

    /**
     * What one save did to one row.
     *
     * @param key a list for a key of several fields; null if whoever saved the row could not learn it
     */
    record Entry(
            OffsetDateTime at,
            String who,
            RowChange.Kind kind,
            @Nullable Object key,
            List<FieldChange> fields) {}

    /** A field's value before and after. */
    record FieldChange(
            String field, @Nullable Object before, @Nullable Object after) {}

    /** Stands for a value that was not recorded. */
    enum Omitted {
        SECRET,
        TOO_LARGE
    }
}
