package org.skang.lua.runtime;

import org.jspecify.annotations.Nullable;
import org.luaj.vm2.LuaError;
import org.luaj.vm2.LuaString;
import org.luaj.vm2.LuaValue;

/**
 * Turns whatever was thrown into a Lua error.
 *
 * <p>LuaJ does not show an exception to the tracker. When one first leaves a Lua function it wraps it in a {@link
 * LuaError}, asks for a traceback and glues that to the message. So the place is noted on that request, and joined with
 * the exception later, where it is caught.
 */
final class ErrorConverter {
    private static final int DEEP_RECURSION = 50;

    private @Nullable Origin latest;
    private @Nullable Frame lastEntered;

    private record Origin(
            Frame frame, String traceback, @Nullable String diagnosis) {
        boolean isBehind(@Nullable String annotatedMessage) {
            return annotatedMessage != null && annotatedMessage.endsWith(traceback);
        }

        /** Takes off the "file:line " and the traceback that LuaJ put around the message. */
        String bareMessage(String annotated) {
            String message = annotated.substring(0, annotated.length() - traceback.length() - 1);
            String position = frame.position() + " ";
            return message.startsWith(position) ? message.substring(position.length()) : message;
        }
    }

    /** LuaJ asks for no traceback when the Java stack overflows, so the last call made has to stand for the place. */
    void noteEntry(Frame frame) {
        lastEntered = frame;
    }

    /** Notes that something was just thrown in this frame, and returns the traceback. */
    String noteOrigin(Frame frame) {
        Origin origin = new Origin(frame, Traceback.of(RaisedError.stackOf(frame)), OperandErrors.of(frame));
        latest = origin;
        return origin.traceback();
    }

    /** {@code catcher} is the frame where it was caught, which is also its place if it crossed no Lua function. */
    RaisedError resolve(Throwable thrown, @Nullable Frame catcher) {
        ScriptException passing = passingThrough(thrown);
        if (passing != null) {
            return passing.failure();
        }
        String annotated = thrown instanceof ScriptError error ? error.annotation() : thrown.getMessage();
        Origin origin = latest != null && latest.isBehind(annotated) ? latest : null;
        latest = null;
        Frame frame = origin == null ? catcher : origin.frame();
        if (thrown instanceof ScriptError error) {
            RaisedError known = error.failure();
            return known != null ? known : RaisedError.at(frame, error.getMessageObject());
        }
        if (thrown instanceof BadArgument bad) {
            return RaisedError.located(frame, bad.describe(frame), null);
        }
        if (thrown instanceof LuaError error && error.getCause() == null) {
            return ofLuaJ(error, origin, frame);
        }
        Throwable cause = unwrap(thrown);
        boolean isRecursion =
                cause instanceof StackOverflowError && lastEntered != null && lastEntered.depth > DEEP_RECURSION;
        return RaisedError.located(isRecursion ? lastEntered : frame, describe(cause), cause);
    }

    /** The exception for Java callers; the same one again if it has only passed through Lua. */
    ScriptException toException(Throwable thrown, @Nullable Frame catcher) {
        ScriptException passing = passingThrough(thrown);
        if (passing != null) {
            return passing;
        }
        RaisedError failure = resolve(thrown, catcher);
        return new ScriptException(messageOf(failure), failure);
    }

    private static RaisedError ofLuaJ(LuaError error, @Nullable Origin origin, @Nullable Frame frame) {
        LuaValue object = error.getMessageObject();
        if (object != null && !(object instanceof LuaString)) {
            return RaisedError.at(frame, object);
        }
        String message = String.valueOf(error.getMessage());
        if (origin != null) {
            message = origin.diagnosis() != null ? origin.diagnosis() : origin.bareMessage(message);
        }
        return RaisedError.located(frame, message, null);
    }

    private static @Nullable ScriptException passingThrough(Throwable thrown) {
        return unwrap(thrown) instanceof ScriptException exception ? exception : null;
    }

    private static Throwable unwrap(Throwable thrown) {
        Throwable cause = thrown.getCause();
        return thrown instanceof LuaError && cause != null ? cause : thrown;
    }

    private static String describe(Throwable cause) {
        if (cause instanceof StackOverflowError) {
            return "stack overflow";
        }
        if (cause instanceof OutOfMemoryError) {
            return "not enough memory";
        }
        String message = cause.getMessage();
        return message != null ? message : cause.getClass().getSimpleName();
    }

    private static String messageOf(RaisedError failure) {
        LuaValue value = failure.value();
        if (value.isstring()) {
            return LuaText.toJava(value);
        }
        String position = Frame.prefix(failure.frame());
        if (value.metatag(LuaValue.TOSTRING).isnil()) {
            return position + "(error object is a " + value.typename() + " value)";
        }
        try {
            return LuaText.toJava(LuaText.display(value));
        } catch (RuntimeException | StackOverflowError e) {
            return position + "(error object is a " + value.typename() + " value whose __tostring failed)";
        }
    }
}
