package org.skang.lua;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.luaj.vm2.LuaTable;
import org.luaj.vm2.LuaValue;
import org.skang.internal.Names;
import org.skang.live.Subscription;
import org.skang.lua.runtime.LuaText;
import org.skang.thing.RowChange;
import org.skang.thing.RowLock;
import org.skang.thing.Rows;
import org.skang.value.Bytes;
import org.skang.value.Values;

/** The Lua side of rules about writing: {@code rows:lock}, {@code rows:stored} and the {@code change} that events pass. */
final class WriteRules {
    private static final List<String> LOCK_OPTIONS = List.of("when", "message", "except");

    private WriteRules() {}

    static Subscription lock(ScriptHost host, Rows rows, LuaTable options) {
        for (LuaValue key : options.keys()) {
            String name = host.runtime().toText(key);
            if (!LOCK_OPTIONS.contains(name)) {
                throw new IllegalArgumentException(
                        "lock has no option '" + name + "'" + Names.suggestion(name, LOCK_OPTIONS));
            }
        }
        LuaValue when = options.get("when");
        if (!when.isfunction()) {
            throw new IllegalArgumentException(
                    "lock needs when = function(stored), which says whether a row is locked");
        }
        Object message = host.bridge().toJava(options.get("message"));
        if (message != null && !(message instanceof String)) {
            throw new IllegalArgumentException("the option 'message' of lock must be a string");
        }
        Object given = host.bridge().toJava(options.get("except"));
        List<?> except =
                given == null ? List.of() : given instanceof String text ? Names.split(text) : Values.list(given);
        if (except == null || !except.stream().allMatch(String.class::isInstance)) {
            throw new IllegalArgumentException("the option 'except' of lock must be a name or an array of names");
        }
        return rows.lock(new RowLock(
                stored -> host.call(when, values(host, stored)).arg1().toboolean(),
                (String) message,
                except.stream().map(Object::toString).toList()));
    }

    static LuaTable change(ScriptHost host, RowChange change) {
        LuaTable table = new LuaTable();
        table.rawset("kind", change.kind().toString());
        table.rawset("fields", host.bridge().toLua(change.fields()));
        table.rawset("old", values(host, change.old()));
        return table;
    }

    /** Stored values as a plain table. A large binary value is fetched only if the script asks for it by name. */
    static LuaValue values(ScriptHost host, @Nullable Map<String, Object> stored) {
        if (stored == null) {
            return LuaValue.NIL;
        }
        LuaTable table = new LuaTable();
        stored.forEach((name, value) -> {
            if (!(value instanceof Bytes bytes) || bytes.isLoaded()) {
                table.rawset(LuaText.of(name), host.bridge().toLua(value));
            } else if (table.getmetatable() == null) {
                LuaTable handlers = new LuaTable();
                host.define(
                        handlers, "__index", args -> stored.get(host.runtime().toText(args.lua(2))));
                table.setmetatable(handlers);
            }
        });
        return table;
    }
}
