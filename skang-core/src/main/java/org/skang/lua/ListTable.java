package org.skang.lua;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.luaj.vm2.LuaTable;
import org.luaj.vm2.LuaValue;
import org.skang.thing.History;
import org.skang.thing.Place;
import org.skang.value.Values;

/**
 * The array of a Thing that holds a list, such as a many-to-many field. Changing it assigns the Thing, where a plain copy
 * would lose the change. Once the Thing has been given other items, it is a table like any other.
 */
final class ListTable extends LuaTable {
    private final ScriptHost host;
    private final Place place;
    private List<?> items;

    ListTable(ScriptHost host, Place place, List<?> items) {
        this.host = host;
        this.place = place;
        this.items = items;
        for (int i = 0; i < items.size(); i++) {
            super.rawset(i + 1, host.bridge().toLua(items.get(i)));
        }
    }

    boolean has(List<?> current) {
        return Values.same(items, current);
    }

    /** Saving may put the same items in another order. */
    private boolean standsFor(List<?> current) {
        return keys(items).equals(keys(current));
    }

    @Override
    public void set(int key, LuaValue value) {
        set(valueOf(key), value);
    }

    @Override
    public void set(LuaValue key, LuaValue value) {
        host.runtime().onOwnerThread(() -> {
            change(key, value);
            return NONE;
        });
    }

    private void change(LuaValue key, LuaValue value) {
        boolean isCurrent = standsFor(place.get() instanceof List<?> current ? current : List.of());
        super.set(key, value);
        if (isCurrent && key.isinttype()) {
            items = Arrays.stream(keys())
                    .filter(LuaValue::isinttype)
                    .sorted(Comparator.comparingInt(LuaValue::toint))
                    .map(index -> host.bridge().toJava(rawget(index)))
                    .filter(Objects::nonNull)
                    .toList();
            // table.insert and table.remove shift item by item, and undo must not stop half way.
            History.step(this, () -> place.set(items));
        }
    }

    private static Set<Object> keys(List<?> items) {
        return items.stream().map(Values::hashKey).collect(Collectors.toSet());
    }
}
