package org.skang.lua.runtime;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.luaj.vm2.LuaValue;

/**
 * A raised Lua error.
 *
 * @param stacks the innermost frame of each coroutine the error has been in, starting where it was raised
 */
record RaisedError(
        LuaValue value, List<Frame> stacks, @Nullable Throwable cause, boolean isCancellation) {
    static RaisedError at(@Nullable Frame frame, LuaValue value) {
        return new RaisedError(value, stackOf(frame), null, false);
    }

    /** A message with the frame's position in front. */
    static RaisedError located(@Nullable Frame frame, String message, @Nullable Throwable cause) {
        return new RaisedError(LuaText.of(Frame.prefix(frame) + message), stackOf(frame), cause, false);
    }

    static RaisedError cancellation(@Nullable Frame frame) {
        return new RaisedError(LuaText.of("cancelled"), stackOf(frame), null, true);
    }

    /** This error after it has left a coroutine for the function that resumed it. */
    RaisedError passedTo(@Nullable Frame resumer) {
        List<Frame> longer = new ArrayList<>(stacks);
        longer.addAll(stackOf(resumer));
        return new RaisedError(value, longer, cause, isCancellation);
    }

    @Nullable
    Frame frame() {
        return stacks.isEmpty() ? null : stacks.get(0);
    }

    static List<Frame> stackOf(@Nullable Frame frame) {
        return frame == null ? List.of() : List.of(frame);
    }
}
