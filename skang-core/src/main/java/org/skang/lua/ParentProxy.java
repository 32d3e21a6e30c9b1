package org.skang.lua;

import java.lang.ref.Reference;
import java.lang.ref.WeakReference;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.WeakHashMap;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.luaj.vm2.LuaString;
import org.luaj.vm2.LuaTable;
import org.luaj.vm2.LuaValue;
import org.luaj.vm2.Varargs;
import org.luaj.vm2.lib.VarArgFunction;
import org.skang.lua.runtime.LuaText;
import org.skang.thing.Parent;
import org.skang.thing.Place;
import org.skang.thing.Stuff;
import org.skang.thing.WriteException;
import org.skang.value.Command;
import org.skang.value.Type;

/** A parent as a Lua table. Things are behind the metatable, and every other key is in the table itself. */
final class ParentProxy {
    private static final LuaString SELF = LuaValue.valueOf("__self");
    private static final LuaString VALUES = LuaValue.valueOf("__values");

    private final ScriptHost host;
    private final LuaTable handlers = new LuaTable();
    private final LuaTable valueHandlers = new LuaTable();
    private final LuaTable methods = new LuaTable();
    private final Map<Stuff, Checked> commands = new HashMap<>();
    private final Map<Parent, Map<Stuff, Reference<ListTable>>> lists = new WeakHashMap<>();

    /** A command's body, and the function that scripts get in its place. */
    private record Checked(Command body, LuaValue function) {}

    ParentProxy(ScriptHost host) {
        this.host = host;
        handlers.rawset(
                LuaValue.INDEX,
                Shortcuts.index(
                        (model, key) -> getDirectly((Parent) model, key),
                        host.function("__index", args -> index(args.lua(1), args.lua(2)))));
        handlers.rawset(
                LuaValue.NEWINDEX,
                Shortcuts.newIndex(
                        (model, key, value) -> setDirectly((Parent) model, key, value),
                        host.function("__newindex", args -> newIndex(args.lua(1), args.lua(2), args.lua(3)))));
        host.define(handlers, "__call", args -> new Declaration(host, args).declare());
        host.define(handlers, "__pairs", args -> pairs(parent(args.lua(1)), args.table(1)));
        host.define(valueHandlers, "__index", args -> {
            Stuff field = field(parent(args.lua(1)), args.lua(2));
            return field == null ? null : get(parent(args.lua(1)), field);
        });
        host.define(valueHandlers, "__newindex", args -> {
            parent(args.lua(1)).set(args.text(2), args.value(3));
            return null;
        });
        host.define(valueHandlers, "__pairs", args -> pairs(parent(args.lua(1)), new LuaTable()));
        host.define(methods, "stuff", args -> Targets.stuff(args.self(Parent.class, "parent"), args.optionalText(2)));
        host.define(
                methods,
                "isValid",
                args -> Targets.isValid(host, args.self(Parent.class, "parent"), args.optionalText(2)));
    }

    LuaTable create(Parent parent) {
        return pair(new ParentTable(this, parent), parent);
    }

    LuaTable adopt(LuaTable table, Parent parent) {
        return attach(pair(table, parent), parent);
    }

    /** A Thing's value, or null if the key is not a Thing's name or the call must change threads. */
    @Nullable
    LuaValue getDirectly(Parent parent, LuaValue key) {
        Stuff field = host.runtime().isOnOwnerThread() ? field(parent, key) : null;
        try {
            return field == null ? null : get(parent, field);
        } catch (WriteException e) {
            throw host.raise(e);
        }
    }

    /** Assigns a Thing. Returns false, having done nothing, where {@link #getDirectly} would give null. */
    boolean setDirectly(Parent parent, LuaValue key, LuaValue value) {
        Stuff field = host.runtime().isOnOwnerThread() ? field(parent, key) : null;
        if (field == null) {
            return false;
        }
        try {
            parent.set(field, host.bridge().toJava(value));
            return true;
        } catch (WriteException e) {
            throw host.raise(e);
        }
    }

    private LuaTable pair(LuaTable table, Parent parent) {
        // The peer comes first, since a plain key may hold the parent itself.
        parent.setPeer(table);
        parent.keepPlainIn(new TableMap(host.bridge(), table));
        return table;
    }

    LuaTable attach(LuaTable table, Parent parent) {
        return ModelMetatable.attach(table, parent, handlers, key -> {
            if (key.raweq(SELF)) {
                return host.bridge().toLua(parent.stuff());
            }
            return key.raweq(VALUES) ? host.bridge().proxy(parent, valueHandlers) : LuaValue.NIL;
        });
    }

    /** A Thing's value. A command comes wrapped in the check of its arguments. */
    LuaValue get(Parent parent, Stuff field) {
        Object value = parent.get(field);
        LuaValue simple = Bridge.simpleToLua(value);
        return simple != null ? simple : composite(parent, field, value);
    }

    private LuaValue composite(Parent parent, Stuff field, @Nullable Object value) {
        if (value instanceof Command body && field.type() == Type.FUNCTION) {
            Checked known = commands.get(field);
            if (known == null || !known.body.equals(body)) {
                known = new Checked(body, checked(field, body));
                commands.put(field, known);
            }
            return known.function;
        }
        if (value instanceof List<?> items && field.type() == Type.LIST) {
            return list(parent, field, items);
        }
        LuaValue converted = host.bridge().toLua(value);
        if (value instanceof Map && !(value instanceof TableMap) && !field.isComputed()) {
            // Otherwise each read would make another table, and what a script puts in one would be lost.
            parent.keepMapIn(field, new TableMap(host.bridge(), converted.checktable()));
        }
        return converted;
    }

    /** Two reads give one array, or a change through the first would undo one through the second. */
    private LuaValue list(Parent parent, Stuff field, List<?> items) {
        Map<Stuff, Reference<ListTable>> held = lists.computeIfAbsent(parent, any -> new HashMap<>());
        ListTable list = held.containsKey(field) ? held.get(field).get() : null;
        if (list == null || !list.has(items)) {
            list = new ListTable(host, new Place(parent, field), items);
            held.put(field, new WeakReference<>(list));
        }
        return list;
    }

    private LuaValue checked(Stuff field, Command body) {
        if (!(body instanceof LuaCommand script)) {
            return host.function(field.name(), args -> field.call(args.from(1), body::run));
        }
        // Called in place, so that the body keeps its several results and may yield.
        return new VarArgFunction() {
            @Override
            public Varargs invoke(Varargs args) {
                return field.call(
                        new Args(host.bridge(), field.name(), args).from(1),
                        checked -> script.lua().invoke(args));
            }
        };
    }

    private LuaValue index(LuaValue table, LuaValue key) {
        ModelMetatable meta = ModelMetatable.of(table);
        Parent parent = (Parent) meta.model;
        Stuff field = field(parent, key);
        if (field != null) {
            return get(parent, field);
        }
        LuaValue inherited = meta.inherited(LuaValue.INDEX);
        // As globals, the methods would make the names stuff and isValid look taken.
        LuaValue method = table.raweq(host.runtime().globals()) ? LuaValue.NIL : methods.rawget(key);
        LuaValue value = inherited.isfunction()
                ? host.call(inherited, table, key).arg1()
                : inherited.isnil() ? inherited : inherited.get(key);
        if (value.isnil()
                && method.isnil()
                && key.type() == LuaValue.TSTRING
                && parent.stuff().isRecord()) {
            return get(parent, parent.stuff().field(LuaText.toJava(key)));
        }
        return value.isnil() ? method : value;
    }

    private Varargs newIndex(LuaValue table, LuaValue key, LuaValue value) {
        ModelMetatable meta = ModelMetatable.of(table);
        Parent parent = (Parent) meta.model;
        Stuff field =
                parent.stuff().isRecord() ? parent.stuff().field(host.runtime().toText(key)) : field(parent, key);
        LuaValue inherited = meta.inherited(LuaValue.NEWINDEX);
        if (field != null) {
            parent.set(field, host.bridge().toJava(value));
        } else if (inherited.isfunction()) {
            host.call(inherited, table, key, value);
        } else if (!inherited.isnil()) {
            inherited.set(key, value);
        } else if (key.isvalidkey()) {
            table.rawset(key, value);
        } else {
            throw new IllegalArgumentException("table index is " + (key.isnil() ? "nil" : "NaN"));
        }
        return LuaValue.NONE;
    }

    private Varargs pairs(Parent parent, LuaTable plain) {
        Stream<Supplier<Varargs>> things = parent.stuff().fields().stream()
                .map(field -> () -> parent.hasValue(field)
                        ? Pairs.entry(LuaText.of(field.name()), get(parent, field))
                        : LuaValue.NIL);
        Stream<Supplier<Varargs>> others =
                Arrays.stream(plain.keys()).map(key -> () -> Pairs.entry(key, plain.rawget(key)));
        return Pairs.over(host, Stream.concat(things, others).iterator(), Supplier::get);
    }

    private static Parent parent(LuaValue proxy) {
        return (Parent) ModelMetatable.of(proxy).model;
    }

    private @Nullable Stuff field(Parent parent, LuaValue key) {
        return key instanceof LuaString name
                ? parent.stuff().find(host.bridge().names.toJava(name))
                : null;
    }
}
