package org.skang.live;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import java.io.PrintStream;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.skang.internal.Internal;

/** Where problems go when there is no caller to raise them to. Unless redirected, that is standard error. */
public final class Reports {
    private static volatile Consumer<RuntimeException> fallback = failure -> print(describe(failure));

    private Reports() {}

    /** A failure that has details besides its message, such as a script's traceback. */
    public interface Detailed {
        /** The lines that follow the message. */
        String details();

        /** Whether the script was stopped on purpose, which is nothing to report. */
        boolean isCancelled();
    }

    /** Writes one line, after the script's file and line if a script is running. */
    public static void warn(String message) {
        Supplier<String> location = ThreadState.current().location;
        String where = location == null ? "" : location.get();
        print((where.isEmpty() ? "" : where + ": ") + message.replaceAll("\\R", " "));
    }

    /** Writes text and a line end as UTF-8, to the stream of the innermost {@link #printingTo}, else to standard error. */
    public static void print(String text) {
        PrintStream errors = requireNonNullElse(ThreadState.current().errors, System.err);
        errors.writeBytes((text + System.lineSeparator()).getBytes(UTF_8));
        errors.flush();
    }

    /** Sends what is printed on this thread during work to a stream. */
    @Internal
    public static <T> T printingTo(PrintStream errors, Supplier<T> work) {
        ThreadState state = ThreadState.current();
        PrintStream outer = state.errors;
        state.errors = errors;
        try {
            return work.get();
        } finally {
            state.errors = outer;
        }
    }

    /** Reports a failure to the innermost {@link #catching}, else to the handler of {@link #onFailure}. */
    public static void failure(RuntimeException failure) {
        if (!(failure instanceof Detailed detailed && detailed.isCancelled())) {
            requireNonNullElse(ThreadState.current().failures, fallback).accept(failure);
        }
    }

    /** Runs a handler whose failure is reported and must not stop its caller. */
    public static void guard(Runnable handler) {
        try {
            handler.run();
        } catch (RuntimeException e) {
            failure(e);
        }
    }

    /** Sends the failures that nobody is catching to a handler, for the whole process, until cancelled. */
    public static Subscription onFailure(Consumer<RuntimeException> handler) {
        Consumer<RuntimeException> before = fallback;
        fallback = handler;
        return () -> fallback = before;
    }

    /** Sends the failures that are reported on this thread during work to a handler. */
    public static void catching(Consumer<RuntimeException> handler, Runnable work) {
        ThreadState state = ThreadState.current();
        Consumer<RuntimeException> outer = state.failures;
        state.failures = handler;
        try {
            work.run();
        } finally {
            state.failures = outer;
        }
    }

    /** Names the source of the warnings that are given during work. */
    @Internal
    public static <T> T locating(Supplier<String> location, Supplier<T> work) {
        ThreadState state = ThreadState.current();
        Supplier<String> outer = state.location;
        state.location = location;
        try {
            return work.get();
        } finally {
            state.location = outer;
        }
    }

    /** The message and any details, with no Java stack trace. */
    public static String describe(Throwable failure) {
        String message = requireNonNullElse(failure.getMessage(), failure.toString());
        return failure instanceof Detailed detailed && !detailed.details().isEmpty()
                ? message + "\n" + detailed.details()
                : message;
    }
}
