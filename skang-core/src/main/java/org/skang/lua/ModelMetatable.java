package org.skang.lua;

import static java.util.Objects.requireNonNullElse;

import java.util.function.UnaryOperator;
import org.luaj.vm2.LuaString;
import org.luaj.vm2.LuaTable;
import org.luaj.vm2.LuaValue;

/**
 * The metatable of a proxy. It holds the Java object and no entries, so a proxy costs two empty tables: metamethods come
 * from a table that all proxies of a kind share, and fields such as {@code __self} are made when asked for.
 */
final class ModelMetatable extends LuaTable {
    private static final LuaString PAIRS = valueOf("__pairs");

    final Object model;
    private final LuaTable handlers;
    private final UnaryOperator<LuaValue> metafields;

    /** The metatable that the table had before, or was given since. */
    LuaValue inherited = NIL;

    private ModelMetatable(Object model, LuaTable handlers, UnaryOperator<LuaValue> metafields) {
        this.model = model;
        this.handlers = handlers;
        this.metafields = metafields;
    }

    static LuaTable attach(LuaTable table, Object model, LuaTable handlers, UnaryOperator<LuaValue> metafields) {
        ModelMetatable meta = new ModelMetatable(model, handlers, metafields);
        meta.inherited = requireNonNullElse(table.getmetatable(), NIL);
        table.setmetatable(meta);
        return table;
    }

    static ModelMetatable of(LuaValue proxy) {
        if (proxy.getmetatable() instanceof ModelMetatable meta) {
            return meta;
        }
        throw new IllegalArgumentException("a proxy's metamethod was called on a " + proxy.typename());
    }

    LuaValue inherited(LuaValue key) {
        return inherited.isnil() ? NIL : inherited.rawget(key);
    }

    @Override
    public LuaValue rawget(LuaValue key) {
        LuaValue value = hashEntries == 0 && key instanceof LuaString ? NIL : super.rawget(key);
        if (value.isnil() && !inherited.isnil() && !key.raweq(INDEX) && !key.raweq(NEWINDEX) && !key.raweq(PAIRS)) {
            value = inherited.rawget(key);
        }
        if (value.isnil()) {
            value = handlers.rawget(key);
        }
        return value.isnil() ? metafields.apply(key) : value;
    }
}
