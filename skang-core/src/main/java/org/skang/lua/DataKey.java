package org.skang.lua;

import org.jspecify.annotations.Nullable;
import org.skang.thing.Keyed;
import org.skang.thing.Parent;
import org.skang.thing.Stuff;
import org.skang.value.Type;

/** The end of a path that names no Thing: a row of a Keyed table, or a plain key that a parent has. */
record DataKey(Object table, Object key) {
    /** Null if the path names a Thing, or nothing at all. */
    static @Nullable DataKey at(@Nullable Object table, String path) {
        int dot = path.indexOf('.');
        if (table instanceof Keyed keyed) {
            Object key = key(keyed, path);
            if (dot < 0 || keyed.find(key) != null) {
                return new DataKey(keyed, key);
            }
            return at(keyed.find(key(keyed, path.substring(0, dot))), path.substring(dot + 1));
        }
        if (!(table instanceof Parent parent) || parent.stuff().find(path) != null) {
            return null;
        }
        if (parent.plain().containsKey(path)) {
            return new DataKey(parent, path);
        }
        Stuff field = dot < 0 ? null : parent.stuff().find(path.substring(0, dot));
        return field == null ? null : at(parent.get(field), path.substring(dot + 1));
    }

    @Nullable
    Object get() {
        return table instanceof Keyed keyed
                ? keyed.find(key)
                : ((Parent) table).plain().get(key);
    }

    void set(@Nullable Object value) {
        if (table instanceof Keyed keyed) {
            if (value == null) {
                keyed.remove(key);
            } else {
                keyed.put(key, value);
            }
        } else {
            ((Parent) table).plain().compute(key, (same, old) -> value);
        }
    }

    /** A path spells a number as text. */
    private static Object key(Keyed keyed, String text) {
        return keyed.find(text) == null && Type.INTEGER.fit(text) instanceof Long number && keyed.find(number) != null
                ? number
                : text;
    }
}
