package org.skang.thing;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.skang.internal.Messages;
import org.skang.value.Bytes;
import org.skang.value.IsoText;
import org.skang.value.Unparsed;

/** Makes the records of a {@link Draft}. */
record DraftRecorder(Predicate<Stuff> isSecret, Map<Place, Object> typed, BiConsumer<Map<?, ?>, StoredRow> onRecord) {
    List<Map<?, ?>> records(Rows rows) {
        Stream<ThingNode> beingTypedIn = typed.keySet().stream()
                .flatMap(place -> Stream.<ThingNode>iterate(place.parent(), Objects::nonNull, node -> node.owner));
        return Stream.concat(rows.unsaved().stream(), beingTypedIn.filter(node -> rows.equals(node.owner)))
                .distinct()
                .map(StoredRow.class::cast)
                .sorted(AbstractRows.BY_SEQUENCE)
                .<Map<?, ?>>map(row -> record(row, Set.of()))
                .toList();
    }

    /** {@code around} has the rows whose records this one goes into, since new rows may link in a circle. */
    private Map<String, Object> record(StoredRow row, Set<StoredRow> around) {
        Map<String, Object> stored = new LinkedHashMap<>();
        Map<String, Object> changed = new LinkedHashMap<>();
        List<String> emptied = new ArrayList<>();
        for (Stuff field : row.stuff().fields()) {
            Object typing = typed.isEmpty() ? null : typed.get(new Place(row, field));
            boolean isChanged = typing != null || row.isChanged(field);
            if (!field.isStored() || isSecret.test(field) || (field.source != null && !isChanged)) {
                continue;
            }
            Object base = row.isNew ? null : row.storedValue(field);
            if (base != null && (isChanged || !(base instanceof Bytes))) {
                stored.put(field.name(), base);
            }
            Object value = typing != null ? typing : isChanged ? entered(row, field, around) : null;
            if (value != null && !(value instanceof Bytes bytes && !bytes.isLoaded())) {
                changed.put(field.name(), value);
            } else if (isChanged && value == null) {
                emptied.add(field.name());
            }
        }
        Map<String, Object> details = new LinkedHashMap<>();
        row.details().forEach(detail -> details.put(detail.stuff().name(), records(detail)));
        details.values().removeIf(List.of()::equals);
        Map<String, Object> record =
                new TreeMap<>(Map.of("stored", stored, "changed", changed, "emptied", emptied, "details", details));
        record.put("state", row.removed ? "deleted" : row.isNew ? "new" : "changed");
        record.put("key", requireNonNullElse(row.isNew ? null : row.key(), ""));
        PendingRows pending = ((StoredRows) row.rows).pending;
        PendingRows.Entry linked = pending == null || !row.isNew ? null : pending.find(row);
        if (linked != null) {
            record.put("token", linked.token);
            if (linked.isShared()) {
                record.put("shared", true);
            }
        }
        onRecord.accept(record, row);
        return record;
    }

    private @Nullable Object entered(StoredRow row, Stuff field, Set<StoredRow> around) {
        Object slot = row.slotValue(field);
        if (slot == null || PendingKey.in(slot).findAny().isEmpty()) {
            return row.getUntracked(field);
        }
        Set<StoredRow> inside = new HashSet<>(around);
        inside.add(row);
        return slot instanceof List<?> keys
                ? keys.stream().map(key -> linked(key, inside)).toList()
                : linked(slot, inside);
    }

    /** A link to a new row carries that row's record, which may be in no other draft. */
    private Object linked(Object key, Set<StoredRow> around) {
        if (!(key instanceof PendingKey pending) || !pending.target.row.isNew) {
            return PendingKey.resolve(key);
        }
        StoredRow row = pending.target.row;
        if (pending.isLost()) {
            return new Unparsed(
                    IsoText.of(key), Messages.CORE.get("link.lost", "").strip());
        }
        return around.contains(row) ? Map.of("token", pending.target.token) : record(row, around);
    }
}
