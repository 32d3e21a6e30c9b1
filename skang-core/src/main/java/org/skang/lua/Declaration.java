package org.skang.lua;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.luaj.vm2.LuaTable;
import org.luaj.vm2.LuaValue;
import org.skang.internal.Names;
import org.skang.thing.Parent;
import org.skang.thing.Rows;
import org.skang.thing.Stuff;
import org.skang.value.Values;

/** One call of {@code skang.thingasm} or of a parent, in any of its forms. */
final class Declaration {
    private static final List<String> POSITIONS = List.of("names", "help", "default", "types", "widget", "required");

    private final ScriptHost host;
    private final Map<String, LuaValue> given = new LinkedHashMap<>();
    private LuaValue parent = LuaValue.NIL;

    Declaration(ScriptHost host, Args args) {
        this.host = host;
        if (args.count() == 1 && args.lua(1).istable()) {
            readTable(args.table(1), true);
        } else if (args.count() == 2 && args.lua(1).istable() && args.lua(2).istable()) {
            parent = args.lua(1);
            readTable(args.table(2), false);
        } else {
            readPositions(args::lua, args.count(), true);
        }
    }

    /** A declaration that names no parent. */
    Declaration(ScriptHost host, LuaTable table) {
        this.host = host;
        readTable(table, false);
    }

    /** The attributes in their Java form. */
    Map<String, @Nullable Object> attributes() {
        Map<String, @Nullable Object> attributes = new LinkedHashMap<>();
        given.forEach((name, value) -> attributes.put(
                Attributes.official(name), host.bridge().attributes.toJava(name, value)));
        return attributes;
    }

    /** Declares in the parent that the call named, else in this one. */
    Stuff declareIn(Supplier<LuaValue> otherwise) {
        parent = parent.isnil() ? otherwise.get() : parent;
        return declare();
    }

    Stuff declare() {
        Object names = host.bridge().toJava(given.getOrDefault("names", LuaValue.NIL));
        List<?> list = names instanceof String text ? Names.split(text) : names == null ? null : Values.list(names);
        if (list == null || list.isEmpty() || !list.stream().allMatch(String.class::isInstance)) {
            throw new IllegalArgumentException("a Thing needs a name, as in skang.thingasm{parent, 'name', ...}");
        }
        Map<String, @Nullable Object> attributes = attributes();
        attributes.remove("names");
        Object target = host.bridge().toJava(parent) instanceof Stuff shared
                        && shared.type().isContainer()
                ? shared
                : Targets.adopting(host, parent);
        Stuff own = target instanceof Stuff shared ? shared : Targets.stuff(target, null);
        boolean isExact = names instanceof String whole && own.find(whole) != null;
        List<String> texts = isExact
                ? List.of(String.valueOf(names))
                : list.stream().map(Object::toString).toList();
        MistakeWarnings.checkNewField(own, texts.get(0), attributes);
        if (target instanceof Rows rows) {
            return rows.declare(texts, attributes);
        }
        return target instanceof Parent holder ? holder.declare(texts, attributes) : own.declare(texts, attributes);
    }

    private void readTable(LuaTable table, boolean mayNameParent) {
        int last = 0;
        for (LuaValue key : table.keys()) {
            if (key.isinttype()) {
                last = Math.max(last, key.toint());
            } else {
                given.put(host.runtime().toText(key), table.rawget(key));
            }
        }
        readPositions(table::rawget, last, mayNameParent);
    }

    private void readPositions(IntFunction<LuaValue> at, int last, boolean mayNameParent) {
        int first = 1;
        if (mayNameParent && at.apply(1).istable()) {
            parent = at.apply(first++);
        } else if (at.apply(1).isnil() && last > 1 && !given.containsKey("names")) {
            throw new IllegalArgumentException("the parent or name of this Thing is nil");
        }
        if (last - first >= POSITIONS.size()) {
            throw new IllegalArgumentException("too many values: the order is " + String.join(", ", POSITIONS));
        }
        for (int i = first; i <= last; i++) {
            if (!at.apply(i).isnil()) {
                given.putIfAbsent(POSITIONS.get(i - first), at.apply(i));
            }
        }
    }
}
