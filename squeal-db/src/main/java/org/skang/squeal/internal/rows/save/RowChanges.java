package org.skang.squeal.internal.rows.save;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.skang.squeal.internal.query.ColumnSlot;
import org.skang.squeal.internal.query.FetchedRow;
import org.skang.squeal.internal.query.RowLayout;
import org.skang.squeal.internal.rows.identity.DbRow;
import org.skang.squeal.internal.rows.mapping.DetailKey;
import org.skang.squeal.internal.rows.mapping.TableMapping;
import org.skang.squeal.internal.schema.Privilege;
import org.skang.squeal.internal.sql.SquealMessages;
import org.skang.squeal.internal.write.Change;
import org.skang.squeal.internal.write.RefusedException;
import org.skang.squeal.internal.write.StaleRowsException;
import org.skang.thing.Problem;
import org.skang.thing.SentRow;
import org.skang.thing.StoredRow;
import org.skang.thing.Stuff;
import org.skang.thing.WriteException;
import org.skang.value.Bytes;

/** The {@link Change} for each row of one write, and the way back from what the database made of them to the rows. */
final class RowChanges {
    private final Map<DbRow, Change> changes = new LinkedHashMap<>();

    /** A master must come before its details. */
    RowChanges(List<StoredRow> rows) {
        rows.forEach(row -> changes.put((DbRow) row, changeFor((DbRow) row)));
    }

    List<Change> list() {
        return List.copyOf(changes.values());
    }

    List<StoredRow> rows() {
        return List.copyOf(changes.keySet());
    }

    /** Those that have been made in tables that cannot roll back. */
    RowChanges permanent() {
        RowChanges made = new RowChanges(List.of());
        changes.forEach((row, change) -> {
            if (change.isPermanent()) {
                made.changes.put(row, change);
            }
        });
        return made;
    }

    /** Each row's last change in these writes. */
    static RowChanges combine(List<RowChanges> writes) {
        RowChanges all = new RowChanges(List.of());
        writes.forEach(write -> all.changes.putAll(write.changes));
        return all;
    }

    /** A change that only says which row is meant, or null for a row that its table cannot be asked for. */
    static @Nullable Change lookUp(DbRow row) {
        RowLayout layout = row.mapping().layout();
        @Nullable Object[] stored = storedValues(row);
        return layout.table() == null || layout.key().isEmpty()
                ? null
                : new Change(Change.Kind.UPDATE, layout, row.address(), stored, stored, List.of());
    }

    static @Nullable Object[] storedValues(DbRow row) {
        return row.mapping().storedValues(row, row.mapping().layout().slots()).toArray();
    }

    /** What the rows hold now, to tell later edits from those of this write. */
    List<SentRow> asSent() {
        return changes.keySet().stream().map(StoredRow::asSent).toList();
    }

    /** After the commit: each row's values as now stored, or null if it was deleted. */
    List<@Nullable Object @Nullable []> takeResults() {
        List<@Nullable Object @Nullable []> results = new ArrayList<>(changes.size());
        changes.forEach((row, change) -> {
            FetchedRow result = change.result();
            results.add(result == null ? null : takeResult(row, result));
        });
        return results;
    }

    /** Takes in what others have changed in other fields of the rows. Throws if a row is no longer valid with that. */
    void merge(StaleRowsException stale) {
        List<Problem> problems = new ArrayList<>();
        changes.forEach((row, change) -> {
            FetchedRow stored = stale.stored().get(change);
            if (stored != null) {
                row.load(withQueryValues(row, stored));
                problems.addAll(row.problems());
            }
        });
        if (!problems.isEmpty()) {
            throw new WriteException(WriteException.Kind.INVALID, problems, null);
        }
    }

    /** The refusal in terms of rows and fields. */
    WriteException explain(RefusedException refusal) {
        Map<Change, DbRow> rows = new HashMap<>();
        changes.forEach((row, change) -> rows.put(change, row));
        List<Problem> problems = new ArrayList<>();
        for (RefusedException.Finding finding : refusal.findings()) {
            DbRow row = requireNonNull(rows.get(finding.change()));
            Stuff field = fieldFor(row.mapping(), finding.about());
            String caption = field == null ? SquealMessages.get("row") : field.label();
            problems.add(new Problem(
                    row, field, refusal.kind().toString(), finding.words().apply(caption), finding.conflict()));
        }
        return new WriteException(refusal.kind(), problems, refusal.getCause());
    }

    private Change changeFor(DbRow row) {
        row.checkHasKeys();
        TableMapping mapping = row.mapping();
        List<ColumnSlot> slots = mapping.layout().slots();
        Change.Kind kind = row.isDeleted() ? Change.Kind.DELETE : row.isNew() ? Change.Kind.INSERT : Change.Kind.UPDATE;
        @Nullable Object[] before = row.isNew() ? new Object[slots.size()] : storedValues(row);
        @Nullable Object[] after = before.clone();
        List<ColumnSlot> written = new ArrayList<>();
        List<Stuff> fields = row.isDeleted() ? List.of() : row.fieldsToWrite();
        for (Stuff field : fields) {
            ColumnSlot slot = mapping.storedSlot(field);
            Object value = slot == null ? null : row.get(field);
            // A NOT NULL field that was emptied again in a new row gets the column's default.
            if (slot != null
                    && slot.isStored()
                    && !slot.column().isReadOnly
                    && !(row.isNew() && value == null && !slot.column().nullable)) {
                after[slot.index()] =
                        value instanceof Bytes bytes && !bytes.isLoaded() ? Bytes.of(bytes.toArray()) : value;
                written.add(slot);
            }
        }
        Change change = new Change(kind, mapping.layout(), row.address(), before, after, written);
        if (kind == Change.Kind.UPDATE && hasRules(mapping.stuff())) {
            change.checkMerges();
        }
        ColumnSlot version = mapping.version();
        if (version != null) {
            change.countIn(version);
        }
        mapping.manyToMany().forEach((field, many) -> {
            // Pairs that the user may not delete are left to their foreign key.
            if (row.isDeleted() ? many.junction().table().rights().allows(Privilege.DELETE) : fields.contains(field)) {
                change.add(many.change(row, field));
            }
        });
        inheritMasterKey(row, change);
        return change;
    }

    /** Whether one field's validity may depend on another's value. */
    private static boolean hasRules(Stuff stuff) {
        return Stream.concat(Stream.of(stuff), stuff.fields().stream())
                .anyMatch(field -> field.isComputed() || field.get("isValid") != null);
    }

    /** A new detail gets the key that its master has after this write, unless it was given another. */
    private void inheritMasterKey(DbRow row, Change change) {
        DetailKey key = row.list().detailKey();
        if (key == null || !row.isNew() || !(row.rows().master() instanceof DbRow master)) {
            return;
        }
        List<@Nullable Object> own = key.details().storedValues(row, key.referring());
        if (!changes.containsKey(master)) {
            // A master that cannot roll back may have been saved by a write in which this row failed.
            for (int i = 0; i < own.size() && !master.isNew(); i++) {
                if (own.get(i) == null) {
                    change.set(
                            key.referring().get(i),
                            key.masters().storedValues(master, key.referred()).get(i));
                }
            }
            return;
        }
        if (master.isNew()
                || own.contains(null)
                || Objects.equals(
                        RowLayout.identity(own),
                        RowLayout.identity(key.masters().storedValues(master, key.referred())))) {
            change.inherit(requireNonNull(changes.get(master)), key.referred(), key.referring());
        }
    }

    private static @Nullable Object[] takeResult(DbRow row, FetchedRow result) {
        @Nullable Object[] values = withQueryValues(row, result);
        row.list().beforeMarkedSaved(row, values);
        row.mapping().manyToMany().forEach((field, many) -> {
            if (row.isChanged(field)) {
                many.written(row, field, values);
            }
        });
        List<@Nullable Object> rawKey = row.rawKey();
        if (rawKey != null || result.address != null) {
            row.mapping().context().connections().ifRolledBack(() -> row.setRawKey(rawKey));
            row.setRawKey(result.address);
        }
        return values;
    }

    /** The values read from the table, plus the row's old values for the columns that only its query has. */
    static @Nullable Object[] withQueryValues(DbRow row, FetchedRow result) {
        TableMapping mapping = row.mapping();
        @Nullable Object[] values = mapping.valuesOf(result);
        for (ColumnSlot slot : mapping.layout().slots()) {
            if (!slot.isStored()) {
                values[slot.index()] = row.storedValue(mapping.field(slot));
            }
        }
        return values;
    }

    private static @Nullable Stuff fieldFor(TableMapping mapping, @Nullable Object slotOrJunction) {
        return slotOrJunction instanceof ColumnSlot slot
                ? mapping.field(slot)
                : mapping.manyToMany().entrySet().stream()
                        .filter(many -> many.getValue().junction().equals(slotOrJunction))
                        .map(Map.Entry::getKey)
                        .findFirst()
                        .orElse(null);
    }
}
