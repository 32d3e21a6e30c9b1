package org.skang.lua;

import org.luaj.vm2.LuaTable;
import org.luaj.vm2.LuaValue;

/** A library that scripts load with {@code require}. Implementations register through {@link java.util.ServiceLoader}. */
public interface LuaModule {
    /** The name that {@code require} takes. */
    String name();

    /** Makes the library for one Lua state, the first time that it is required there. */
    LuaValue open(ScriptHost host);

    /** Called as a state starts, required or not, to add to the {@code skang} table. It must be quick, and load no AWT. */
    default void prepare(ScriptHost host, LuaTable skang) {}
}
