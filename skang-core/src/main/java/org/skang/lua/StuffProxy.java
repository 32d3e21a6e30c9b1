package org.skang.lua;

import org.luaj.vm2.LuaTable;
import org.luaj.vm2.LuaValue;
import org.skang.lua.runtime.LuaText;
import org.skang.thing.Stuff;

/** Stuff in Lua: a table of its attributes, live in both directions. */
final class StuffProxy {
    private final ScriptHost host;
    private final LuaTable handlers = new LuaTable();

    StuffProxy(ScriptHost host) {
        this.host = host;
        host.define(
                handlers,
                "__index",
                args -> args.lua(2).type() == LuaValue.TSTRING
                        ? host.bridge().attributes.get(stuff(args), args.text(2))
                        : null);
        host.define(handlers, "__newindex", args -> {
            host.bridge().attributes.set(stuff(args), args.text(2), args.lua(3));
            return null;
        });
        host.define(handlers, "__call", args -> new Declaration(host, args).declare());
        host.define(handlers, "__tostring", args -> "Stuff of " + stuff(args));
        host.define(
                handlers,
                "__pairs",
                args -> Pairs.over(
                        host,
                        stuff(args).attributes().iterator(),
                        name -> Pairs.entry(
                                LuaText.of(name), host.bridge().attributes.get(stuff(args), name))));
    }

    LuaTable create(Stuff stuff) {
        return host.bridge().proxy(stuff, handlers);
    }

    private static Stuff stuff(Args args) {
        return (Stuff) ModelMetatable.of(args.lua(1)).model;
    }
}
