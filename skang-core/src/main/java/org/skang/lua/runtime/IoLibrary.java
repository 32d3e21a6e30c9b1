package org.skang.lua.runtime;

import static org.skang.lua.runtime.LibraryFunction.define;

import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;
import org.luaj.vm2.LuaError;
import org.luaj.vm2.LuaTable;
import org.luaj.vm2.LuaValue;
import org.luaj.vm2.Varargs;

/** The {@code io} library and the methods of its file handles. */
final class IoLibrary {
    private final LuaTable handleMetatable = new LuaTable();
    private final PrintStream out;
    private final PrintStream err;
    private final LuaValue stdin;
    private LuaValue input;
    private LuaValue output;

    /** Work whose failure a script receives as nil, message and number. */
    interface Operation {
        Varargs run() throws IOException;
    }

    IoLibrary(PrintStream out, PrintStream err) {
        this.out = out;
        this.err = err;
        stdin = handle(new OpenFile(System.in, null, null));
        input = stdin;
        output = handle(new OpenFile(null, out, null));
    }

    LuaTable create() {
        LuaTable methods = handleMetatable;
        methods.rawset(LuaValue.INDEX, methods);
        define(methods, "__tostring", IoLibrary::describe);
        define(methods, "close", args -> attempt("", file(args)::close));
        define(methods, "flush", args -> flush(args.get(1), file(args)));
        define(methods, "read", args -> read(file(args), args, 2));
        define(methods, "lines", args -> lines(file(args), args, false));
        define(methods, "write", args -> write(args.get(1), file(args), args, 2));
        define(methods, "seek", IoLibrary::seek);
        define(methods, "setvbuf", args -> flush(LuaValue.TRUE, file(args)));

        LuaTable library = new LuaTable();
        library.rawset("stdin", stdin);
        library.rawset("stdout", output);
        library.rawset("stderr", handle(new OpenFile(null, err, null)));
        define(library, "open", this::open);
        define(library, "popen", this::popen);
        define(library, "tmpfile", args -> attempt("", this::tmpfile));
        define(library, "type", IoLibrary::type);
        define(library, "close", args -> attempt("", (args.has(1) ? file(args) : usable(output))::close));
        define(library, "flush", args -> flush(output, usable(output)));
        define(library, "read", args -> read(usable(input), args, 1));
        define(library, "write", args -> write(output, usable(output), args, 1));
        define(
                library,
                "lines",
                args -> lines(args.has(1) ? mustOpen(args.text(1), "r") : usable(input), args, args.has(1)));
        define(library, "input", args -> {
            input = chosen(args, input, "r");
            return input;
        });
        define(library, "output", args -> {
            output = chosen(args, output, "w");
            return output;
        });
        return library;
    }

    static Varargs attempt(String messagePrefix, Operation operation) {
        try {
            return operation.run();
        } catch (IOException e) {
            return SystemErrors.result(messagePrefix, e);
        }
    }

    private Varargs open(Arguments args) {
        String name = args.text(1);
        String mode = args.text(2, "r");
        args.check(mode.matches("[rwa](\\+?b?|b\\+)"), 2, "invalid mode");
        return attempt(name + ": ", () -> handle(OpenFile.open(SystemErrors.path(name), mode)));
    }

    private Varargs popen(Arguments args) {
        String command = args.text(1);
        String mode = args.text(2, "r");
        args.check(mode.equals("r") || mode.equals("w"), 2, "invalid mode");
        out.flush();
        return attempt(command + ": ", () -> handle(Shell.open(command, mode.equals("r"))));
    }

    private Varargs tmpfile() throws IOException {
        Path path = Files.createTempFile("lua_", "");
        path.toFile().deleteOnExit();
        return handle(OpenFile.open(path, "w+"));
    }

    private LuaValue chosen(Arguments args, LuaValue current, String mode) {
        if (!args.has(1)) {
            return current;
        }
        if (args.get(1).isstring()) {
            return handle(mustOpen(args.text(1), mode));
        }
        file(args);
        return args.get(1);
    }

    private static OpenFile mustOpen(String name, String mode) {
        try {
            return OpenFile.open(SystemErrors.path(name), mode);
        } catch (IOException e) {
            throw new LuaError("cannot open file '" + name + "' (" + SystemErrors.reason(e) + ")");
        }
    }

    private Varargs read(OpenFile file, Arguments args, int first) {
        // A prompt must show before the script waits for its answer.
        if (file.equals(stdin.touserdata())) {
            out.flush();
        }
        return attempt("", () -> FileReading.read(file, args, first));
    }

    private Varargs lines(OpenFile file, Arguments args, boolean closesAtEnd) {
        Arguments formats = new Arguments("lines", Arguments.copy(args.all()));
        return new LibraryFunction("lines", unused -> {
            if (file.isClosed()) {
                throw new LuaError("file is already closed");
            }
            Varargs values = read(file, formats, 2);
            if (values.isnil(1) && closesAtEnd) {
                attempt("", file::close);
            }
            if (values.isnil(1) && !values.isnil(2)) {
                throw new LuaError(LuaText.toJava(values.arg(2)));
            }
            return values;
        });
    }

    private static Varargs write(LuaValue handle, OpenFile file, Arguments args, int first) {
        ByteBuilder bytes = new ByteBuilder();
        for (int i = first; i <= args.count(); i++) {
            bytes.append(args.string(i));
        }
        return attempt("", () -> {
            file.write(bytes.build());
            return handle;
        });
    }

    private static Varargs flush(LuaValue result, OpenFile file) {
        return attempt("", () -> {
            file.flush();
            return result;
        });
    }

    private static Varargs seek(Arguments args) {
        OpenFile file = file(args);
        String whence = args.text(2, "cur");
        args.check(Set.of("set", "cur", "end").contains(whence), 2, "invalid option '" + whence + "'");
        long offset = args.has(3) ? (long) args.number(3) : 0;
        return attempt("", () -> LuaValue.valueOf((double) file.seek(whence, offset)));
    }

    private static Varargs type(Arguments args) {
        if (args.any(1).touserdata() instanceof OpenFile file) {
            return LuaText.of(file.isClosed() ? "closed file" : "file");
        }
        return LuaValue.NIL;
    }

    private static Varargs describe(Arguments args) {
        boolean isClosed = args.get(1).touserdata() instanceof OpenFile file && file.isClosed();
        return LuaText.of("file (" + (isClosed ? "closed" : LuaText.address(args.get(1))) + ")");
    }

    private LuaValue handle(OpenFile file) {
        return LuaValue.userdataOf(file, handleMetatable);
    }

    private static OpenFile file(Arguments args) {
        if (!args.get(1).isuserdata(OpenFile.class)) {
            throw args.expected(1, "FILE*");
        }
        return usable(args.get(1));
    }

    private static OpenFile usable(LuaValue handle) {
        OpenFile file = (OpenFile) handle.touserdata();
        if (file.isClosed()) {
            throw new LuaError("attempt to use a closed file");
        }
        return file;
    }
}
