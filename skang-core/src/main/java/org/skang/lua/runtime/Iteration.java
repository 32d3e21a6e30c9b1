package org.skang.lua.runtime;

import static org.skang.lua.runtime.LibraryFunction.define;

import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import org.luaj.vm2.LuaString;
import org.luaj.vm2.LuaTable;
import org.luaj.vm2.LuaValue;
import org.luaj.vm2.Varargs;

/** {@code next}, {@code pairs} and {@code ipairs}, which see through proxies. */
final class Iteration {
    private static final LuaString PAIRS = LuaText.of("__pairs");
    private static final LuaString IPAIRS = LuaText.of("__ipairs");
    private static final LuaValue NEXT =
            new LibraryFunction("next", args -> args.table(1).next(args.get(2)));
    private static final LuaValue NEXT_INDEX = new LibraryFunction("ipairs", Iteration::nextIndex);
    private static final LuaValue PAIRS_FUNCTION =
            new LibraryFunction("pairs", args -> start(args, PAIRS, NEXT, LuaValue.NIL));

    private Iteration() {}

    static void install(LuaTable globals) {
        globals.rawset("next", NEXT);
        globals.rawset("pairs", PAIRS_FUNCTION);
        define(globals, "ipairs", args -> start(args, IPAIRS, NEXT_INDEX, LuaValue.ZERO));
    }

    /** {@code caller} makes each call that may run Lua code. */
    static void forEachPair(
            LuaValue table, BiConsumer<LuaValue, LuaValue> action, BiFunction<LuaValue, Varargs, Varargs> caller) {
        boolean isPlain = table.istable() && table.metatag(PAIRS).isnil();
        Varargs loop = isPlain ? LuaValue.NONE : caller.apply(PAIRS_FUNCTION, table);
        LuaValue key = loop.arg(3);
        while (true) {
            Varargs entry = isPlain ? table.next(key) : caller.apply(loop.arg1(), LuaValue.varargsOf(loop.arg(2), key));
            key = entry.arg1();
            if (key.isnil()) {
                return;
            }
            action.accept(key, entry.arg(2));
        }
    }

    private static Varargs start(Arguments args, LuaString event, LuaValue step, LuaValue control) {
        LuaValue custom = args.get(1).metatag(event);
        if (custom.isnil()) {
            return LuaValue.varargsOf(step, args.table(1), control);
        }
        Varargs loop = custom.invoke(args.get(1));
        return LuaValue.varargsOf(loop.arg1(), loop.arg(2), loop.arg(3));
    }

    private static Varargs nextIndex(Arguments args) {
        LuaValue index = LuaValue.valueOf(args.integer(2) + 1);
        LuaValue value = args.table(1).get(index);
        return value.isnil() ? LuaValue.NIL : LuaValue.varargsOf(index, value);
    }
}
