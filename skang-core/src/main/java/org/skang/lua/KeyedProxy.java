package org.skang.lua;

import static java.util.Objects.requireNonNull;

import org.luaj.vm2.LuaTable;
import org.luaj.vm2.LuaValue;
import org.luaj.vm2.Varargs;
import org.skang.thing.Keyed;
import org.skang.thing.Row;

/** A Keyed table in Lua. It has no methods, since any key may be data. */
final class KeyedProxy {
    private final ScriptHost host;
    private final LuaTable handlers = new LuaTable();

    KeyedProxy(ScriptHost host) {
        this.host = host;
        host.define(handlers, "__index", args -> args.has(2) ? keyed(args).find(requireNonNull(args.value(2))) : null);
        host.define(handlers, "__newindex", KeyedProxy::newIndex);
        host.define(handlers, "__len", args -> keyed(args).count());
        host.define(handlers, "__call", args -> new Declaration(host, args).declare());
        host.define(handlers, "__pairs", args -> {
            Keyed keyed = keyed(args);
            return Pairs.over(
                    host,
                    keyed.all().stream().map(Row::key).iterator(),
                    key -> Pairs.entry(host.bridge().toLua(key), host.bridge().toLua(keyed.find(key))));
        });
    }

    LuaTable create(Keyed keyed) {
        LuaTable table = new LuaTable();
        return ModelMetatable.attach(table, keyed, handlers, key -> switch (key.tojstring()) {
            case "__self" -> host.bridge().toLua(keyed.stuff());
            case "__values" -> table;
            default -> LuaValue.NIL;
        });
    }

    private static Varargs newIndex(Args args) {
        Object key = args.value(2);
        Object contents = args.value(3);
        if (key == null || !args.lua(2).isvalidkey()) {
            throw new IllegalArgumentException("table index is " + (key == null ? "nil" : "NaN"));
        }
        if (contents == null) {
            keyed(args).remove(key);
        } else if (args.lua(3).istable()) {
            keyed(args).put(key, contents);
        } else {
            throw new IllegalArgumentException("a row of '" + keyed(args) + "' must be a table, not a "
                    + args.lua(3).typename());
        }
        return LuaValue.NONE;
    }

    private static Keyed keyed(Args args) {
        return (Keyed) ModelMetatable.of(args.lua(1)).model;
    }
}
