package org.skang.squeal.lua;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.luaj.vm2.LuaValue;
import org.skang.internal.Names;
import org.skang.lua.ScriptHost;
import org.skang.value.IsoText;
import org.skang.value.Values;

/** A table of named options, in which a misspelt name is an error. */
final class OptionTable {
    private final String function;
    private final Map<String, Object> values = new HashMap<>();
    private final Map<String, LuaValue> unconverted = new HashMap<>();

    OptionTable(ScriptHost host, LuaValue table, String function, String... names) {
        this.function = function;
        if (table.isnil()) {
            return;
        }
        if (!table.istable()) {
            throw new IllegalArgumentException(
                    "the options of " + function + " must be a table, not a " + table.typename());
        }
        host.runtime().forEachPair(table, (key, value) -> {
            String name = host.runtime().toText(key);
            if (!List.of(names).contains(name)) {
                throw new IllegalArgumentException(function + " has no option '" + name + "'"
                        + Names.suggestion(
                                name,
                                Stream.of(names)
                                        .filter(known -> !known.equals("1"))
                                        .toList()));
            }
            Optional.ofNullable(host.bridge().toJava(value)).ifPresent(plain -> values.put(name, plain));
            unconverted.put(name, value);
        });
    }

    LuaValue lua(String name) {
        return unconverted.getOrDefault(name, LuaValue.NIL);
    }

    @Nullable
    String text(String name) {
        Object value = values.get(name);
        if (value != null && !(value instanceof String || value instanceof Number)) {
            throw wrong(name, "a string");
        }
        return value == null ? null : IsoText.of(value);
    }

    boolean flag(String name, boolean otherwise) {
        if (values.getOrDefault(name, otherwise) instanceof Boolean flag) {
            return flag;
        }
        throw wrong(name, "true or false");
    }

    /** A comma list or an array. */
    List<String> names(String name) {
        Object value = values.get(name);
        List<?> items =
                value == null ? List.of() : value instanceof String text ? Names.split(text) : Values.list(value);
        if (items == null || !items.stream().allMatch(String.class::isInstance)) {
            throw wrong(name, "a name or an array of names");
        }
        return items.stream().map(Object::toString).toList();
    }

    private IllegalArgumentException wrong(String name, String expected) {
        return new IllegalArgumentException("the option '" + name + "' of " + function + " must be " + expected);
    }
}
