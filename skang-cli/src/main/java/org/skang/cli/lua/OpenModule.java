package org.skang.cli.lua;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Map;
import java.util.Optional;
import org.luaj.vm2.LuaTable;
import org.luaj.vm2.LuaValue;
import org.skang.lua.LuaModule;
import org.skang.lua.ScriptHost;

/** {@code require 'skang.open'} and its parts. They are plain Lua, apart from {@link OpenSupport}. */
public final class OpenModule implements LuaModule {
    private static final String NAME = "skang.open";

    /** For {@link java.util.ServiceLoader}. */
    public OpenModule() {}

    /** Calls one of the module's commands with a table of what the command line said. */
    public static void run(ScriptHost host, String command, Map<String, Object> request) {
        host.call(host.require(NAME).get(command), request);
    }

    @Override
    public String name() {
        return NAME;
    }

    @Override
    public LuaValue open(ScriptHost host) {
        return host.require(NAME + ".commands");
    }

    @Override
    public void prepare(ScriptHost host, LuaTable skang) {
        host.runtime().addSearcher(name -> name.startsWith(NAME + ".") ? load(host, name) : Optional.empty());
    }

    private static Optional<LuaValue> load(ScriptHost host, String name) {
        if (name.equals(NAME + ".native")) {
            return Optional.of(host.function(name, args -> OpenSupport.library(host)));
        }
        try (InputStream source = OpenModule.class.getResourceAsStream(name.substring(NAME.length() + 1) + ".lua")) {
            return source == null
                    ? Optional.empty()
                    : Optional.of(host.runtime()
                            .load(source.readAllBytes(), name, host.runtime().globals()));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
