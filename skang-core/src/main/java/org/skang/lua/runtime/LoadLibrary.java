package org.skang.lua.runtime;

import static org.skang.lua.runtime.LibraryFunction.define;

import java.io.IOException;
import java.util.Arrays;
import org.luaj.vm2.Globals;
import org.luaj.vm2.LuaClosure;
import org.luaj.vm2.LuaError;
import org.luaj.vm2.LuaString;
import org.luaj.vm2.LuaValue;
import org.luaj.vm2.Varargs;

/** The global functions that load code or change its environment, including those of Lua 5.1. */
final class LoadLibrary {
    private final Globals globals;
    private final ChunkLoader loader;
    private final FrameTracker tracker;
    private final ErrorLibrary errors;

    LoadLibrary(Globals globals, ChunkLoader loader, FrameTracker tracker, ErrorLibrary errors) {
        this.globals = globals;
        this.loader = loader;
        this.tracker = tracker;
        this.errors = errors;
    }

    void install() {
        define(globals, "load", this::load);
        define(globals, "loadstring", this::load);
        define(globals, "loadfile", this::loadfile);
        define(globals, "dofile", this::dofile);
        define(globals, "getfenv", this::getfenv);
        define(globals, "setfenv", this::setfenv);
    }

    private Varargs load(Arguments args) {
        boolean isText = args.get(1).isstring();
        LuaValue input = isText ? args.string(1) : args.function(1);
        LuaString defaultName = isText ? args.string(1) : LuaText.of("=(load)");
        Chunk chunk = Chunk.ofSource(args.has(2) ? args.string(2) : defaultName);
        String mode = args.text(3, "t");
        return functionOrMessage(new LibraryFunction("load", unused -> {
            requireTextMode(mode);
            LuaString source = input instanceof LuaString text ? text : readPieces(input);
            byte[] bytes = Arrays.copyOfRange(source.m_bytes, source.m_offset, source.m_offset + source.m_length);
            return loader.load(bytes, chunk, args.count() >= 4 ? args.get(4) : globals);
        }));
    }

    private Varargs loadfile(Arguments args) {
        LuaValue name = args.has(1) ? args.string(1) : LuaValue.NIL;
        String mode = args.text(2, "t");
        return functionOrMessage(new LibraryFunction("loadfile", unused -> {
            requireTextMode(mode);
            return loadFile(name, args.count() >= 3 ? args.get(3) : globals);
        }));
    }

    private Varargs dofile(Arguments args) {
        LuaValue function;
        try {
            function = loadFile(args.has(1) ? args.string(1) : LuaValue.NIL, globals);
        } catch (ScriptException e) {
            throw new ScriptError(e.value());
        }
        return function.invoke();
    }

    private Varargs functionOrMessage(LuaValue loading) {
        Varargs outcome = errors.protect(loading, LuaValue.NONE, RaisedError::value);
        return outcome.toboolean(1) ? outcome.arg(2) : LuaValue.varargsOf(LuaValue.NIL, outcome.arg(2));
    }

    private LuaValue loadFile(LuaValue nameOrNil, LuaValue environment) {
        String name = nameOrNil.isnil() ? "stdin" : LuaText.toJava(nameOrNil);
        try {
            return nameOrNil.isnil()
                    ? loader.load(System.in.readAllBytes(), Chunk.named(name, null), environment)
                    : loader.load(SystemErrors.path(name), name, environment);
        } catch (IOException e) {
            throw ScriptException.of("cannot open " + name + ": " + SystemErrors.reason(e));
        }
    }

    private static void requireTextMode(String mode) {
        if (!mode.contains("t")) {
            throw ScriptException.of("attempt to load a text chunk (mode is '" + mode + "')");
        }
    }

    private static LuaString readPieces(LuaValue reader) {
        ByteBuilder source = new ByteBuilder();
        for (LuaValue piece = reader.call();
                !piece.isnil() && !piece.raweq(LuaValue.EMPTYSTRING);
                piece = reader.call()) {
            if (!piece.isstring()) {
                throw new LuaError("reader function must return a string");
            }
            source.append(LuaText.coerce(piece));
        }
        return source.build();
    }

    private Varargs getfenv(Arguments args) {
        return target(args) instanceof LuaClosure function ? Environments.get(function) : globals;
    }

    private Varargs setfenv(Arguments args) {
        LuaValue environment = args.table(2);
        if (target(args) instanceof LuaClosure function) {
            Environments.set(function, environment);
            return function;
        }
        throw new LuaError("'setfenv' cannot change environment of given object");
    }

    /** The function given, or the one running at the level given; nil for level 0. */
    private LuaValue target(Arguments args) {
        if (args.get(1).isfunction()) {
            return args.get(1);
        }
        int level = args.integer(1, 1);
        if (level == 0) {
            return LuaValue.NIL;
        }
        Frame frame = Frame.atLevel(tracker.top(), level);
        if (frame == null) {
            throw args.bad(1, "invalid level");
        }
        return frame.function;
    }
}
