package org.skang.lua;

import java.util.Iterator;
import java.util.function.Function;
import org.luaj.vm2.LuaValue;
import org.luaj.vm2.Varargs;

/** Java iterators as what {@code __pairs} returns. */
final class Pairs {
    private Pairs() {}

    /** Entries are made as the loop reaches them, and those that have become nil by then are passed over. */
    static <T> Varargs over(ScriptHost host, Iterator<T> items, Function<T, Varargs> toEntry) {
        return host.function("next", args -> {
            while (items.hasNext()) {
                Varargs entry = toEntry.apply(items.next());
                if (!entry.isnil(1)) {
                    return entry;
                }
            }
            return null;
        });
    }

    static Varargs entry(LuaValue key, LuaValue value) {
        return value.isnil() ? LuaValue.NIL : LuaValue.varargsOf(key, value);
    }
}
