package org.skang.lua.runtime;

import static org.skang.lua.runtime.LibraryFunction.define;

import java.util.Locale;
import org.luaj.vm2.LuaTable;
import org.luaj.vm2.LuaValue;
import org.luaj.vm2.Varargs;

/** The {@code coroutine} library. */
final class CoroutineLibrary {
    private CoroutineLibrary() {}

    static LuaTable create(Coroutines coroutines, ErrorLibrary errors) {
        LuaTable library = new LuaTable();
        define(library, "create", CoroutineLibrary::newCoroutine);
        define(library, "wrap", args -> resuming(coroutines, newCoroutine(args)));
        define(library, "resume", args -> resume(coroutines, errors, args));
        define(library, "yield", args -> coroutines.suspend(args.all()));
        define(
                library,
                "status",
                args -> LuaText.of(coroutine(args).status.name().toLowerCase(Locale.ROOT)));
        define(library, "running", args -> {
            Coroutine current = coroutines.current();
            return LuaValue.varargsOf(current, LuaValue.valueOf(current.fiber == null));
        });
        return library;
    }

    private static Coroutine newCoroutine(Arguments args) {
        LuaValue body = args.function(1);
        return new Coroutine(new Fiber(body::invoke));
    }

    private static Varargs resume(Coroutines coroutines, ErrorLibrary errors, Arguments args) {
        Coroutine coroutine = coroutine(args);
        String obstacle = coroutines.obstacle(coroutine);
        if (obstacle != null) {
            return LuaValue.varargsOf(LuaValue.FALSE, LuaText.of(obstacle));
        }
        return errors.protect(resuming(coroutines, coroutine), args.from(2), RaisedError::value);
    }

    private static LuaValue resuming(Coroutines coroutines, Coroutine coroutine) {
        return new LibraryFunction("wrap", args -> coroutines.resume(coroutine, args.all()));
    }

    private static Coroutine coroutine(Arguments args) {
        if (args.get(1) instanceof Coroutine coroutine) {
            return coroutine;
        }
        throw args.bad(1, "coroutine expected");
    }
}
