package org.skang.benchmarks.lua;

import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.luaj.vm2.LuaTable;
import org.luaj.vm2.LuaValue;
import org.skang.benchmarks.probe.DistantServer;
import org.skang.benchmarks.probe.Dragging;
import org.skang.benchmarks.probe.FirstPaint;
import org.skang.benchmarks.probe.Sorting;
import org.skang.benchmarks.probe.Stalls;
import org.skang.lua.LuaModule;
import org.skang.lua.ScriptHost;
import org.skang.thing.Rows;

/** {@code require 'bench'} in Skang: the instruments, and those that watch or work a window. */
public final class BenchModule implements LuaModule {
    /** For {@link java.util.ServiceLoader}. */
    public BenchModule() {}

    @Override
    public String name() {
        return "bench";
    }

    @Override
    public LuaValue open(ScriptHost host) {
        LuaTable bench = Instruments.create();
        host.define(bench, "whenPainted", args -> {
            FirstPaint.then(table -> host.call(args.function(1)));
            return LuaValue.NONE;
        });
        host.define(bench, "drag", args -> {
            Dragging.measure(args.model(1, Rows.class, "rows"), Integer.parseInt(args.text(2)));
            return LuaValue.NONE;
        });
        host.define(bench, "sort", args -> {
            Sorting.measure(args.model(1, Rows.class, "rows"), args.text(2), Integer.parseInt(args.text(3)));
            return LuaValue.NONE;
        });
        host.define(bench, "stalls", args -> {
            Stalls.measure(args.text(1), args.text(2));
            return LuaValue.NONE;
        });
        host.define(bench, "distant", args -> distant(host, args.text(1), Integer.parseInt(args.text(2))));
        return bench;
    }

    private static LuaTable distant(ScriptHost host, String url, int delayMillis) {
        DistantServer server = new DistantServer(url, delayMillis);
        LuaTable relay = new LuaTable();
        relay.set("url", server.url());
        host.define(relay, "takeCounts", args -> server.takeCounts());
        host.define(relay, "pause", args -> {
            LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(Long.parseLong(args.text(1))));
            return LuaValue.NONE;
        });
        host.define(relay, "close", args -> {
            server.close();
            return LuaValue.NONE;
        });
        return relay;
    }
}
