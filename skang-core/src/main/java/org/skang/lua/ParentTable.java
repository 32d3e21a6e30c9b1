package org.skang.lua;

import org.jspecify.annotations.Nullable;
import org.luaj.vm2.LuaTable;
import org.luaj.vm2.LuaValue;
import org.skang.thing.Parent;

/**
 * The proxy of a parent that Java made, such as a row. Most are only asked for their Things, which needs no metatable, so
 * that is attached when anything else first happens. From then on this is a table like any other proxy.
 */
final class ParentTable extends LuaTable {
    private final ParentProxy proxies;

    /** Null once the metatable has it. */
    private @Nullable Parent parent;

    ParentTable(ParentProxy proxies, Parent parent) {
        this.proxies = proxies;
        this.parent = parent;
    }

    /** The parent, unless the metatable has been attached and must be asked. */
    @Nullable
    Parent parentIfBare() {
        return parent;
    }

    @Override
    public LuaValue get(LuaValue key) {
        LuaValue value = parent != null && hashEntries == 0 ? proxies.getDirectly(parent, key) : null;
        if (value != null) {
            return value;
        }
        attach();
        return super.get(key);
    }

    @Override
    public void set(LuaValue key, LuaValue value) {
        if (parent == null || hashEntries != 0 || !proxies.setDirectly(parent, key, value)) {
            attach();
            super.set(key, value);
        }
    }

    @Override
    public LuaValue get(int key) {
        attach();
        return super.get(key);
    }

    @Override
    public void set(int key, LuaValue value) {
        attach();
        super.set(key, value);
    }

    @Override
    public @Nullable LuaValue getmetatable() {
        attach();
        return super.getmetatable();
    }

    @Override
    public LuaValue setmetatable(LuaValue metatable) {
        parent = null;
        return super.setmetatable(metatable);
    }

    private void attach() {
        Parent bare = parent;
        if (bare != null) {
            parent = null;
            proxies.attach(this, bare);
        }
    }
}
