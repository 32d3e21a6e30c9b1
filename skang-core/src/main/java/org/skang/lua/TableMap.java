package org.skang.lua;

import static java.util.Objects.requireNonNull;

import java.util.AbstractMap;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.luaj.vm2.LuaTable;
import org.luaj.vm2.LuaValue;
import org.skang.value.Copyable;

/** A live view of a Lua table's own entries. */
final class TableMap extends AbstractMap<Object, Object> implements LuaBacked, Copyable {
    private final Bridge bridge;
    private final LuaTable table;

    TableMap(Bridge bridge, LuaTable table) {
        this.bridge = bridge;
        this.table = table;
    }

    @Override
    public LuaValue lua() {
        return table;
    }

    @Override
    public @Nullable Object get(@Nullable Object key) {
        return key == null ? null : bridge.toJava(table.rawget(bridge.toLua(key)));
    }

    @Override
    public boolean containsKey(@Nullable Object key) {
        return get(key) != null;
    }

    @Override
    public @Nullable Object put(Object key, @Nullable Object value) {
        Object before = get(key);
        table.rawset(bridge.toLua(key), bridge.toLua(value));
        return before;
    }

    @Override
    public @Nullable Object remove(@Nullable Object key) {
        return key == null ? null : put(key, null);
    }

    @Override
    public void clear() {
        for (LuaValue key : table.keys()) {
            table.rawset(key, LuaValue.NIL);
        }
    }

    /** A snapshot, with the array part first and in order. */
    @Override
    public Set<Map.Entry<Object, Object>> entrySet() {
        Map<Object, Object> entries = new LinkedHashMap<>();
        for (int index = 1; !table.rawget(index).isnil(); index++) {
            LuaValue item = table.rawget(index);
            entries.computeIfAbsent((long) index, any -> bridge.toJava(item));
        }
        for (LuaValue key : table.keys()) {
            entries.computeIfAbsent(requireNonNull(bridge.toJava(key)), any -> bridge.toJava(table.rawget(key)));
        }
        return Collections.unmodifiableMap(entries).entrySet();
    }

    @Override
    public Object deepCopy() {
        return new TableMap(bridge, copy(table, new IdentityHashMap<>()).checktable());
    }

    /** Tables are equal only to themselves, as in Lua. Comparing contents would never end on a cycle. */
    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof TableMap view && view.table.raweq(table);
    }

    @Override
    public int hashCode() {
        return table.hashCode();
    }

    @Override
    public String toString() {
        return "table";
    }

    private static LuaValue copy(LuaValue value, IdentityHashMap<LuaValue, LuaValue> copies) {
        if (!value.istable() || value.getmetatable() instanceof ModelMetatable) {
            return value;
        }
        LuaValue known = copies.get(value);
        if (known != null) {
            return known;
        }
        LuaTable copy = new LuaTable();
        copies.put(value, copy);
        for (LuaValue key : value.checktable().keys()) {
            copy.rawset(key, copy(value.rawget(key), copies));
        }
        return value.getmetatable() == null ? copy : copy.setmetatable(value.getmetatable());
    }
}
