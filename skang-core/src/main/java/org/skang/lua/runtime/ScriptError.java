package org.skang.lua.runtime;

import org.jspecify.annotations.Nullable;
import org.luaj.vm2.LuaError;
import org.luaj.vm2.LuaValue;

/** Thrown by a Java function to raise any Lua value. {@code pcall} receives the value unchanged, with no position. */
public final class ScriptError extends LuaError {
    private final LuaValue value;
    private final @Nullable RaisedError failure;

    public ScriptError(LuaValue errorValue) {
        super("");
        value = errorValue;
        failure = null;
    }

    /** For an error whose place is already known. */
    ScriptError(RaisedError failure) {
        super("");
        this.value = failure.value();
        this.failure = failure;
        // LuaJ leaves an error alone once it has a traceback.
        traceback = "";
    }

    @Override
    public LuaValue getMessageObject() {
        return value;
    }

    @Override
    public String getMessage() {
        return value.isstring() ? LuaText.toJava(value) : "(error object is a " + value.typename() + " value)";
    }

    /** Records nothing: the Lua traceback says where it happened, and scripts may raise errors in a loop. */
    @Override
    public synchronized Throwable fillInStackTrace() {
        return this;
    }

    @Nullable
    RaisedError failure() {
        return failure;
    }

    /** What LuaJ noted when this error left its first Lua function. */
    @Nullable
    String annotation() {
        return traceback;
    }
}
