package org.skang.lua.runtime;

import static org.skang.lua.runtime.IoLibrary.attempt;
import static org.skang.lua.runtime.LibraryFunction.define;

import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.StandardCopyOption;
import java.util.Set;
import java.util.function.IntConsumer;
import org.luaj.vm2.LuaTable;
import org.luaj.vm2.LuaValue;
import org.luaj.vm2.Varargs;

/** The {@code os} library. */
final class OsLibrary {
    private OsLibrary() {}

    static LuaTable create(PrintStream out, IntConsumer exit) {
        long created = System.nanoTime();
        LuaTable library = new LuaTable();
        define(library, "time", Dates::time);
        define(library, "date", Dates::date);
        define(library, "difftime", args -> LuaValue.valueOf(args.number(1) - (args.has(2) ? args.number(2) : 0)));
        define(library, "clock", args -> LuaValue.valueOf((System.nanoTime() - created) / 1e9));
        define(library, "getenv", OsLibrary::getenv);
        define(library, "remove", OsLibrary::remove);
        define(library, "rename", OsLibrary::rename);
        define(
                library,
                "tmpname",
                args -> attempt(
                        "", () -> LuaText.of(Files.createTempFile("lua_", "").toString())));
        define(
                library,
                "setlocale",
                args -> Set.of("", "C", "POSIX").contains(args.text(1, "")) ? LuaText.of("C") : LuaValue.NIL);
        define(library, "execute", args -> {
            out.flush();
            return args.has(1) ? attempt("", () -> Shell.execute(args.text(1))) : LuaValue.TRUE;
        });
        define(library, "exit", args -> {
            exit.accept(exitStatus(args));
            return LuaValue.NONE;
        });
        return library;
    }

    private static int exitStatus(Arguments args) {
        if (args.get(1).isboolean()) {
            return args.get(1).toboolean() ? 0 : 1;
        }
        return args.integer(1, 0);
    }

    private static Varargs getenv(Arguments args) {
        String value = System.getenv(args.text(1));
        return value == null ? LuaValue.NIL : LuaText.of(value);
    }

    private static Varargs remove(Arguments args) {
        String name = args.text(1);
        return attempt(name + ": ", () -> {
            Files.delete(SystemErrors.path(name));
            return LuaValue.TRUE;
        });
    }

    private static Varargs rename(Arguments args) {
        String from = args.text(1);
        String to = args.text(2);
        return attempt("", () -> {
            Files.move(SystemErrors.path(from), SystemErrors.path(to), StandardCopyOption.ATOMIC_MOVE);
            return LuaValue.TRUE;
        });
    }
}
