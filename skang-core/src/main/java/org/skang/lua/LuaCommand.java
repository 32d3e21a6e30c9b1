package org.skang.lua;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.luaj.vm2.LuaValue;
import org.skang.value.Command;

/** A Lua function as Java sees it. */
record LuaCommand(ScriptHost host, LuaValue lua) implements Command, LuaBacked {
    @Override
    public @Nullable Object run(List<@Nullable Object> arguments) {
        return host.bridge().toJava(host.call(lua, arguments.toArray()).arg1());
    }
}
