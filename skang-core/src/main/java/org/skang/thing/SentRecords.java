package org.skang.thing;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.skang.value.Bytes;
import org.skang.value.Unparsed;
import org.skang.value.Values;

/**
 * Tells, after a crash, whether a write was committed. Before the commit each written record is given {@code sent},
 * with the row's {@code key} and the {@code values} and {@code nulls} that the write left in its edited fields. A record
 * is dropped only if the database has that very row, so a key that went to someone else's row proves nothing.
 */
final class SentRecords {
    private SentRecords() {}

    /** A copy of a record, in which it and its details have {@code sent} if their rows have been written. */
    static Map<?, ?> mark(Map<?, ?> record, Map<Map<?, ?>, StoredRow> rowOf) {
        Map<Object, Object> marked = withDetails(
                record,
                (name, details) -> details.stream()
                        .<Map<?, ?>>map(detail -> mark(detail, rowOf))
                        .toList());
        StoredRow row = requireNonNull(rowOf.get(record));
        Map<?, ?> changed = Draft.map(record, "changed");
        Object key = row.key();
        if (key != null
                && !row.isNew
                && !row.needsWriting()
                && changed.values().stream().noneMatch(Unparsed.class::isInstance)) {
            Map<String, Object> values = new LinkedHashMap<>();
            List<String> nulls = new ArrayList<>();
            for (Stuff field : row.stuff().fields()) {
                Object typed = changed.get(field.name());
                if (typed != null || Draft.list(record.get("emptied")).contains(field.name())) {
                    // These would have to be fetched, and the database keeps them as they were given.
                    Object value = typed instanceof Bytes || field.source != null ? typed : row.getUntracked(field);
                    if (value == null) {
                        nulls.add(field.name());
                    } else if (!(value instanceof Bytes bytes) || bytes.isLoaded()) {
                        values.put(field.name(), value);
                    }
                }
            }
            marked.put("sent", new TreeMap<>(Map.of("key", key, "values", values, "nulls", nulls)));
        }
        return marked;
    }

    /** The records that are not in the database. */
    static List<Map<?, ?>> unsaved(Rows rows, List<Map<?, ?>> records) {
        return records.stream()
                .<Map<?, ?>>flatMap(record -> unsaved(rows, record).stream())
                .toList();
    }

    private static Optional<Map<?, ?>> unsaved(Rows rows, Map<?, ?> record) {
        Map<?, ?> sent = Draft.map(record, "sent");
        boolean isNew = "new".equals(record.get("state"));
        Object key = sent.isEmpty() && !isNew ? record.get("key") : sent.get("key");
        if (key == null || !hasSent(record)) {
            return Optional.of(record);
        }
        Row row;
        try {
            row = rows.find(key);
        } catch (IllegalArgumentException keyHasChanged) {
            return Optional.of(record);
        }
        if ("deleted".equals(record.get("state"))) {
            return row == null ? Optional.empty() : Optional.of(record);
        }
        if (row == null) {
            return Optional.of(record);
        }
        Map<?, ?> rest = withDetails(
                record,
                (name, details) -> row.stuff().find(name) != null && row.get(name) instanceof Rows its
                        ? unsaved(its, details)
                        : details);
        if (!sent.isEmpty() && matches(row, sent) && details(rest).findAny().isEmpty()) {
            return Optional.empty();
        }
        return Optional.of(isNew ? record : rest);
    }

    private static boolean matches(Row row, Map<?, ?> sent) {
        return Draft.map(sent, "values").entrySet().stream()
                        .allMatch(entry -> holds(row, entry.getKey(), entry.getValue()))
                && Draft.list(sent.get("nulls")).stream().allMatch(name -> holds(row, name, null));
    }

    private static boolean holds(Row row, Object name, @Nullable Object value) {
        Stuff field = row.stuff().find(name.toString());
        if (field == null) {
            return false;
        }
        Object stored = row.get(field);
        return field.source != null
                ? new HashSet<Object>(Draft.list(stored)).equals(new HashSet<Object>(Draft.list(value)))
                : Values.same(stored, value);
    }

    static boolean hasSent(Map<?, ?> record) {
        return record.containsKey("sent") || details(record).anyMatch(SentRecords::hasSent);
    }

    private static Stream<Map<?, ?>> details(Map<?, ?> record) {
        return Draft.map(record, "details").values().stream().flatMap(list -> records(list).stream());
    }

    private static List<Map<?, ?>> records(Object list) {
        return Draft.list(list).stream()
                .filter(Map.class::isInstance)
                .<Map<?, ?>>map(item -> (Map<?, ?>) item)
                .toList();
    }

    private static Map<Object, Object> withDetails(
            Map<?, ?> record, BiFunction<String, List<Map<?, ?>>, List<Map<?, ?>>> change) {
        Map<Object, Object> details = new LinkedHashMap<>();
        Draft.map(record, "details")
                .forEach((name, list) -> details.put(name, change.apply(name.toString(), records(list))));
        Map<Object, Object> copy = new LinkedHashMap<>(record);
        copy.put("details", details);
        return copy;
    }
}
