package org.skang.lua.runtime;

import org.luaj.vm2.LuaClosure;
import org.luaj.vm2.LuaValue;
import org.luaj.vm2.UpValue;

/** Lua 5.1's function environments, on top of the {@code _ENV} upvalue that every corrected function has. */
final class Environments {
    private Environments() {}

    static LuaValue get(LuaClosure function) {
        return function.upValues[slot(function)].getValue();
    }

    /** Replaces the upvalue, not its value: closures made earlier share the old one and must keep it. */
    static void set(LuaClosure function, LuaValue environment) {
        function.upValues[slot(function)] = new UpValue(new LuaValue[] {environment}, 0);
    }

    private static int slot(LuaClosure function) {
        return ((CorrectedPrototype) function.p).environmentSlot;
    }
}
