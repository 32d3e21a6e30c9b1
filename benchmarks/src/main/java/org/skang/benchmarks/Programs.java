package org.skang.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.skang.benchmarks.probe.Figures;

/** Starts the two sides, each in a process of its own, and collects the {@link Figures} that they print. */
final class Programs {
    /** Milliseconds from starting a process to its first figure. */
    static final String TO_FIRST_FIGURE = "toFirstFigure";

    /** Milliseconds from starting a process to its end. */
    static final String TO_EXIT = "toExit";

    private static final List<String> BASELINE_LIBRARIES =
            List.of("HikariCP-", "slf4j-", "h2-", "postgresql-", "flatlaf-3", "luaj-", "fastcsv-");

    private final Path root;
    private final Path data;
    private final Path jar;
    private boolean hasJasper;

    Programs(Path root, Path data) throws IOException {
        this.root = root;
        this.data = Files.createDirectories(data);
        jar = root.resolve("benchmarks/target/benchmarks.jar");
    }

    Path script(String name) {
        return root.resolve("benchmarks/scripts").resolve(name + ".lua");
    }

    /** Through the launcher, as a user starts it. */
    Map<String, Double> skang(Object... arguments) throws IOException {
        return skangWith("", arguments);
    }

    /** The same, with an option for Java. */
    Map<String, Double> skangWith(String option, Object... arguments) throws IOException {
        return run(List.of(root.resolve("skang").toString()), option, arguments);
    }

    /** With the JVM's default flags, and only the libraries that baselines use. */
    Map<String, Double> java(Class<?> main, Object... arguments) throws IOException {
        return baseline(jar.toString(), main.getName(), arguments);
    }

    /** The same, with SQLite's driver, which would slow the start of other baselines. */
    Map<String, Double> javaWithSqlite(Class<?> main, Object... arguments) throws IOException {
        try (Stream<Path> libraries = Files.list(root.resolve("skang-cli/target/lib"))) {
            Path driver = libraries
                    .filter(library -> library.getFileName().toString().startsWith("sqlite-jdbc-"))
                    .findFirst()
                    .orElseThrow();
            return baseline(jar + File.pathSeparator + driver, main.getName(), arguments);
        }
    }

    /** A program on the path. */
    Map<String, Double> tool(String name, Object... arguments) throws IOException {
        return run(List.of(name), "", arguments);
    }

    /** The JasperReports baseline, which is built on first use so that no other build waits for it. */
    Map<String, Double> jasper(Object... arguments) throws IOException {
        Path module = root.resolve("benchmarks/jasper");
        if (!hasJasper) {
            run(List.of("mvn"), "", "--quiet", "--batch-mode", "-Dquick", "--file", module, "package");
            hasJasper = true;
        }
        String classPath = module.resolve("target/jasper-baseline.jar")
                + File.pathSeparator
                + module.resolve("target/lib")
                + File.separator
                + "*";
        return baseline(classPath, "org.skang.benchmarks.jasper.Jasper", arguments);
    }

    private Map<String, Double> baseline(String own, String main, Object... arguments) throws IOException {
        try (Stream<Path> libraries = Files.list(root.resolve("skang-cli/target/lib"))) {
            String classPath = Stream.concat(
                            Stream.of(own),
                            libraries.filter(Programs::isForBaselines).map(Path::toString))
                    .collect(Collectors.joining(File.pathSeparator));
            return run(List.of("java", "-cp", classPath, main), "", arguments);
        }
    }

    private static boolean isForBaselines(Path library) {
        return BASELINE_LIBRARIES.stream().anyMatch(library.getFileName().toString()::startsWith);
    }

    private Map<String, Double> run(List<String> program, String option, Object... arguments) throws IOException {
        List<String> command = new ArrayList<>(program);
        Arrays.stream(arguments).map(Object::toString).forEach(command::add);
        Path log = data.resolve("stderr.log");
        ProcessBuilder builder = new ProcessBuilder(command).redirectError(log.toFile());
        builder.environment().put("SKANG_CLASSPATH", jar.toString());
        builder.environment().put("SKANG_HOME", data.resolve("home").toString());
        if (!option.isEmpty()) {
            builder.environment().merge("SKANG_JAVA_OPTIONS", option, (given, added) -> given + " " + added);
        }
        Map<String, Double> figures = new HashMap<>();
        long start = System.nanoTime();
        Process process = builder.start();
        try (BufferedReader out = process.inputReader(UTF_8)) {
            for (String line = out.readLine(); line != null; line = out.readLine()) {
                figures.putIfAbsent(TO_FIRST_FIGURE, Figures.millisSince(start));
                Figures.read(line, figures::put);
            }
        }
        if (process.onExit().join().exitValue() != 0) {
            throw new IOException(program.get(program.size() - 1) + " failed:\n" + Files.readString(log));
        }
        figures.put(TO_EXIT, Figures.millisSince(start));
        return figures;
    }
}
