package org.skang.squeal.internal.rows.mapping;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.skang.squeal.internal.query.ColumnSlot;
import org.skang.squeal.internal.query.Conditions;
import org.skang.squeal.internal.query.RowLayout;
import org.skang.squeal.internal.sql.Sql;
import org.skang.thing.StoredRow;
import org.skang.thing.Stuff;

/**
 * The foreign key by which details belong to their masters.
 *
 * @param referredFields the masters' fields
 * @param referringFields the details' fields, in the same order
 */
public record DetailKey(
        TableMapping masters, List<Stuff> referredFields, TableMapping details, List<Stuff> referringFields) {
    /** Whether one of its columns has been dropped. It then has none, and no master has details. */
    public boolean isBroken() {
        return referredFields.stream().anyMatch(field -> masters.storedSlot(field) == null)
                || referringFields.stream().anyMatch(field -> details.storedSlot(field) == null);
    }

    /** The masters' columns. */
    public List<ColumnSlot> referred() {
        return slots(masters, referredFields);
    }

    /** The details' columns, in the same order. */
    public List<ColumnSlot> referring() {
        return slots(details, referringFields);
    }

    /** The condition that one master's details meet. */
    public Sql condition(StoredRow master) {
        List<@Nullable Object> values = keyOf(master);
        return values == null || values.contains(null)
                ? Sql.any(List.of())
                : Conditions.anyOf(details.layout(), referring(), List.of(values));
    }

    /** Whether a detail, as it is stored, still refers to this master. */
    public boolean belongsTo(StoredRow detail, StoredRow master) {
        List<@Nullable Object> values = keyOf(master);
        return detail.isNew()
                || (values != null
                        && Objects.equals(
                                RowLayout.identity(values),
                                RowLayout.identity(details.storedValues(detail, referring()))));
    }

    /** Whether a detail, with its unsaved changes, refers to something other than this master. */
    public boolean isMoved(StoredRow detail, StoredRow master) {
        List<@Nullable Object> values = keyOf(master);
        return values == null || !Objects.equals(RowLayout.identity(values), RowLayout.identity(referredBy(detail)));
    }

    /** The key that a detail refers to, with its unsaved changes. */
    public List<@Nullable Object> referredBy(StoredRow detail) {
        List<@Nullable Object> values = new ArrayList<>();
        referringFields.forEach(field -> values.add(detail.get(field)));
        return values;
    }

    /** The values that a new detail takes from a stored master. A new master gives them when both are written. */
    public Map<Stuff, Object> inherited(StoredRow master) {
        Map<Stuff, Object> inherited = new HashMap<>();
        List<@Nullable Object> values = masters.storedValues(master, referred());
        for (int i = 0; i < values.size() && !master.isNew(); i++) {
            Object value = values.get(i);
            if (value != null) {
                Stuff field = referringFields.get(i);
                inherited.put(field, field.coerce(value));
            }
        }
        return inherited;
    }

    private @Nullable List<@Nullable Object> keyOf(StoredRow master) {
        return isBroken() ? null : details.fit(referring(), masters.storedValues(master, referred()));
    }

    private List<ColumnSlot> slots(TableMapping mapping, List<Stuff> fields) {
        return isBroken()
                ? List.of()
                : fields.stream()
                        .map(field -> requireNonNull(mapping.storedSlot(field)))
                        .toList();
    }
}
