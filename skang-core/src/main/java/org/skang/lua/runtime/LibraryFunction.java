package org.skang.lua.runtime;

import java.util.function.Function;
import org.luaj.vm2.LuaTable;
import org.luaj.vm2.Varargs;
import org.luaj.vm2.lib.VarArgFunction;

/** A function of the standard library. */
final class LibraryFunction extends VarArgFunction {
    private final Function<Arguments, Varargs> body;

    LibraryFunction(String name, Function<Arguments, Varargs> body) {
        this.name = name;
        this.body = body;
    }

    static void define(LuaTable library, String name, Function<Arguments, Varargs> body) {
        library.rawset(name, new LibraryFunction(name, body));
    }

    @Override
    public Varargs invoke(Varargs arguments) {
        return body.apply(new Arguments(name, arguments));
    }
}
