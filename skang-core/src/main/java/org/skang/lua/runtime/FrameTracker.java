package org.skang.lua.runtime;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.luaj.vm2.LuaClosure;
import org.luaj.vm2.LuaFunction;
import org.luaj.vm2.LuaValue;
import org.luaj.vm2.Varargs;
import org.luaj.vm2.lib.DebugLib;

/**
 * Follows the running Lua functions through LuaJ's debug hooks, and interrupts them to tick or cancel.
 *
 * <p>{@link #onInstruction} runs before every instruction, so it only stores the pc and counts down. Only one thread
 * runs Lua at a time, and coroutines hand over through locks, so only the cancel flag is volatile.
 */
final class FrameTracker extends DebugLib {
    /** This many plain calls fit in the default Java stack. Recursion through Java functions may overflow it first. */
    static final int MAX_DEPTH = 1200;

    private static final int INSTRUCTIONS_PER_TICK = 50_000;

    private final ErrorConverter failures;
    private final Operators operators = new Operators(this);
    private @Nullable Frame top;
    private int depthLimit = MAX_DEPTH;
    private int untilCheckpoint = INSTRUCTIONS_PER_TICK;
    private volatile boolean isCancelled;
    private @Nullable Runnable tick;
    private boolean isTicking;

    FrameTracker(ErrorConverter failures) {
        this.failures = failures;
    }

    @Override
    public void onCall(LuaClosure function, Varargs varargs, LuaValue[] registers) {
        Frame frame = new Frame(function, registers, top);
        if (frame.depth > depthLimit) {
            throw error(top, "stack overflow");
        }
        registers[frame.prototype.operatorRegister] = operators;
        top = frame;
        failures.noteEntry(frame);
    }

    /** Only LuaJ's own {@code pcall} reports Java functions, and it is not installed. */
    @Override
    public void onCall(LuaFunction function) {
        throw new IllegalStateException("LuaJ's base library cannot be used with this runtime");
    }

    @Override
    public void onInstruction(int pc, Varargs results, int stackTop) {
        running().pc = pc;
        if (--untilCheckpoint < 0) {
            checkpoint();
        }
    }

    @Override
    public void onReturn() {
        // An abandoned coroutine unwinds with no frames.
        top = top == null ? null : top.caller;
    }

    /** LuaJ calls this when an exception first leaves a Lua function, while that function is still on top. */
    @Override
    public String traceback(int level) {
        return failures.noteOrigin(running());
    }

    @Nullable
    Frame top() {
        return top;
    }

    Frame running() {
        return Objects.requireNonNull(top);
    }

    /** Switches stacks: to or from a coroutine's, or back to a catcher's. */
    void setTop(@Nullable Frame frame) {
        top = frame;
    }

    /** Calls an {@code xpcall} handler on top of the frames that failed, with room to run after a stack overflow. */
    LuaValue callHandler(LuaValue handler, RaisedError failure) {
        Frame catcher = top;
        int limit = depthLimit;
        top = failure.frame();
        depthLimit = MAX_DEPTH + MAX_DEPTH / 10;
        try {
            return handler.call(failure.value());
        } finally {
            top = catcher;
            depthLimit = limit;
        }
    }

    static ScriptError error(@Nullable Frame frame, String message) {
        return new ScriptError(RaisedError.located(frame, message, null));
    }

    void onTick(Runnable tick) {
        this.tick = tick;
    }

    /** Ticks, then stops the script if it was cancelled. Long-running library functions call it too. */
    void checkpoint() {
        untilCheckpoint = INSTRUCTIONS_PER_TICK;
        if (tick != null && !isTicking && !isCancelled) {
            isTicking = true;
            try {
                tick.run();
            } finally {
                isTicking = false;
            }
        }
        stopIfCancelled();
    }

    void stopIfCancelled() {
        if (isCancelled) {
            // Should Java code swallow this error, the very next instruction raises it again.
            untilCheckpoint = 0;
            throw new ScriptError(RaisedError.cancellation(top));
        }
    }

    void cancel() {
        isCancelled = true;
        // From another thread this write may be lost, which only delays the stop until the next checkpoint.
        untilCheckpoint = 0;
    }

    void forgetCancel() {
        isCancelled = false;
        untilCheckpoint = INSTRUCTIONS_PER_TICK;
    }
}
