package org.skang.benchmarks.lua;

import java.util.function.UnaryOperator;
import org.luaj.vm2.LuaTable;
import org.luaj.vm2.LuaValue;
import org.luaj.vm2.Varargs;
import org.luaj.vm2.lib.VarArgFunction;
import org.skang.benchmarks.probe.Figures;

/** The clock, the scales and the report, for scripts on either side. */
final class Instruments {
    private Instruments() {}

    static LuaTable create() {
        long start = System.nanoTime();
        LuaTable bench = new LuaTable();
        define(bench, "millis", none -> LuaValue.valueOf(Figures.millisSince(start)));
        define(bench, "liveBytes", none -> LuaValue.valueOf(Figures.liveBytes()));
        define(bench, "figure", args -> {
            Figures.print(args.checkjstring(1), args.checkdouble(2));
            return LuaValue.NONE;
        });
        return bench;
    }

    private static void define(LuaTable table, String key, UnaryOperator<Varargs> body) {
        table.rawset(key, new VarArgFunction() {
            @Override
            public Varargs invoke(Varargs args) {
                return body.apply(args);
            }
        });
    }
}
