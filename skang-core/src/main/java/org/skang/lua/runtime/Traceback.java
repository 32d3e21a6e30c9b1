package org.skang.lua.runtime;

import java.util.ArrayList;
import java.util.List;
import org.luaj.vm2.LuaValue;

/** Writes stacks the way {@code debug.traceback} does. */
final class Traceback {
    private static final int FIRST_FRAMES_SHOWN = 10;
    private static final int LAST_FRAMES_SHOWN = 11;

    private Traceback() {}

    /** {@code stacks} holds the innermost frame of each stack to list. */
    static String of(List<Frame> stacks) {
        List<Frame> frames = new ArrayList<>();
        for (Frame innermost : stacks) {
            for (Frame frame = innermost; frame != null; frame = frame.caller) {
                frames.add(frame);
            }
        }
        StringBuilder text = new StringBuilder("stack traceback:");
        for (int i = 0; i < frames.size(); i++) {
            if (i < FIRST_FRAMES_SHOWN || i >= frames.size() - LAST_FRAMES_SHOWN) {
                append(text, frames.get(i), i > 0);
            } else if (i == FIRST_FRAMES_SHOWN) {
                text.append("\n\t...");
            }
        }
        return text.toString();
    }

    private static void append(StringBuilder text, Frame frame, boolean showsJavaCallee) {
        LuaValue callee = frame.callee();
        if (showsJavaCallee && callee != null && !callee.isclosure()) {
            Variable name = frame.calleeName();
            text.append("\n\t[Java]: in ").append(name == null ? "?" : "function '" + name.name() + "'");
        }
        text.append("\n\t").append(frame.position()).append(": in ").append(describe(frame));
        LuaValue called = frame.caller == null ? null : frame.caller.callee();
        if (called != null && called.isclosure() && !called.equals(frame.function)) {
            text.append("\n\t(...tail calls...)");
        }
    }

    private static String describe(Frame frame) {
        if (frame.prototype.linedefined == 0) {
            return "main chunk";
        }
        Variable name = frame.name();
        if (name != null && !name.name().equals("?")) {
            return "function '" + name.name() + "'";
        }
        return "function <" + frame.prototype.chunk.shownName() + ":" + frame.prototype.linedefined + ">";
    }
}
