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
record Failure(LuaValue value, List<Frame> stacks, @Nullable Throwable cause, boolean isCancellation) {
    static Failure at(@Nullable Frame frame, LuaValue value) {
        return new Failure(value, stackOf(frame), null, false);
    }

    /** A message with the frame's position in front. */
    static Failure located(@Nullable Frame frame, String message, @Nullable Throwable cause) {
        return new Failure(LuaText.of(Frame.prefix(frame) + message), stackOf(frame), cause, false);
    }

    static Failure cancellation(@Nullable Frame frame) {
        return new Failure(LuaText.of("cancelled"), stackOf(frame), null, true);
    }

    /** This error after it has left a coroutine for the function that resumed it. */
    Failure passedTo(@Nullable Frame resumer) {
        List<Frame> longer = new ArrayList<>(stacks);
        longer.addAll(stackOf(resumer));
        return new Failure(value, longer, cause, isCancellation);
    }

    @Nullable
    Frame frame() {
        return stacks.isEmpty() ? null : stacks.get(0);
    }

    static List<Frame> stackOf(@Nullable Frame frame) {
        return frame == null ? List.of() : List.of(frame);
    }
}
