package org.skang.squeal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.BufferedReader;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.skang.lua.ScriptHost;

/** A Lua script in a process of its own. */
public final class Child implements AutoCloseable {
    final Process process;
    private final BufferedReader output;

    /** {@code wrapper} is a command that runs the rest of its arguments, or nothing. */
    Child(List<String> wrapper, Path folder, String script, String... arguments) throws IOException {
        this(wrapper, 1, folder, script, arguments);
    }

    /** Runs several copies of the script at once, each on a thread and in a Lua state of its own. */
    Child(List<String> wrapper, int copies, Path folder, String script, String... arguments) throws IOException {
        List<String> command = new ArrayList<>(wrapper);
        command.addAll(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-XX:+UseSerialGC",
                "-XX:-UsePerfData",
                "--enable-native-access=ALL-UNNAMED",
                "-Dorg.sqlite.tmpdir=" + folder,
                "-Dcopies=" + copies,
                "-cp",
                System.getProperty("java.class.path"),
                Child.class.getName(),
                Files.writeString(Files.createTempFile(folder, "child", ".lua"), script)
                        .toString()));
        command.addAll(List.of(arguments));
        process = new ProcessBuilder(command).redirectErrorStream(true).start();
        output = process.inputReader(UTF_8);
    }

    public static void main(String[] arguments) throws Exception {
        Together.each(Collections.nCopies(Integer.getInteger("copies"), Path.of(arguments[0])), script -> {
            ScriptHost host =
                    new ScriptHost(System.out, System.err, List.of(arguments).subList(1, arguments.length));
            host.run(script);
            host.close();
        });
    }

    /** The next line that it prints, or null once it has ended. */
    String line() throws IOException {
        return output.readLine();
    }

    /** Sends a signal by its name, leaving what it has printed to be read. */
    void signal(String name) throws IOException, InterruptedException {
        assertThat(new ProcessBuilder("sh", "-c", "kill -s " + name + " " + process.pid())
                        .start()
                        .waitFor())
                .isZero();
    }

    /** Waits until a STOP has reached every thread, where the system tells. A thread may be in the middle of a write. */
    void awaitStop() throws IOException {
        File[] threads = new File("/proc/" + process.pid() + "/task").listFiles();
        for (File thread : threads == null ? new File[0] : threads) {
            try {
                while (!Files.readString(thread.toPath().resolve("stat")).matches("(?s).*\\) [TtZX] .*")) {
                    Thread.onSpinWait();
                }
            } catch (IOException e) {
                if (thread.exists()) {
                    throw e;
                }
            }
        }
    }

    @Override
    public void close() {
        process.destroyForcibly().onExit().join();
    }
}
