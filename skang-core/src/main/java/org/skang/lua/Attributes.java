package org.skang.lua;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.luaj.vm2.LuaValue;
import org.luaj.vm2.Varargs;
import org.skang.internal.Messages;
import org.skang.thing.Computation;
import org.skang.thing.Link;
import org.skang.thing.Offer;
import org.skang.thing.Parent;
import org.skang.thing.Rows;
import org.skang.thing.Rule;
import org.skang.thing.Stuff;

/** The attributes whose Lua form is not just their Java value: functions, links and flags. */
final class Attributes {
    private static final Set<String> FLAGS = Set.of("required", "isReadOnly", "isKeyed", "persist");

    private final ScriptHost host;

    Attributes(ScriptHost host) {
        this.host = host;
    }

    LuaValue get(Stuff stuff, String attribute) {
        Object value = stuff.get(official(attribute));
        if (value instanceof Link link) {
            Stuff key = link.keyField();
            Stuff shown = link.shownField();
            LuaValue table = host.bridge()
                    .toLua(Arrays.asList(
                            link.target(), key == null ? null : key.name(), shown == null ? null : shown.name()));
            table.rawset("many", link.isMany() ? LuaValue.TRUE : LuaValue.NIL);
            return table;
        }
        return host.bridge().toLua(value);
    }

    void set(Stuff stuff, String attribute, LuaValue value) {
        stuff.set(official(attribute), toJava(attribute, value));
    }

    static String official(String attribute) {
        return attribute.equals("__link") ? "link" : attribute;
    }

    @Nullable
    Object toJava(String attribute, LuaValue value) {
        if (value.isnil()) {
            return null;
        }
        MistakeWarnings.checkAttribute(attribute, value);
        if (FLAGS.contains(attribute)) {
            return SkangLibrary.isTrue(host, value);
        }
        Object plain = host.bridge().toJava(value);
        return switch (official(attribute)) {
            case "isValid" -> value.isfunction() ? new LuaRule(host, value) : plain;
            case "compute", "listName" -> value.isfunction() ? new LuaComputation(host, value) : plain;
            case "offer" -> value.isfunction() ? new LuaOffer(host, value) : plain;
            case "link" -> link(value);
            // Lua has one kind of number, so a default of 1 must not make the Thing an integer.
            case "default" -> plain instanceof Long whole ? (Object) whole.doubleValue() : plain;
            default -> plain;
        };
    }

    private Link link(LuaValue value) {
        Object whole = host.bridge().toJava(value);
        if (whole instanceof Rows rows) {
            return Link.to(rows);
        }
        if (!(whole instanceof Map<?, ?> parts) || !(parts.get(1L) instanceof Rows target)) {
            throw new IllegalArgumentException("link must be {rows, key, shownField}");
        }
        Link link = new Link(
                () -> target, name(parts.get(2L)), name(parts.get(3L)), Boolean.TRUE.equals(parts.get("many")));
        // A misspelt field should raise here, and not when it is first shown.
        link.keyField();
        link.shownField();
        return link;
    }

    private static @Nullable String name(@Nullable Object given) {
        return given == null ? null : given.toString();
    }

    private record LuaRule(ScriptHost host, LuaValue lua) implements Rule, LuaBacked {
        @Override
        public @Nullable Refusal check(Stuff stuff, Parent parent, Object value) {
            Varargs answer = host.call(lua, stuff, parent, value);
            if (answer.narg() == 0) {
                return new Refusal(
                        Messages.CORE.get("isValid.silent", host.runtime().toText(lua)));
            }
            return answer.toboolean(1) ? null : new Refusal(text(answer.arg(2)), text(answer.arg(3)));
        }

        private @Nullable String text(LuaValue value) {
            return value.isnil() ? null : host.runtime().toText(value);
        }
    }

    private record LuaComputation(ScriptHost host, LuaValue lua) implements Computation, LuaBacked {
        @Override
        public @Nullable Object compute(Parent parent) {
            return host.bridge().toJava(host.call(lua, parent).arg1());
        }
    }

    private record LuaOffer(ScriptHost host, LuaValue lua) implements Offer, LuaBacked {
        @Override
        public @Nullable Condition conditionFor(Parent row) {
            Varargs answer = host.call(lua, row);
            if (answer.isnil(1)) {
                return null;
            }
            if (answer.type(1) != LuaValue.TSTRING) {
                throw new IllegalArgumentException("offer must return SQL and its values, or nil, not a "
                        + answer.arg1().typename());
            }
            List<@Nullable Object> values = new ArrayList<>();
            for (int i = 2; i <= answer.narg(); i++) {
                values.add(host.bridge().toJava(answer.arg(i)));
            }
            return new Condition(host.runtime().toText(answer.arg1()), values);
        }
    }
}
