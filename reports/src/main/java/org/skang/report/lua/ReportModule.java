package org.skang.report.lua;

import java.util.Optional;
import org.luaj.vm2.LuaTable;
import org.luaj.vm2.LuaValue;
import org.skang.lua.LuaModule;
import org.skang.lua.ScriptHost;

/** Registers the library. It is the one class of this module that a script with no report loads. */
public final class ReportModule implements LuaModule {
    private static final String NAME = "skang.report";

    /** For {@link java.util.ServiceLoader}. */
    public ReportModule() {}

    @Override
    public String name() {
        return NAME;
    }

    @Override
    public LuaValue open(ScriptHost host) {
        return new ReportLibrary(host).create();
    }

    /** A searcher comes after the one for files, so a script's own module of this name is still found first. */
    @Override
    public void prepare(ScriptHost host, LuaTable skang) {
        LuaValue preload = host.runtime().globals().get("package").get("preload");
        LuaValue loader = preload.get(NAME);
        preload.set(NAME, LuaValue.NIL);
        host.runtime().addSearcher(name -> name.equals(NAME) ? Optional.of(loader) : Optional.empty());
    }
}
