package org.skang.squeal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.skang.live.Reports;
import org.skang.lua.ScriptHost;
import org.skang.lua.runtime.ScriptException;

/** Runs every case of the scripts in {@code contract} on every engine, each on an empty database. */
class ContractTest {
    private static final Path SCRIPTS = Path.of("src/test/resources/contract");
    private static final Pattern CASE = Pattern.compile("(?m)^t\\.case\\('(.+?)', (?:'(.+?)', )?function");

    static Stream<Arguments> cases() throws IOException {
        List<Arguments> cases = new ArrayList<>();
        try (Stream<Path> scripts = Files.list(SCRIPTS)) {
            for (Path script : scripts.sorted().toList()) {
                CASE.matcher(Files.readString(script))
                        .results()
                        .forEach(found -> Arrays.stream(Engine.values())
                                .filter(engine ->
                                        found.group(2) == null || found.group(2).contains(engine.name()))
                                .forEach(engine -> cases.add(Arguments.of(engine, found.group(1), script))));
            }
        }
        // -Dcase=text runs only the cases that have the text in their name, their engine's or their script's.
        String wanted = System.getProperty("case", "");
        return cases.stream().filter(one -> (one.get()[0] + " " + one.get()[1] + " " + one.get()[2]).contains(wanted));
    }

    @ParameterizedTest(name = "{0}: {1}")
    @MethodSource("cases")
    void holds(Engine engine, String name, Path script, @TempDir Path folder) {
        try (Sandbox sandbox = engine.open(folder)) {
            run(engine.name(), sandbox.url(), engine::sql, sandbox::newUser, name, script, folder);
        }
    }

    /** The name and the script of each case that is for every engine. */
    static Stream<Map.Entry<String, Path>> common() throws IOException {
        List<Map.Entry<String, Path>> cases = new ArrayList<>();
        try (Stream<Path> scripts = Files.list(SCRIPTS)) {
            for (Path script : scripts.sorted().toList()) {
                CASE.matcher(Files.readString(script))
                        .results()
                        .filter(found -> found.group(2) == null)
                        .forEach(found -> cases.add(Map.entry(found.group(1), script)));
            }
        }
        return cases.stream().filter(one -> one.toString().contains(System.getProperty("case", "")));
    }

    static void run(
            String engine,
            String url,
            UnaryOperator<String> sql,
            Supplier<String> newUser,
            String name,
            Path script,
            Path folder) {
        PrintStream quiet = new PrintStream(OutputStream.nullOutputStream(), true, UTF_8);
        List<RuntimeException> reported = new ArrayList<>();
        try (ScriptHost host = new ScriptHost(quiet, quiet, List.of())) {
            host.loaded()
                    .rawset(
                            "setting",
                            host.bridge()
                                    .toLua(Map.of(
                                            "engine",
                                            engine,
                                            "url",
                                            url,
                                            "case",
                                            name,
                                            "folder",
                                            folder.toString(),
                                            "newUser",
                                            host.function("newUser", args -> newUser.get()),
                                            "sql",
                                            host.function("sql", args -> sql.apply(args.text(1))))));
            Reports.catching(reported::add, () -> host.run(script));
            assertThat(host.require("setting").get("passed").toboolean()).isTrue();
            assertThat(reported).isEmpty();
        } catch (ScriptException e) {
            throw new AssertionError(engine + ", " + name + ": " + Reports.describe(e), e);
        }
    }
}
