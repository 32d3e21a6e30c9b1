package org.skang.widget.lua;

import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.luaj.vm2.LuaValue;
import org.skang.lua.ScriptHost;
import org.skang.lua.runtime.LuaText;
import org.skang.value.Command;
import org.skang.widget.Window;

/** Finds the Lua function that an action names: {@code quit}, {@code billing.recalculate} or {@code menu:toggle}. */
final class ActionNames {
    private final ScriptHost host;
    private final Window window;
    private final LuaValue environment;

    /** {@code environment} is where the script that made the window finds its globals. */
    ActionNames(ScriptHost host, Window window, LuaValue environment) {
        this.host = host;
        this.window = window;
        this.environment = environment;
    }

    @Nullable
    Command find(String name) {
        String[] steps = name.split("[.:]", -1);
        LuaValue first = LuaText.of(steps[0]);
        Stream<Supplier<LuaValue>> starts = Stream.of(
                () -> environment.get(first),
                () -> host.loaded().rawget(first),
                () -> host.bridge().toLua(window.find(steps[0])),
                () -> host.loaded().rawget("skang").rawget(first));
        return starts.map(start -> follow(start.get(), steps, name.contains(":")))
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(null);
    }

    private @Nullable Command follow(LuaValue start, String[] steps, boolean isMethod) {
        LuaValue holder = LuaValue.NIL;
        LuaValue found = start;
        for (int i = 1; i < steps.length; i++) {
            holder = found;
            found = holder.istable() ? holder.get(LuaText.of(steps[i])) : LuaValue.NIL;
        }
        LuaValue self = holder;
        LuaValue function = found;
        return !function.isfunction()
                ? null
                : arguments -> host.call(
                        function,
                        Stream.concat(isMethod ? Stream.of(self) : Stream.empty(), arguments.stream())
                                .toArray());
    }
}
