package org.skang.squeal.internal.rows;

import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.WeakHashMap;
import org.jspecify.annotations.Nullable;
import org.skang.squeal.internal.query.Match;
import org.skang.squeal.internal.query.Shape;
import org.skang.squeal.internal.query.Slot;
import org.skang.squeal.internal.sql.Sql;
import org.skang.thing.Listeners;
import org.skang.thing.Stuff;

/** How the rows of one table belong to those of another, as a detail. */
final class Relation {
    final Source masters;
    final Source details;
    final Listeners family;

    /** The masters' slots that are referred to. */
    final List<Slot> referred;

    /** The details' slots that refer. */
    final List<Slot> own;

    /** Each master's details, while anyone holds them. */
    final Set<DbRows> lists = Collections.newSetFromMap(new WeakHashMap<>());

    Relation(Source masters, List<Slot> referred, Source details, List<Slot> own) {
        this.masters = masters;
        this.referred = referred;
        this.details = details;
        this.own = own;
        family = new Listeners(details.stuff);
    }

    /** The condition on the details of one master. */
    Sql of(DbRow master) {
        List<@Nullable Object> values = details.fit(own, master.stored(referred));
        return values == null || values.contains(null)
                ? Sql.any(List.of())
                : Match.anyOf(details.shape, own, List.of(values));
    }

    /** Whether a row, as it is stored, still refers to this master. */
    boolean holds(DbRow master, DbRow row) {
        List<@Nullable Object> values = details.fit(own, master.stored(referred));
        return row.isNew()
                || (values != null && Objects.equals(Shape.identity(values), Shape.identity(row.stored(own))));
    }

    /** What a new detail takes from a master that is stored. One that is new gives it when they are written. */
    Map<Stuff, Object> inherited(DbRow master) {
        Map<Stuff, Object> inherited = new HashMap<>();
        List<@Nullable Object> values = master.stored(referred);
        for (int i = 0; i < own.size() && !master.isNew(); i++) {
            Object value = values.get(i);
            if (value != null) {
                inherited.put(
                        details.field(own.get(i)), details.field(own.get(i)).coerce(value));
            }
        }
        return inherited;
    }
}
