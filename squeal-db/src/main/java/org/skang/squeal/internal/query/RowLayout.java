package org.skang.squeal.internal.query;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.skang.squeal.internal.dialect.Dialect;
import org.skang.squeal.internal.dialect.syntax.Syntax;
import org.skang.squeal.internal.schema.Column;
import org.skang.squeal.internal.schema.Table;
import org.skang.squeal.internal.sql.Sql;
import org.skang.value.Values;

/**
 * Where rows come from, and their columns.
 *
 * @param name for messages
 * @param query null if they come straight from the table
 * @param table null for a query that is not of one table
 * @param key empty if nothing identifies a row
 * @param keyIsUnique whether the engine enforces that, rather than a script having named the key
 */
public record RowLayout(
        String name,
        Dialect dialect,
        @Nullable ScriptQuery query,
        @Nullable Table table,
        List<ColumnSlot> slots,
        List<ColumnSlot> key,
        boolean keyIsUnique) {
    /** The engine's SQL syntax. */
    public Syntax syntax() {
        return dialect.syntax();
    }

    /** What follows FROM. */
    public Sql from() {
        return query == null ? new Sql(prefix()) : new Sql("(").add(query.sql()).add("\n) " + prefix());
    }

    /** Whether {@link #from} can be used. If not, the query can only run as it was written. */
    public boolean canNest() {
        return query == null || query.nests();
    }

    /** What qualifies a column of {@link #from}. */
    public String prefix() {
        return query == null ? syntax().quote(requireNonNull(table).name()) : "q";
    }

    /** A column of {@link #from}, qualified and quoted. */
    public String of(ColumnSlot slot) {
        return slot.in(prefix(), syntax());
    }

    /** The slot for a column of the table, or null if the rows leave it out. */
    public @Nullable ColumnSlot slotOf(Column column) {
        for (ColumnSlot slot : slots) {
            if (slot.isStored() && slot.column().name.equals(column.name)) {
                return slot;
            }
        }
        return null;
    }

    /** A row's key as a list. */
    public List<@Nullable Object> keyOf(@Nullable Object[] values) {
        return pick(key, values);
    }

    /** The {@link #identity} of a row's key. */
    public @Nullable Object identityOf(@Nullable Object[] values) {
        if (key.size() != 1) {
            return identity(keyOf(values));
        }
        Object only = values[key.get(0).index()];
        return only == null ? null : Values.hashKey(only);
    }

    /** Some of a row's values. */
    public static List<@Nullable Object> pick(List<ColumnSlot> wanted, @Nullable Object[] values) {
        List<@Nullable Object> picked = new ArrayList<>(wanted.size());
        for (ColumnSlot slot : wanted) {
            picked.add(values[slot.index()]);
        }
        return picked;
    }

    /** A hash map key that is equal for equal values; null if there are none, or only one NULL. */
    public static @Nullable Object identity(List<@Nullable Object> values) {
        if (values.size() > 1) {
            return Values.hashKey(values);
        }
        Object only = values.isEmpty() ? null : values.get(0);
        return only == null ? null : Values.hashKey(only);
    }

    /** This layout with derived columns after its own. */
    RowLayout with(List<ColumnSlot> derived) {
        List<ColumnSlot> all = new ArrayList<>(slots);
        derived.forEach(slot -> all.add(
                new ColumnSlot(all.size(), slot.name(), slot.label(), slot.column(), false, slot.expression())));
        return new RowLayout(name, dialect, query, table, all, key, keyIsUnique);
    }
}
