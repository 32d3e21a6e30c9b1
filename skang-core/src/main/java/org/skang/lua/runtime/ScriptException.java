package org.skang.lua.runtime;

import org.jspecify.annotations.Nullable;
import org.luaj.vm2.LuaValue;
import org.skang.internal.Internal;
import org.skang.live.Reports;

/**
 * A Lua error that reached Java. The message is {@code file:line: message}, or the {@code __tostring} of an error
 * object. If a Java exception started it, that is the cause. Thrown on through a Java function back into Lua, it is the
 * original error again.
 */
public final class ScriptException extends RuntimeException implements Reports.Detailed {
    private final RaisedError failure;
    private final String traceback;

    ScriptException(String message, RaisedError failure) {
        this(message, failure, failure.cause());
    }

    private ScriptException(@Nullable String message, RaisedError failure, @Nullable Throwable cause) {
        super(message, cause);
        this.failure = failure;
        this.traceback = Traceback.of(failure.stacks());
    }

    /** An error with no running function behind it, such as a syntax error. */
    static ScriptException of(String message) {
        return new ScriptException(message, RaisedError.at(null, LuaText.of(message)));
    }

    /** Lua's "stack traceback:" text for the place where the error was raised; empty if no Lua code was running. */
    public String traceback() {
        return failure.stacks().isEmpty() ? "" : traceback;
    }

    @Override
    public String details() {
        return traceback();
    }

    /** The error value, as {@code pcall} would return it. */
    public LuaValue value() {
        return failure.value();
    }

    /** Whether the script was stopped by {@link LuaRuntime#cancel} or {@code os.exit}, not by a fault. */
    @Override
    public boolean isCancelled() {
        return failure.isCancellation();
    }

    /** The same error, with the Java exception that its value stands for as the cause. */
    @Internal
    public ScriptException causedBy(Throwable cause) {
        return new ScriptException(getMessage(), failure, cause);
    }

    RaisedError failure() {
        return failure;
    }
}
