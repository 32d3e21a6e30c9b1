package org.skang.lua;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.luaj.vm2.LuaTable;
import org.luaj.vm2.LuaValue;
import org.skang.thing.Place;

/**
 * The array of a Thing that holds a list, such as a many-to-many field. Changing an item assigns the Thing, where a
 * plain copy would lose the change.
 */
final class ListProxy {
    private final ScriptHost host;
    private final LuaTable handlers = new LuaTable();

    /** The items as they were read, or last changed through this array. */
    static final class Model {
        private final Place place;
        List<Object> items;

        private Model(Place place, List<?> items) {
            this.place = place;
            this.items = List.copyOf(items);
        }
    }

    ListProxy(ScriptHost host) {
        this.host = host;
        host.define(handlers, "__len", args -> model(args).items.size());
        host.define(handlers, "__index", args -> {
            int index = args.lua(2).isinttype() ? args.integer(2) - 1 : -1;
            return index >= 0 && index < model(args).items.size()
                    ? model(args).items.get(index)
                    : null;
        });
        host.define(handlers, "__newindex", args -> {
            change(model(args), args.lua(2).isinttype() ? args.integer(2) - 1 : -1, args.value(3));
            return null;
        });
        host.define(handlers, "__pairs", args -> {
            List<Object> items = model(args).items;
            return Pairs.over(
                    host,
                    IntStream.range(0, items.size()).iterator(),
                    i -> Pairs.entry(LuaValue.valueOf(i + 1), host.bridge().toLua(items.get(i))));
        });
    }

    LuaValue create(Place place, List<?> items) {
        return host.bridge().proxy(new Model(place, items), handlers);
    }

    private static void change(Model model, int index, @Nullable Object item) {
        List<Object> items = new ArrayList<>(model.items);
        if (index < 0 || index > items.size() || (item == null && index < items.size() - 1)) {
            throw new IllegalArgumentException(
                    "'" + model.place.field().name() + "' is an array with no gaps; use table.insert and table.remove");
        }
        if (index < items.size()) {
            items.remove(index);
        }
        if (item != null) {
            items.add(index, item);
        }
        model.place.set(items);
        model.items = List.copyOf(items);
    }

    private static Model model(Args args) {
        return (Model) ModelMetatable.of(args.lua(1)).model;
    }
}
