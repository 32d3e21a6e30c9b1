package org.skang.lua;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.nio.file.Path;
import java.util.List;

/** A script host for a test, with what it prints. Its streams have a charset that must not matter. */
final class Program implements AutoCloseable {
    private final ByteArrayOutputStream out = new ByteArrayOutputStream();
    private final ByteArrayOutputStream err = new ByteArrayOutputStream();

    final ScriptHost host;

    Program(String... arguments) {
        host = new ScriptHost(
                new PrintStream(out, true, US_ASCII), new PrintStream(err, true, US_ASCII), List.of(arguments));
    }

    /** Runs a file to its end, and returns what it printed on both streams. */
    static String run(Path file, String... arguments) {
        try (Program program = new Program(arguments)) {
            program.host.run(file);
            return program.out() + program.err();
        }
    }

    /** Runs source as app.lua, with skang in scope. */
    void run(String source) {
        host.run("local skang = require 'skang' " + source, "app.lua");
    }

    String out() {
        return out.toString(UTF_8);
    }

    String err() {
        return err.toString(UTF_8).replace(System.lineSeparator(), "\n");
    }

    @Override
    public void close() {
        host.close();
    }
}
