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
 * @param keyIsUnique whether the engine enforces that, as against a script's word for it
 */
public record Shape(
        String name,
        Dialect dialect,
        @Nullable Query query,
        @Nullable Table table,
        List<Slot> slots,
        List<Slot> key,
        boolean keyIsUnique) {
    /** The engine's SQL syntax. */
    public Syntax syntax() {
        return dialect.syntax();
    }

    /** What follows FROM. */
    public Sql from() {
        return query == null ? new Sql(prefix()) : new Sql("(").add(query.sql()).add("\n) " + prefix());
    }

    /** What qualifies a column of {@link #from}. */
    public String prefix() {
        return query == null ? syntax().quote(requireNonNull(table).name()) : "q";
    }

    /** A column of {@link #from}, qualified and quoted. */
    public String of(Slot slot) {
        return prefix() + "." + syntax().quote(slot.label());
    }

    /** The slot for a column of the table, or null if the rows leave it out. */
    public @Nullable Slot slotOf(Column column) {
        for (Slot slot : slots) {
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
    public static List<@Nullable Object> pick(List<Slot> wanted, @Nullable Object[] values) {
        List<@Nullable Object> picked = new ArrayList<>(wanted.size());
        for (Slot slot : wanted) {
            picked.add(values[slot.index()]);
        }
        return picked;
    }

    /** What stands for some values in a hash map, or null if there are none or only NULL. */
    public static @Nullable Object identity(List<@Nullable Object> values) {
        if (values.size() > 1) {
            return Values.hashKey(values);
        }
        Object only = values.isEmpty() ? null : values.get(0);
        return only == null ? null : Values.hashKey(only);
    }
}
