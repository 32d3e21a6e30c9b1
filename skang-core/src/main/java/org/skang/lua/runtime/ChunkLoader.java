package org.skang.lua.runtime;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.luaj.vm2.Globals;
import org.luaj.vm2.LuaClosure;
import org.luaj.vm2.LuaValue;
import org.luaj.vm2.Prototype;
import org.luaj.vm2.compiler.LuaC;

/** The one way from source to a function. Every fault is a {@link ScriptException}. */
final class ChunkLoader {
    private static final byte[] BYTE_ORDER_MARK = {(byte) 0xef, (byte) 0xbb, (byte) 0xbf};
    private static final byte[] BINARY_SIGNATURE = {0x1b, 'L', 'u', 'a'};

    private final Globals globals;
    private final List<Consumer<Path>> fileListeners = new ArrayList<>();

    ChunkLoader(Globals globals) {
        this.globals = globals;
    }

    /** Sends {@link Globals#load} through here too, since the tracker can follow only corrected functions. */
    void install() {
        globals.compiler = (stream, name) -> compile(stream.readAllBytes(), Chunk.ofSource(LuaText.of(name)));
        globals.loader = (prototype, name, environment) -> close(prototype, environment);
    }

    void onFileLoaded(Consumer<Path> listener) {
        fileListeners.add(listener);
    }

    LuaClosure load(Path file, String shownName, LuaValue environment) {
        byte[] source;
        try {
            source = Files.readAllBytes(file);
        } catch (IOException e) {
            throw ScriptException.of("cannot open " + shownName + ": " + SystemErrors.reason(e));
        }
        Path absolute = file.toAbsolutePath().normalize();
        // Before compiling, so that a file with a syntax error is watched for its correction.
        fileListeners.forEach(listener -> listener.accept(absolute));
        byte[] text = SourceEncoding.toUtf8(source, shownName);
        Prototype compiled = compile(text, Chunk.named(shownName, absolute));
        SourceEncoding.checkStrings(text, compiled, shownName);
        return close(compiled, environment);
    }

    LuaClosure load(byte[] source, Chunk chunk, LuaValue environment) {
        return close(compile(source, chunk), environment);
    }

    // A closure reports to the tracker only if it was built with the globals as its environment.
    private LuaClosure close(Prototype prototype, LuaValue environment) {
        LuaClosure function = new LuaClosure(prototype, globals);
        Environments.set(function, environment);
        return function;
    }

    private static Prototype compile(byte[] source, Chunk chunk) {
        if (startsWith(source, BINARY_SIGNATURE)) {
            throw ScriptException.of(chunk.shownName() + ": precompiled chunks are not supported");
        }
        int start = startsWith(source, BYTE_ORDER_MARK) ? BYTE_ORDER_MARK.length : 0;
        byte[] padded = SyntaxErrors.pad(source);
        ByteArrayInputStream stream = new ByteArrayInputStream(padded, start, padded.length - start);
        Prototype compiled;
        try {
            compiled = LuaC.instance.compile(stream, SyntaxErrors.CHUNK_NAME);
        } catch (IOException | RuntimeException | StackOverflowError e) {
            String problem = SyntaxErrors.describe(e, padded, padded.length - stream.available());
            throw ScriptException.of(chunk.shownName() + ":" + problem);
        }
        return new CorrectedPrototype(compiled, chunk);
    }

    private static boolean startsWith(byte[] source, byte[] prefix) {
        return source.length >= prefix.length && Arrays.equals(source, 0, prefix.length, prefix, 0, prefix.length);
    }
}
