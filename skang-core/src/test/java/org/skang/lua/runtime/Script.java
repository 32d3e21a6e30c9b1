package org.skang.lua.runtime;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.util.StringJoiner;
import java.util.function.Function;
import org.luaj.vm2.LuaValue;
import org.luaj.vm2.Varargs;

/** A fresh runtime for a test. Its chunks are called test.lua, and its streams have a charset that must not matter. */
final class Script {
    private final ByteArrayOutputStream printed = new ByteArrayOutputStream();
    private final PrintStream out = new PrintStream(printed, true, US_ASCII);

    final LuaRuntime runtime = LuaRuntime.create(out, out);

    LuaValue load(String source) {
        return runtime.load(source.getBytes(UTF_8), "test.lua", runtime.globals());
    }

    /** What the chunk returns, separated by spaces. */
    String run(String source) {
        Varargs results = runtime.call(load(source), LuaValue.NONE);
        StringJoiner text = new StringJoiner(" ");
        for (int i = 1; i <= results.narg(); i++) {
            text.add(runtime.toText(results.arg(i)));
        }
        return text.toString();
    }

    ScriptException failure(String source) {
        return assertThrows(ScriptException.class, () -> run(source));
    }

    void define(String name, Function<Varargs, Varargs> body) {
        runtime.globals().set(name, new LibraryFunction(name, args -> body.apply(args.all())));
    }

    void defineAction(String name, Runnable action) {
        define(name, args -> {
            action.run();
            return LuaValue.NONE;
        });
    }

    String printed() {
        return printed.toString(UTF_8);
    }
}
