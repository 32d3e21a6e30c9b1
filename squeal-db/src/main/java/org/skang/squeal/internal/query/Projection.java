package org.skang.squeal.internal.query;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.skang.squeal.internal.schema.Column;
import org.skang.squeal.internal.schema.Table;
import org.skang.value.Type;

/** A select list for a layout's rows, and the reading of what it gives. */
public final class Projection {
    private static final int SMALL_BYTES = 1024;

    private final RowLayout layout;
    private final List<ColumnSlot> slots;
    private final boolean[] isDeferred;
    private final List<String> expressions = new ArrayList<>();

    /** For each part of the key, where its raw value is in the result, or 0. Null if none is needed. */
    private final int @Nullable [] rawAt;

    private Projection(
            RowLayout layout,
            List<ColumnSlot> slots,
            Function<ColumnSlot, String> name,
            Predicate<ColumnSlot> defers,
            boolean isOwnList) {
        this.layout = layout;
        this.slots = slots;
        isDeferred = new boolean[slots.size()];
        for (int i = 0; i < slots.size(); i++) {
            ColumnSlot slot = slots.get(i);
            Column column = slot.column();
            isDeferred[i] = column.type == Type.BYTES
                    && (column.size < 0 || column.size > SMALL_BYTES)
                    && !isKey(layout, slot)
                    && defers.test(slot);
            expressions.add(
                    isDeferred[i] ? layout.syntax().byteLength(name.apply(slot)) : column.codec.of(name.apply(slot)));
        }
        int[] places = new int[layout.key().size()];
        for (int i = 0; i < places.length; i++) {
            ColumnSlot part = layout.key().get(i);
            if (part.column().hasVariantForms && isOwnList) {
                expressions.add(name.apply(part));
            }
            places[i] = !part.column().hasVariantForms ? 0 : isOwnList ? expressions.size() : part.index() + 1;
        }
        rawAt = Arrays.stream(places).anyMatch(place -> place > 0) ? places : null;
    }

    /** For selecting from {@link RowLayout#from}. */
    public static Projection of(RowLayout layout) {
        return new Projection(
                layout, layout.slots(), layout::of, slot -> slot.isStored() && layout.keyIsUnique(), true);
    }

    /** For selecting the stored columns from the table itself. Large binary values come only where they are wanted. */
    public static Projection ofTable(RowLayout layout, Predicate<ColumnSlot> isWanted) {
        return new Projection(
                layout,
                layout.slots().stream().filter(ColumnSlot::isStored).toList(),
                slot -> layout.syntax().column(slot.column().name),
                isWanted.negate(),
                true);
    }

    /** For selecting from {@link RowLayout#from}, large binary values and all. */
    static Projection whole(RowLayout layout) {
        return new Projection(layout, layout.slots(), layout::of, slot -> false, true);
    }

    /** For selecting only the key from {@link RowLayout#from}. */
    static Projection ofKey(RowLayout layout) {
        return new Projection(layout, layout.key(), layout::of, slot -> false, true);
    }

    /** For a script's query that runs as it is. */
    static Projection ofQuery(RowLayout layout) {
        return new Projection(layout, layout.slots(), layout::of, slot -> false, false);
    }

    /** The select list. */
    public String list() {
        return String.join(", ", expressions);
    }

    int width() {
        return expressions.size();
    }

    /** The current row of a result. */
    public FetchedRow read(ResultSet row) throws SQLException {
        @Nullable Object[] values = new Object[layout.slots().size()];
        for (int i = 0; i < isDeferred.length; i++) {
            ColumnSlot slot = slots.get(i);
            if (isDeferred[i]) {
                long length = row.getLong(i + 1);
                values[slot.index()] = row.wasNull() ? null : new FetchedRow.Unfetched(length);
            } else {
                values[slot.index()] = slot.column().codec.reader().read(row, i + 1);
            }
        }
        if (rawAt == null) {
            return new FetchedRow(values, null);
        }
        List<@Nullable Object> address = layout.keyOf(values);
        for (int i = 0; i < rawAt.length; i++) {
            if (rawAt[i] > 0 && address.get(i) != null) {
                address.set(i, new Conditions.Raw(row.getObject(rawAt[i])));
            }
        }
        return new FetchedRow(values, address);
    }

    /** A link is followed by its bytes, so they must come with the row. */
    private static boolean isKey(RowLayout layout, ColumnSlot slot) {
        Table table = layout.table();
        return layout.key().contains(slot)
                || (table != null
                        && table.foreignKeys().stream()
                                .anyMatch(key -> key.columns().contains(slot.column().name)));
    }
}
