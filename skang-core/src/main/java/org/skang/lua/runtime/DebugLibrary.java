package org.skang.lua.runtime;

import static org.skang.lua.runtime.LibraryFunction.define;

import org.jspecify.annotations.Nullable;
import org.luaj.vm2.LuaClosure;
import org.luaj.vm2.LuaString;
import org.luaj.vm2.LuaTable;
import org.luaj.vm2.LuaValue;
import org.luaj.vm2.Varargs;

/** The {@code debug} library, without hooks. Its levels count Lua functions only. */
final class DebugLibrary {
    private final Coroutines coroutines;

    DebugLibrary(Coroutines coroutines) {
        this.coroutines = coroutines;
    }

    LuaTable create() {
        LuaTable library = new LuaTable();
        define(library, "traceback", this::traceback);
        define(library, "getinfo", this::getinfo);
        define(library, "getlocal", this::getlocal);
        define(library, "setlocal", this::setlocal);
        define(library, "getupvalue", DebugLibrary::getupvalue);
        define(library, "setupvalue", DebugLibrary::setupvalue);
        define(library, "upvaluejoin", DebugLibrary::upvaluejoin);
        define(library, "getmetatable", args -> {
            LuaValue metatable = args.any(1).getmetatable();
            return metatable == null ? LuaValue.NIL : metatable;
        });
        // Tables only: LuaJ shares the metatables of other types between all states.
        define(library, "setmetatable", args -> args.table(1).setmetatable(args.has(2) ? args.table(2) : null));
        return library;
    }

    private Varargs traceback(Arguments args) {
        int first = firstAfterThread(args);
        if (args.has(first) && !args.get(first).isstring()) {
            return args.get(first);
        }
        Frame innermost = Frame.atLevel(top(args), Math.max(args.integer(first + 1, 1), 1));
        String traceback = Traceback.of(RaisedError.stackOf(innermost));
        return args.has(first) ? args.string(first).concat(LuaText.of("\n" + traceback)) : LuaText.of(traceback);
    }

    private Varargs getinfo(Arguments args) {
        int first = firstAfterThread(args);
        if (args.get(first).isfunction()) {
            return info(args.get(first), null);
        }
        args.check(args.get(first).isnumber(), first, "function or level expected");
        Frame frame = Frame.atLevel(top(args), args.integer(first));
        return frame == null ? LuaValue.NIL : info(frame.function, frame);
    }

    private static LuaTable info(LuaValue function, @Nullable Frame frame) {
        LuaTable info = new LuaTable();
        info.set("func", function);
        info.set("currentline", frame == null ? -1 : frame.line());
        Variable name = frame == null ? null : frame.name();
        info.set("name", name == null ? LuaValue.NIL : LuaText.of(name.name()));
        info.set("namewhat", name == null ? "" : name.kind());
        if (function instanceof LuaClosure closure && closure.p instanceof CorrectedPrototype prototype) {
            info.set("what", prototype.linedefined == 0 ? "main" : "Lua");
            info.set("source", prototype.chunk.source());
            info.set("short_src", LuaText.of(prototype.chunk.shownName()));
            info.set("linedefined", prototype.linedefined);
            info.set("lastlinedefined", prototype.lastlinedefined);
            info.set("nups", prototype.upvalues.length);
            info.set("nparams", prototype.numparams);
            info.set("isvararg", LuaValue.valueOf(prototype.is_vararg != 0));
        } else {
            // Libraries test for "C" to recognise a function that is not written in Lua.
            info.set("what", "C");
            info.set("source", "=[Java]");
            info.set("short_src", "[Java]");
            info.set("linedefined", -1);
            info.set("lastlinedefined", -1);
            info.set("nups", 0);
            info.set("nparams", 0);
            info.set("isvararg", LuaValue.TRUE);
        }
        return info;
    }

    private Varargs getlocal(Arguments args) {
        int first = firstAfterThread(args);
        int index = args.integer(first + 1);
        if (args.get(first) instanceof LuaClosure function) {
            return index >= 1 && index <= function.p.numparams ? function.p.locvars[index - 1].varname : LuaValue.NIL;
        }
        Frame frame = frame(args, first);
        LuaString name = localName(frame, index);
        // LuaJ empties the registers that closures captured when an error unwinds the frame.
        return name == null || frame.registers[index - 1] == null
                ? LuaValue.NIL
                : LuaValue.varargsOf(name, frame.registers[index - 1]);
    }

    private Varargs setlocal(Arguments args) {
        int first = firstAfterThread(args);
        Frame frame = frame(args, first);
        int index = args.integer(first + 1);
        LuaString name = localName(frame, index);
        if (name == null) {
            return LuaValue.NIL;
        }
        frame.registers[index - 1] = args.any(first + 2);
        return name;
    }

    private static @Nullable LuaString localName(Frame frame, int index) {
        return frame.prototype.getlocalname(index, frame.prototype.writtenPc(frame.pc));
    }

    private static Varargs getupvalue(Arguments args) {
        LuaClosure function = withUpvalue(args, 1);
        int slot = args.integer(2) - 1;
        return function == null
                ? LuaValue.NONE
                : LuaValue.varargsOf(function.p.upvalues[slot].name, function.upValues[slot].getValue());
    }

    private static Varargs setupvalue(Arguments args) {
        LuaClosure function = withUpvalue(args, 1);
        if (function == null) {
            return LuaValue.NONE;
        }
        int slot = args.integer(2) - 1;
        function.upValues[slot].setValue(args.any(3));
        return function.p.upvalues[slot].name;
    }

    private static Varargs upvaluejoin(Arguments args) {
        LuaClosure target = withUpvalue(args, 1);
        LuaClosure source = withUpvalue(args, 3);
        if (target == null || source == null) {
            throw args.bad(target == null ? 2 : 4, "invalid upvalue index");
        }
        target.upValues[args.integer(2) - 1] = source.upValues[args.integer(4) - 1];
        return LuaValue.NONE;
    }

    /** The function in an argument, if it has the upvalue that the next argument numbers. */
    private static @Nullable LuaClosure withUpvalue(Arguments args, int index) {
        int number = args.integer(index + 1);
        return args.function(index) instanceof LuaClosure function && number >= 1 && number <= function.upValues.length
                ? function
                : null;
    }

    private Frame frame(Arguments args, int index) {
        Frame frame = Frame.atLevel(top(args), args.integer(index));
        if (frame == null) {
            throw args.bad(index, "level out of range");
        }
        return frame;
    }

    private @Nullable Frame top(Arguments args) {
        return coroutines.topOf(args.get(1) instanceof Coroutine given ? given : coroutines.current());
    }

    private static int firstAfterThread(Arguments args) {
        return args.get(1) instanceof Coroutine ? 2 : 1;
    }
}
