package org.skang.thing;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.skang.value.Unparsed;
import org.skang.value.Values;

/**
 * The fields of a link of several. The last has the link, and the others may also serve other keys.
 *
 * @param own their names in the rows that link
 * @param referred their names in the target, in the same order
 */
record LinkFields(List<String> own, List<String> referred) {
    /** The key that a row has with this value in the last field, or null if a part is missing. */
    @Nullable
    CompositeKey keyIn(Parent row, @Nullable Object last) {
        List<Object> parts = new ArrayList<>();
        for (int i = 0; i < own.size(); i++) {
            Object part = i == own.size() - 1 ? last : value(row, row.stuff().field(own.get(i)));
            if (part == null || part instanceof Unparsed) {
                return null;
            }
            parts.add(part);
        }
        return new CompositeKey(parts);
    }

    /** The key of a row of the target, or null if a part is missing. */
    @Nullable
    CompositeKey keyOf(Row target) {
        List<Object> parts = new ArrayList<>();
        for (String name : referred) {
            Object part = target.get(target.stuff().field(name));
            if (part == null) {
                return null;
            }
            parts.add(part);
        }
        return new CompositeKey(parts);
    }

    /** What a row of the target must have, so that no field that is held changes. Null if no row will do. */
    @Nullable
    Map<Stuff, Object> held(Rows target, @Nullable Parent row) {
        Map<Stuff, Object> having = new HashMap<>();
        for (int i = 0; row != null && i < own.size() - 1; i++) {
            Stuff field = row.stuff().field(own.get(i));
            if (isHeld(row, field)) {
                Object value = value(row, field);
                if (value == null || value instanceof Unparsed || value instanceof PendingKey) {
                    return null;
                }
                having.put(target.stuff().field(referred.get(i)), value);
            }
        }
        return having;
    }

    /** Whether choosing a key would change only the last field. */
    boolean agrees(Parent row, CompositeKey key) {
        CompositeKey now = keyIn(row, key.last());
        return now != null && Values.hashKey(now.parts()).equals(Values.hashKey(key.parts()));
    }

    /** Whether a key belongs with another master than this row's. */
    boolean leavesMaster(Parent row, CompositeKey key) {
        return IntStream.range(0, own.size() - 1).anyMatch(i -> {
            Stuff field = row.stuff().field(own.get(i));
            return field.is("isInherited")
                    && !Values.same(value(row, field), key.parts().get(i));
        });
    }

    /** Sets the fields other than the last. With no key it empties those that serve nothing else. */
    void setOthers(Parent row, @Nullable CompositeKey key) {
        for (int i = 0; i < own.size() - 1; i++) {
            Stuff field = row.stuff().field(own.get(i));
            if (key != null && !Values.same(value(row, field), key.parts().get(i))) {
                row.set(field, key.parts().get(i));
            } else if (key == null && !isHeld(row, field) && !field.spec.required && field.link() == null) {
                row.set(field, null);
            }
        }
    }

    /** A change would move the row to another master or identity, or make another link lead elsewhere. */
    private boolean isHeld(Parent row, Stuff field) {
        if (field.is("isInherited") || field.spec.readOnly) {
            return true;
        }
        if (row.get(field) == null || row.get(field) instanceof Unparsed) {
            return false;
        }
        boolean identifies = field.is("isKey")
                && !row.stuff().field(own.get(own.size() - 1)).is("isKey")
                && row instanceof Row stored
                && stored.state() != Row.State.NEW;
        return identifies
                || (row instanceof Row lockable && lockable.lockReason(field) != null)
                || row.stuff().fields().stream().anyMatch(other -> dependsOn(row, other, field));
    }

    private boolean dependsOn(Parent row, Stuff other, Stuff shared) {
        LinkFields theirs = other.spec.link == null ? null : other.spec.link.several;
        return theirs != null
                && !own.containsAll(theirs.own)
                && theirs.own.stream().map(row.stuff()::find).anyMatch(shared::equals)
                && row.get(other) != null;
    }

    /** The details of a new master get its key only when they are written. */
    private static @Nullable Object value(Parent row, Stuff field) {
        Object value = row.get(field);
        return value == null && row instanceof Row detail ? detail.rows.valueFromMaster(field) : value;
    }
}
