package org.skang.format;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.skang.value.Type;

/**
 * A table of a {@link DatabaseFormat}. Its rows may break its links and checks, which a sync then leaves out with a note.
 *
 * @param description '' if it has none
 * @param key empty if it has none
 * @param checks conditions in standard SQL, with column names in double quotes, by a name that is unique in the file
 * @param records with a cell for each field, which is null or of the field's type
 */
public record SourceTable(
        String name,
        String description,
        List<Field> fields,
        List<String> key,
        List<Lookup> indexes,
        List<Reference> references,
        Map<String, String> checks,
        RecordScanner records) {
    /** Copies the collections. */
    public SourceTable {
        fields = List.copyOf(fields);
        key = List.copyOf(key);
        indexes = List.copyOf(indexes);
        references = List.copyOf(references);
        checks = Collections.unmodifiableMap(new LinkedHashMap<>(checks));
    }

    /**
     * A column.
     *
     * @param size characters, a decimal's digits or an integer's bits; -1 for no limit
     * @param scale decimal places or digits of a second; -1 for the usual number
     * @param isNumbered whether new rows are given the next number
     * @param defaultSql a constant in standard SQL, CURRENT_DATE, LOCALTIME, LOCALTIMESTAMP or RANDOM_UUID(); or null
     */
    public record Field(
            String name,
            Type type,
            int size,
            int scale,
            boolean isRequired,
            boolean isNumbered,
            @Nullable String defaultSql,
            String description) {}

    /** An index other than the key. */
    public record Lookup(List<String> fields, boolean isUnique) {}

    /**
     * A foreign key.
     *
     * @param onDelete CASCADE, SET NULL, or '' if a row that is referred to cannot be deleted
     * @param onUpdate likewise, for a change of its key
     */
    public record Reference(
            List<String> fields, String target, List<String> targetFields, String onDelete, String onUpdate) {}
}
