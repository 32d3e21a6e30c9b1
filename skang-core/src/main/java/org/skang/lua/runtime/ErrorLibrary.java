package org.skang.lua.runtime;

import static org.skang.lua.runtime.LibraryFunction.define;

import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.luaj.vm2.LuaError;
import org.luaj.vm2.LuaTable;
import org.luaj.vm2.LuaValue;
import org.luaj.vm2.Varargs;

/** {@code error}, {@code assert}, {@code pcall} and {@code xpcall}. */
final class ErrorLibrary {
    private final FrameTracker tracker;
    private final ErrorConverter failures;
    private final LuaValue pcall = new LibraryFunction("pcall", this::pcall);
    private final LuaValue xpcall = new LibraryFunction("xpcall", this::xpcall);

    ErrorLibrary(FrameTracker tracker, ErrorConverter failures) {
        this.tracker = tracker;
        this.failures = failures;
    }

    void install(LuaTable globals) {
        globals.rawset("pcall", pcall);
        globals.rawset("xpcall", xpcall);
        define(globals, "error", args -> {
            throw raise(args.get(1), args.integer(2, 1));
        });
        define(globals, "assert", args -> {
            if (args.any(1).toboolean()) {
                return args.all();
            }
            throw raise(args.has(2) ? args.get(2) : LuaText.of("assertion failed!"), 1);
        });
    }

    /** Calls a function, and returns either true and its results or false and what the handler makes of its error. */
    Varargs protect(LuaValue function, Varargs arguments, Function<RaisedError, LuaValue> handler) {
        Frame catcher = tracker.top();
        try {
            if (!OperandErrors.isCallable(function)) {
                throw new LuaError(OperandErrors.notCallable(function));
            }
            return LuaValue.varargsOf(LuaValue.TRUE, function.invoke(arguments));
        } catch (RuntimeException | StackOverflowError | OutOfMemoryError e) {
            tracker.setTop(catcher);
            RaisedError failure = failures.resolve(e, catcher);
            if (failure.isCancellation()) {
                throw new ScriptError(failure);
            }
            return LuaValue.varargsOf(LuaValue.FALSE, handler.apply(failure));
        }
    }

    private Varargs pcall(Arguments args) {
        return protect(args.any(1), args.from(2), RaisedError::value);
    }

    private Varargs xpcall(Arguments args) {
        LuaValue handler = args.any(2);
        return protect(args.get(1), args.from(3), failure -> {
            LuaValue handling = new LibraryFunction("xpcall", unused -> tracker.callHandler(handler, failure));
            return protect(handling, LuaValue.NONE, RaisedError::value).arg(2);
        });
    }

    private ScriptError raise(LuaValue value, int level) {
        LuaValue raised = value;
        if (value.isstring() && level > 0) {
            raised = LuaText.of(Frame.prefix(blamed(level))).concat(LuaText.coerce(value));
        }
        return new ScriptError(RaisedError.at(tracker.top(), raised));
    }

    /**
     * As in Lua, a protected call is a level with no position. Other Java functions are no level at all, so that level 2
     * in a command or watcher is the script line behind the call.
     */
    private @Nullable Frame blamed(int level) {
        int remaining = level;
        for (Frame frame = tracker.top(); frame != null; frame = frame.caller) {
            LuaValue callee = frame.callee();
            remaining -= pcall.equals(callee) || xpcall.equals(callee) ? 2 : 1;
            if (remaining <= 0) {
                return remaining == 0 ? frame : null;
            }
        }
        return null;
    }
}
