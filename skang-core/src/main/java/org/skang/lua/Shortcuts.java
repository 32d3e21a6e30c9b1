package org.skang.lua;

import org.jspecify.annotations.Nullable;
import org.luaj.vm2.LuaValue;
import org.luaj.vm2.lib.ThreeArgFunction;
import org.luaj.vm2.lib.TwoArgFunction;

/** Fast paths for {@code __index} and {@code __newindex}. They allocate no argument list, and fall back on a general function. */
final class Shortcuts {
    private Shortcuts() {}

    interface Getter {
        /** Null leaves it to the general function. */
        @Nullable
        LuaValue get(Object model, LuaValue key);
    }

    interface Setter {
        /** False leaves it to the general function. */
        boolean set(Object model, LuaValue key, LuaValue value);
    }

    static LuaValue index(Getter getter, LuaValue general) {
        return new TwoArgFunction() {
            @Override
            public LuaValue call(LuaValue table, LuaValue key) {
                LuaValue value =
                        table.getmetatable() instanceof ModelMetatable meta ? getter.get(meta.model, key) : null;
                return value != null ? value : general.call(table, key);
            }
        };
    }

    static LuaValue newIndex(Setter setter, LuaValue general) {
        return new ThreeArgFunction() {
            @Override
            public LuaValue call(LuaValue table, LuaValue key, LuaValue value) {
                return table.getmetatable() instanceof ModelMetatable meta && setter.set(meta.model, key, value)
                        ? NIL
                        : general.call(table, key, value);
            }
        };
    }
}
