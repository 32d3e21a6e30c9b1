package org.skang.lua.runtime;

import java.io.PrintStream;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntConsumer;
import java.util.function.Supplier;
import org.luaj.vm2.Globals;
import org.luaj.vm2.LuaError;
import org.luaj.vm2.LuaString;
import org.luaj.vm2.LuaTable;
import org.luaj.vm2.LuaValue;
import org.luaj.vm2.Varargs;
import org.luaj.vm2.lib.Bit32Lib;
import org.skang.internal.Internal;

/**
 * One Lua state, with LuaJ's faults corrected.
 *
 * <p>Enter Lua through {@link #call}, never by calling a function value directly: only then are errors readable and
 * the script cancellable. Any exception from a Java function reaches scripts as "file:line: its message".
 *
 * <p>Only {@link #cancel} is thread-safe. Several states may live in one JVM, but must not run at the same moment on
 * different threads, because LuaJ has one string metatable for all.
 */
@Internal
public final class LuaRuntime {
    private final Globals globals = new Globals();
    private final ErrorConverter failures = new ErrorConverter();
    private final FrameTracker tracker = new FrameTracker(failures);
    private final Coroutines coroutines = new Coroutines(tracker, failures);
    private final ChunkLoader loader = new ChunkLoader(globals);
    private final PackageLibrary packages = new PackageLibrary(globals, loader);
    private final LuaTable stringMetatable = new LuaTable();
    private IntConsumer exit = System::exit;
    private boolean isRunning;

    private LuaRuntime() {}

    /** A fresh state with the standard library. It writes UTF-8 bytes to the streams, whatever their charset. */
    public static LuaRuntime create(PrintStream out, PrintStream err) {
        LuaRuntime runtime = new LuaRuntime();
        runtime.globals.STDOUT = out;
        runtime.globals.STDERR = err;
        runtime.globals.debuglib = runtime.tracker;
        runtime.loader.install();
        runtime.installLibraries();
        return runtime;
    }

    private void installLibraries() {
        ErrorLibrary errors = new ErrorLibrary(tracker, failures);
        errors.install(globals);
        BaseLibrary.install(globals);
        Iteration.install(globals);
        new LoadLibrary(globals, loader, tracker, errors).install();
        packages.install();

        LuaTable string = StringLibrary.create(tracker::checkpoint);
        packages.register("string", string);
        stringMetatable.rawset(LuaValue.INDEX, string);
        if (LuaString.s_metatable == null) {
            LuaString.s_metatable = stringMetatable;
        }
        LuaTable table = TableLibrary.create();
        packages.register("table", table);
        globals.rawset("unpack", table.rawget("unpack"));
        packages.register("math", MathLibrary.create());
        packages.register("coroutine", CoroutineLibrary.create(coroutines, errors));
        packages.register("io", new IoLibrary(globals.STDOUT, globals.STDERR).create());
        packages.register("os", OsLibrary.create(globals.STDOUT, this::exit));
        packages.register("debug", new DebugLibrary(coroutines).create());
        globals.load(new Bit32Lib());
    }

    public Globals globals() {
        return globals;
    }

    /**
     * Compiles a file, which may have a byte order mark, CRLF line ends and a {@code #!} line.
     *
     * @param shownName the file's name in messages
     * @param env where the chunk finds its globals
     * @throws ScriptException if the file is unreadable or has a syntax error
     */
    public LuaValue load(Path file, String shownName, LuaValue env) {
        return loader.load(file, shownName, env);
    }

    /** As {@link #load(Path, String, LuaValue)}, for source that is not in a file. */
    public LuaValue load(byte[] source, String shownName, LuaValue env) {
        return loader.load(source, Chunk.named(shownName, null), env);
    }

    /**
     * Calls a function or callable table. May be used from within a function that Lua called.
     *
     * @throws ScriptException if it raises an error or is cancelled
     */
    public Varargs call(LuaValue function, Varargs args) {
        return enter(() -> {
            if (!OperandErrors.isCallable(function)) {
                throw new LuaError(OperandErrors.notCallable(function));
            }
            return function.invoke(args);
        });
    }

    /** An error for a Java function to throw, with the position of the nearest Lua caller before the message. */
    public LuaError error(String message) {
        return FrameTracker.error(tracker.top(), message);
    }

    /** "file:line" of the nearest Lua frame, or "" if there is none. */
    public String where() {
        Frame frame = tracker.top();
        return frame == null ? "" : frame.position();
    }

    /** The absolute path of the nearest Lua frame's file, if its chunk was loaded from one. */
    public Optional<Path> currentFile() {
        return Optional.ofNullable(tracker.top()).map(frame -> frame.prototype.chunk.file());
    }

    /** As {@code getfenv}; level 1 is the nearest Lua frame. The globals if no function runs at that level. */
    public LuaValue environment(int level) {
        Frame frame = Frame.atLevel(tracker.top(), level);
        return frame == null ? globals : Environments.get(frame.function);
    }

    /**
     * As {@code setfenv}. Closures keep the environment they were created with.
     *
     * @throws IllegalArgumentException if no Lua function runs at that level
     */
    public void setEnvironment(int level, LuaValue env) {
        Frame frame = Frame.atLevel(tracker.top(), level);
        if (frame == null) {
            throw new IllegalArgumentException("no Lua function is running at level " + level);
        }
        Environments.set(frame.function, env);
    }

    /** {@code tostring(value)} as Java text. An error in {@code __tostring} is a {@link ScriptException}. */
    public String toText(LuaValue value) {
        boolean runsNoCode = value.metatag(LuaValue.TOSTRING).isnil();
        return LuaText.toJava(
                runsNoCode
                        ? LuaText.display(value)
                        : enter(() -> LuaText.display(value)).arg1());
    }

    /**
     * Loops as {@code pairs} does. An error in Lua code is a {@link ScriptException}; what the action throws passes
     * unchanged.
     */
    public void forEachPair(LuaValue table, BiConsumer<LuaValue, LuaValue> action) {
        Iteration.forEachPair(table, action, this::call);
    }

    /** Has {@code require} try {@code ?.lua} and {@code ?/init.lua} in this folder, before all others so far. */
    public void addSearchFolder(Path folder) {
        packages.addFolder(folder);
    }

    /** Adds a source of modules, tried after Lua files. Given a module's name, it returns the function that loads it. */
    public void addSearcher(Function<String, Optional<LuaValue>> searcher) {
        packages.addSearcher(searcher);
    }

    /** Adds a listener for the absolute path of each Lua file that is read, whether or not it then compiles. */
    public void onFileLoaded(Consumer<Path> listener) {
        loader.onFileLoaded(listener);
    }

    /**
     * Stops the running script, from any thread. Every {@link #call} in progress ends with a {@link ScriptException}
     * that {@code pcall} cannot catch. A Java function is not interrupted; the script stops when it returns. Does
     * nothing if no script is running.
     */
    public void cancel() {
        tracker.cancel();
    }

    /** Sets what to do every 50,000 instructions of a call. It runs on the thread that entered Lua, and may call Lua. */
    public void onTick(Runnable tick) {
        tracker.onTick(() -> coroutines.runOnOwnerThread(tick));
    }

    /** Sets what {@code os.exit} does in place of {@link System#exit}. If it returns, the script is cancelled. */
    public void onExit(IntConsumer exit) {
        this.exit = exit;
    }

    /**
     * Does work on the thread that entered Lua. A coroutine has a thread of its own, so there the work is handed to that
     * thread, and its result or exception comes back. Lua code that the work calls cannot yield.
     */
    public Varargs onOwnerThread(Supplier<Varargs> work) {
        return coroutines.onOwnerThread(work);
    }

    /** Whether {@link #onOwnerThread} would run its work in place. */
    public boolean isOnOwnerThread() {
        return coroutines.isOnOwnerThread();
    }

    private Varargs enter(Supplier<Varargs> work) {
        boolean isOutermost = !isRunning;
        Frame catcher = tracker.top();
        LuaValue outerMetatable = LuaString.s_metatable;
        LuaString.s_metatable = stringMetatable;
        if (isOutermost) {
            isRunning = true;
            tracker.forgetCancel();
        }
        try {
            return work.get();
        } catch (RuntimeException | StackOverflowError | OutOfMemoryError e) {
            tracker.setTop(catcher);
            throw failures.toException(e, catcher);
        } finally {
            LuaString.s_metatable = outerMetatable;
            if (isOutermost) {
                isRunning = false;
                tracker.forgetCancel();
            }
        }
    }

    private void exit(int status) {
        globals.STDOUT.flush();
        globals.STDERR.flush();
        coroutines.runOnOwnerThread(() -> exit.accept(status));
        tracker.cancel();
        tracker.stopIfCancelled();
    }
}
