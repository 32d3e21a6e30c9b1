package org.skang.benchmarks.lua;

import org.luaj.vm2.Globals;
import org.luaj.vm2.LuaValue;
import org.luaj.vm2.lib.jse.JsePlatform;

/** Runs a script in LuaJ as it is shipped, with no debug hooks. */
public final class StockLua {
    private StockLua() {}

    /** Takes a script and its one argument. */
    public static void main(String[] arguments) {
        Globals globals = JsePlatform.standardGlobals();
        globals.get("package").get("loaded").set("bench", Instruments.create());
        globals.loadfile(arguments[0]).call(LuaValue.valueOf(arguments[1]));
    }
}
