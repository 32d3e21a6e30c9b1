package org.skang.squeal.internal.rows.mapping;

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
 * @param referred the masters' columns
 * @param referring the details' columns, in the same order
 */
public record DetailKey(
        TableMapping masters, List<ColumnSlot> referred, TableMapping details, List<ColumnSlot> referring) {
    /** The condition that one master's details meet. */
    public Sql condition(StoredRow master) {
        List<@Nullable Object> values = keyOf(master);
        return values == null || values.contains(null)
                ? Sql.any(List.of())
                : Conditions.anyOf(details.layout(), referring, List.of(values));
    }

    /** Whether a detail, as it is stored, still refers to this master. */
    public boolean belongsTo(StoredRow detail, StoredRow master) {
        List<@Nullable Object> values = keyOf(master);
        return detail.isNew()
                || (values != null
                        && Objects.equals(
                                RowLayout.identity(values),
                                RowLayout.identity(details.storedValues(detail, referring))));
    }

    /** Whether a detail, with its unsaved changes, refers to something other than this master. */
    public boolean isMoved(StoredRow detail, StoredRow master) {
        List<@Nullable Object> values = keyOf(master);
        return values == null || !Objects.equals(RowLayout.identity(values), RowLayout.identity(referredBy(detail)));
    }

    /** The key that a detail refers to, with its unsaved changes. */
    public List<@Nullable Object> referredBy(StoredRow detail) {
        List<@Nullable Object> values = new ArrayList<>();
        referring.forEach(slot -> values.add(detail.get(details.field(slot))));
        return values;
    }

    /** The values that a new detail takes from a stored master. A new master gives them when both are written. */
    public Map<Stuff, Object> inherited(StoredRow master) {
        Map<Stuff, Object> inherited = new HashMap<>();
        List<@Nullable Object> values = masters.storedValues(master, referred);
        for (int i = 0; i < referring.size() && !master.isNew(); i++) {
            Object value = values.get(i);
            if (value != null) {
                Stuff field = details.field(referring.get(i));
                inherited.put(field, field.coerce(value));
            }
        }
        return inherited;
    }

    private @Nullable List<@Nullable Object> keyOf(StoredRow master) {
        return details.fit(referring, masters.storedValues(master, referred));
    }
}
