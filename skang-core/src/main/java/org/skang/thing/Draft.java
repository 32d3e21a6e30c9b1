package org.skang.thing;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.skang.internal.Internal;
import org.skang.internal.Messages;
import org.skang.value.IsoText;
import org.skang.value.Values;

/**
 * Unsaved changes as plain values, so that they can outlive their rows: through a crash, or a reload of the script.
 * A record is a map with {@code state}, {@code key}, {@code stored} (the row as it was read), {@code changed} and
 * {@code emptied} (its unsaved fields), and {@code details} (records by field name). Since format 2, one whose
 * write has reached its commit also has {@code sent}: see {@link SentRecords}. A link to a new row has
 * that row's record for its value, and all records of that row have the same {@code token}. They have
 * {@code shared} if another draft may hold the row too.
 */
@Internal
public final class Draft {
    private static final int MOST_NAMESAKES = 100;

    private final List<Map<?, ?>> records;

    /** A draft of records from an earlier call of {@link #records}. */
    public Draft(List<Map<?, ?>> records) {
        this.records = List.copyOf(records);
    }

    /** What is unsaved in the rows now, less the fields that are secret. It never waits for a database. */
    public static Draft of(Rows rows, Predicate<Stuff> isSecret) {
        return of(rows, isSecret, Map.of());
    }

    /** As {@link #of(Rows, Predicate)}, with values that are being typed and have not reached their rows. */
    public static Draft of(Rows rows, Predicate<Stuff> isSecret, Map<Place, Object> typed) {
        return new Draft(new DraftRecorder(isSecret, typed, (record, row) -> {}).records(rows));
    }

    /** Whether a field's name or widget says that it holds a password. */
    public static boolean looksSecret(Stuff field) {
        return Secrets.isField(field);
    }

    /** One for each unsaved row. */
    public List<Map<?, ?>> records() {
        return records;
    }

    /** This draft, less the changes that the database shows to have been committed just before a crash. */
    public Draft withoutSaved(Rows rows) {
        return new Draft(SentRecords.unsaved(rows, records));
    }

    /**
     * Makes the changes again, unsaved, and with the values that they started from, so that a write still finds any
     * conflict. Watchers are notified, but their own edits are ignored.
     *
     * @return a message for each change that could not be restored, with its values
     */
    public List<String> restore(Rows rows) {
        List<String> notes = new ArrayList<>();
        records.forEach(record -> restore(rows, record, notes));
        return notes;
    }

    private static void restore(Rows rows, Map<?, ?> record, List<String> notes) {
        boolean isNew = "new".equals(record.get("state"));
        boolean isDeleted = "deleted".equals(record.get("state"));
        Object key = requireNonNullElse(record.get("key"), "");
        String name = isNew
                ? Messages.CORE.get("row.newIn", rows.stuff().name())
                : rows.stuff().name() + " " + IsoText.of(key);
        Map<Object, @Nullable Object> changes = changes(record);
        try {
            StoredRow row = isNew ? null : (StoredRow) rows.find(key);
            if (row == null && isDeleted) {
                return;
            }
            if (row == null) {
                row = (StoredRow) rows.add(Map.of());
                if (record.get("token") instanceof String token) {
                    PendingRows.of((StoredRows) row.rows).restored(token, row);
                }
                Map<Object, @Nullable Object> typed = new LinkedHashMap<>(changes);
                changes.putAll(map(record, "stored"));
                changes.putAll(typed);
                notes.addAll(isNew ? List.of() : List.of(Messages.CORE.get("draft.gone", name)));
            }
            restoreFields(row, changes, map(record, "stored"), name, notes);
            restoreDetails(row, map(record, "details"), name, notes);
            if (isDeleted) {
                delete(row, map(record, "stored"), name, notes);
            }
        } catch (IllegalArgumentException | WriteException e) {
            if (e instanceof WriteException failure && failure.kind() != WriteException.Kind.READ_ONLY) {
                throw e;
            }
            notes.add(Messages.CORE.get("draft.refused", name, String.valueOf(e.getMessage()), changes));
        }
    }

    private static void restoreFields(
            StoredRow row, Map<Object, @Nullable Object> changes, Map<?, ?> stored, String name, List<String> notes) {
        changes.forEach((fieldName, value) -> {
            Stuff field = row.stuff().find(fieldName.toString());
            if (field == null || !field.isStored() || field.is("isDropped")) {
                notes.add(Messages.CORE.get("draft.noField", name, fieldName, IsoText.of(value)));
            } else if (row.lockReason(field) != null) {
                notes.add(Messages.CORE.get(
                        "draft.refused",
                        name,
                        String.valueOf(row.lockReason(field)),
                        fieldName + " = " + IsoText.of(value)));
            } else if (!field.spec.readOnly) {
                row.restore(
                        field,
                        stored.get(fieldName),
                        field.spec.link == null || value == null ? value : linked(field.spec.link, value, notes));
            }
        });
        for (Stuff field : row.stuff().fields()) {
            if (field.is("isVersion") && row.needsWriting() && stored.containsKey(field.name())) {
                row.store(field, stored.get(field.name()));
            }
        }
    }

    /** Turns the record of a new row into a link to it. The row is proposed, unless its own draft has listed it. */
    private static Object linked(Link link, Object value, List<String> notes) {
        if (value instanceof List<?> keys) {
            return keys.stream().map(key -> linked(link, key, notes)).toList();
        }
        if (!(value instanceof Map<?, ?> record)
                || !(record.get("token") instanceof String token)
                || !(link.target() instanceof StoredRows target)) {
            return value;
        }
        PendingRows pending = PendingRows.of(target);
        PendingRows.Entry entry = pending.named(token).orElse(null);
        if (entry == null) {
            entry = pending.restored(token, PendingRows.propose(target));
            String name = Messages.CORE.get("row.newIn", target.stuff().name());
            restoreFields(entry.row, changes(record), Map.of(), name, notes);
            restoreDetails(entry.row, map(record, "details"), name, notes);
        }
        Row twin =
                record.containsKey("shared") && PendingRows.isProposed(entry.row) ? savedTwin(target, entry.row) : null;
        if (twin != null) {
            notes.add(Messages.CORE.get("draft.twin", target.stuff().name(), twin.name(null)));
        }
        return requireNonNullElse(link.keyOf(twin == null ? entry.row : twin), value);
    }

    /** Another draft may have brought the row back in an earlier run, and had it saved. */
    private static @Nullable Row savedTwin(StoredRows target, StoredRow row) {
        List<Row> twins = target.lookUp(row.name(null), null, true, MOST_NAMESAKES).stream()
                .filter(other -> other instanceof StoredRow stored && !stored.isNew)
                .filter(other ->
                        row.fieldsToWrite().stream().allMatch(field -> Values.same(row.get(field), other.get(field))))
                .toList();
        return twins.size() == 1 ? twins.get(0) : null;
    }

    private static Map<Object, @Nullable Object> changes(Map<?, ?> record) {
        Map<Object, @Nullable Object> unsaved = new LinkedHashMap<>(map(record, "changed"));
        list(record.get("emptied")).forEach(field -> unsaved.put(field, null));
        return unsaved;
    }

    private static void restoreDetails(StoredRow row, Map<?, ?> details, String name, List<String> notes) {
        details.forEach((fieldName, children) -> {
            Stuff field = row.stuff().find(fieldName.toString());
            for (Object child : list(children)) {
                if (child instanceof Map<?, ?> record && field != null && row.get(field) instanceof StoredRows detail) {
                    restore(detail, record, notes);
                } else if (child instanceof Map<?, ?> record) {
                    notes.add(Messages.CORE.get("draft.noField", name, fieldName, map(record, "changed")));
                }
            }
        });
    }

    private static void delete(StoredRow row, Map<?, ?> stored, String name, List<String> notes) {
        boolean isAsItWas = stored.entrySet().stream().allMatch(entry -> {
            Stuff field = row.stuff().find(entry.getKey().toString());
            return field == null || Values.same(row.storedValue(field), entry.getValue());
        });
        if (isAsItWas) {
            row.rows.delete(row);
        } else {
            notes.add(Messages.CORE.get("draft.notDeleted", name));
        }
    }

    static Map<?, ?> map(Map<?, ?> record, String part) {
        return record.get(part) instanceof Map<?, ?> map ? map : Map.of();
    }

    static List<?> list(@Nullable Object value) {
        return value instanceof List<?> items ? items : List.of();
    }
}
