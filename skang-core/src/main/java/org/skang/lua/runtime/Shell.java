package org.skang.lua.runtime;

import java.io.Closeable;
import java.io.File;
import java.io.IOException;
import java.lang.ProcessBuilder.Redirect;
import java.util.List;
import org.luaj.vm2.LuaValue;
import org.luaj.vm2.Varargs;

/** Runs a script's command in the system's shell, for {@code os.execute} and {@code io.popen}. */
final class Shell {
    private Shell() {}

    static Varargs execute(String command) throws IOException {
        return await(builder(command).start());
    }

    /** A pipe from the command's output, or to its input. */
    static OpenFile open(String command, boolean reads) throws IOException {
        ProcessBuilder builder = builder(command);
        Process process =
                (reads ? builder.redirectOutput(Redirect.PIPE) : builder.redirectInput(Redirect.PIPE)).start();
        Closeable pipe = reads ? process.getInputStream() : process.getOutputStream();
        return new OpenFile(reads ? process.getInputStream() : null, reads ? null : process.getOutputStream(), () -> {
            pipe.close();
            return await(process);
        });
    }

    private static ProcessBuilder builder(String command) {
        boolean isWindows = File.separatorChar == '\\';
        return new ProcessBuilder(isWindows ? List.of("cmd", "/c", command) : List.of("/bin/sh", "-c", command))
                .inheritIO();
    }

    private static Varargs await(Process process) {
        int status = process.onExit().join().exitValue();
        return LuaValue.varargsOf(
                status == 0 ? LuaValue.TRUE : LuaValue.NIL, LuaText.of("exit"), LuaValue.valueOf(status));
    }
}
