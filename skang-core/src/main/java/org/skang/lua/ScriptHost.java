package org.skang.lua;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.PrintStream;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.ServiceLoader;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.BooleanSupplier;
import java.util.function.IntConsumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.luaj.vm2.LuaTable;
import org.luaj.vm2.LuaValue;
import org.luaj.vm2.Varargs;
import org.luaj.vm2.lib.VarArgFunction;
import org.skang.internal.Internal;
import org.skang.live.Reports;
import org.skang.live.Subscription;
import org.skang.lua.runtime.LuaRuntime;
import org.skang.lua.runtime.LuaText;
import org.skang.lua.runtime.ScriptError;
import org.skang.lua.runtime.ScriptException;
import org.skang.module.Modules;
import org.skang.module.UsageException;
import org.skang.thing.WriteException;

/**
 * One Lua state with Skang's libraries, and whatever its scripts open. Use it on one thread: the event thread, if a
 * script may open a window. Closing it saves persisted Things and closes databases.
 */
public final class ScriptHost implements AutoCloseable {
    private final LuaRuntime runtime;
    private final Bridge bridge;
    private final LuaModules modules;
    private final List<String> arguments;
    private final Map<Class<?>, Object> services = new HashMap<>();
    private final LibraryTables libraries = new LibraryTables(this);
    private final Deque<Runnable> closers = new ArrayDeque<>();
    private final List<BooleanSupplier> quitGuards = new CopyOnWriteArrayList<>();
    private IntConsumer exit = status -> {};
    private Path folder = Path.of("").toAbsolutePath();

    /** The body of a function that scripts call. What it returns goes through {@link Bridge#toLua}, unless it is Varargs. */
    @FunctionalInterface
    public interface Body {
        /** Runs on the thread that owns the Things, even when called from a coroutine. */
        @Nullable
        Object run(Args args);
    }

    /** A fresh state that prints to these streams, and whose modules take their options from the arguments. */
    public ScriptHost(PrintStream out, PrintStream err, List<String> arguments) {
        this.arguments = List.copyOf(arguments);
        runtime = LuaRuntime.create(out, err);
        runtime.onExit(this::leave);
        bridge = new Bridge(this);
        modules = new LuaModules(this, new Modules(arguments));
        LuaTable skang = SkangLibrary.create(this, modules);
        loaded().rawset("skang", skang);
        for (LuaModule module : ServiceLoader.load(LuaModule.class)) {
            runtime.globals()
                    .get("package")
                    .get("preload")
                    .set(module.name(), function(module.name(), args -> module.open(this)));
            module.prepare(this, skang);
        }
        runtime.addSearcher(modules::findJavaModule);
        runtime.addSearcher(name -> DateLibrary.find(this, name));
    }

    /**
     * Runs a {@code .lua} or {@code .skang} file as the main script.
     *
     * @return what it returns
     * @throws ScriptException if it raises
     * @throws UsageException if it has modules and none takes one of the options
     */
    public Varargs run(Path file) {
        folder = requireNonNull(file.toAbsolutePath().normalize().getParent());
        runtime.addSearchFolder(folder);
        LuaTable arg = (LuaTable) bridge.toLua(arguments);
        arg.rawset(0, LuaText.of(file.toString()));
        runtime.globals().rawset("arg", arg);
        try {
            return modules.runMain(
                    file, LuaValue.varargsOf(arguments.stream().map(LuaText::of).toArray(LuaValue[]::new)));
        } catch (ScriptException e) {
            // A wrong option is the user's mistake, and no line of the script is to blame.
            throw e.getCause() instanceof UsageException usage ? usage : e;
        }
    }

    /** Runs source that is not in a file. The name appears in messages. */
    public Varargs run(String source, String name) {
        return call(runtime.load(source.getBytes(UTF_8), name, runtime.globals()));
    }

    /** Calls a Lua function with Java or Lua values. Every call from Java into a script goes through here. */
    public Varargs call(LuaValue function, @Nullable Object... values) {
        LuaValue[] converted = new LuaValue[values.length];
        Arrays.setAll(converted, i -> bridge.toLua(values[i]));
        return invoke(function, LuaValue.varargsOf(converted));
    }

    /** As {@code require name} in a script. */
    public LuaValue require(String name) {
        return call(runtime.globals().get("require"), name).arg1();
    }

    /** A function for scripts. Its name appears in messages about its arguments. */
    public LuaValue function(String name, Body body) {
        // Inside the class below, "name" is a field that LuaJ declares.
        String shownName = name;
        return new VarArgFunction() {
            @Override
            public Varargs invoke(Varargs args) {
                return runtime.onOwnerThread(() -> {
                    try {
                        Object result = body.run(new Args(bridge, shownName, args));
                        return result instanceof Varargs several ? several : bridge.toLua(result);
                    } catch (WriteException e) {
                        throw raise(e);
                    }
                });
            }
        };
    }

    /** Adds a {@link #function} to a table. */
    public void define(LuaTable table, String name, Body body) {
        table.rawset(name, function(name, libraries.explainingColon(table, name, body)));
    }

    /** An empty table for a library's functions, which points out a misspelt name and a colon in place of a dot. */
    public LuaTable library(String name) {
        return libraries.create(name);
    }

    /** The Lua state. */
    @Internal
    public LuaRuntime runtime() {
        return runtime;
    }

    /** Converts values between Java and this state. */
    public Bridge bridge() {
        return bridge;
    }

    /** {@code package.loaded}. */
    public LuaTable loaded() {
        return runtime.globals().get("package").get("loaded").checktable();
    }

    /** The folder of the script that is running now; else of the main script; else the working directory. */
    public Path folder() {
        return runtime.currentFile().map(Path::getParent).orElse(folder);
    }

    /** This state's one instance of a class, made on first use: where a library keeps its state. */
    public <T> T service(Class<T> kind, Supplier<T> make) {
        if (!services.containsKey(kind)) {
            services.put(kind, make.get());
        }
        return kind.cast(requireNonNull(services.get(kind)));
    }

    /** Adds something to do on {@link #close}. The latest runs first. */
    public void onClose(Runnable closer) {
        closers.push(closer);
    }

    /** Adds a check for {@link #quit}; false keeps the program running. */
    public Subscription beforeQuit(BooleanSupplier mayQuit) {
        quitGuards.add(mayQuit);
        return () -> quitGuards.remove(mayQuit);
    }

    /** Sets what ends the program. If it returns, the running script is stopped; that alone is the default. */
    public void onExit(IntConsumer exit) {
        this.exit = exit;
    }

    /** Leaves, unless one of the {@link #beforeQuit} checks returns false. */
    public void quit(int status) {
        if (quitGuards.stream().allMatch(BooleanSupplier::getAsBoolean)) {
            leave(status);
            runtime.cancel();
        }
    }

    @Override
    public void close() {
        Reports.printingTo(runtime.globals().STDERR, () -> {
            modules.close();
            while (!closers.isEmpty()) {
                Reports.guard(closers.pop());
            }
            return true;
        });
    }

    /** A failed write as scripts catch it: a table. */
    ScriptError raise(WriteException failure) {
        return new ScriptError(bridge.toLua(failure));
    }

    Varargs invoke(LuaValue function, Varargs args) {
        try {
            return Reports.printingTo(
                    runtime.globals().STDERR,
                    () -> Reports.locating(runtime::where, () -> runtime.call(function, args)));
        } catch (ScriptException e) {
            if (!(bridge.toJava(e.value()) instanceof WriteException failure)) {
                throw e;
            }
            // A refusal is no fault of the script's, and reaches Java as it would from a handler in Java.
            throw failure.refusal() != null ? failure : e.causedBy(failure);
        }
    }

    /** Saves first, because the exit handler may never return and so this may never be closed. */
    private void leave(int status) {
        modules.save();
        exit.accept(status);
    }
}
