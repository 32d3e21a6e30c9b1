package com.example.plugin;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.spi.ToolProvider;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.skang.squeal.engine.DatabaseEngine;

/**
 * Copying jars into {@code drivers} installs the plugin. This lays out a distribution, has the real launcher make its
 * class-data archive without the plugin, and then requires Java to use that archive with the plugin there.
 */
@DisabledOnOs(OS.WINDOWS)
class InstallationTest {
    @TempDir
    static Path home;

    @BeforeAll
    static void install() throws IOException, InterruptedException {
        Files.copy(
                Path.of("../../skang"),
                Files.createDirectory(home.resolve("bin")).resolve("skang"));
        Path lib = Files.createDirectory(home.resolve("lib"));
        Path drivers = Files.createDirectory(home.resolve("drivers"));
        List<Path> plugin = new ArrayList<>();
        for (String entry : System.getProperty("java.class.path").split(File.pathSeparator, 0)) {
            Path path = Path.of(entry);
            if (path.startsWith(Path.of("target").toAbsolutePath()) || entry.matches(".*/derby[^/]*\\.jar")) {
                plugin.add(path);
            } else {
                addJar(path, lib);
            }
        }
        assertThat(succeeds("export", "--help")).contains("xlsx").doesNotContain("fwf");
        for (Path path : plugin) {
            if (!path.endsWith("test-classes")) {
                addJar(path, drivers);
            }
        }
    }

    @Test
    void theFormatIsInstalled() throws IOException, InterruptedException {
        assertThat(succeeds("import", "--help")).contains("fwf");
        Files.writeString(home.resolve("parts.fwf"), "id name\n-- ----\n1  Nut\n");
        succeeds("import", "shop.sqlite", "part", "parts.fwf", "--create");
        assertThat(succeeds("export", "shop.sqlite", "part")).isEqualTo("id,name\n1,Nut\n");
    }

    @Test
    void theEngineIsInstalled() throws IOException, InterruptedException {
        succeeds(
                "sql",
                "shop.derby",
                "--create",
                "create table part (id int primary key, name varchar(9)); insert into part values (1, 'Nut')");
        assertThat(succeeds("export", "shop.derby", "part")).isEqualTo("id,name\n1,Nut\n");
    }

    @Test
    void aMissingDriverIsNamed() throws IOException, InterruptedException {
        Path driver;
        try (Stream<Path> jars = Files.list(home.resolve("drivers"))) {
            driver = jars.filter(jar -> jar.getFileName().toString().startsWith("derby-"))
                    .findFirst()
                    .orElseThrow();
        }
        Path away = Files.move(driver, home.resolve("away.jar"));
        try {
            assertThat(run(1, "sql", "new.derby", "--create", "values 1"))
                    .contains("no driver for jdbc:derby", "drivers folder");
        } finally {
            Files.move(away, driver);
        }
    }

    @Test
    void anEngineThatCannotBeLoadedIsNamed() throws IOException, InterruptedException {
        Path classes = home.resolve("broken/target/classes");
        Files.writeString(
                Files.createDirectories(classes.resolve("META-INF/services")).resolve(DatabaseEngine.class.getName()),
                "com.example.Missing");
        addJar(classes, home.resolve("drivers"));
        try {
            assertThat(run(1, "sql", "new.sqlite", "--create", "select 1"))
                    .contains("engine cannot be loaded", "com.example.Missing")
                    .doesNotContain("\tat ");
        } finally {
            Files.delete(home.resolve("drivers/broken.jar"));
        }
    }

    @Test
    void noFormatIsLoadedUntilAFileIsUsed() throws IOException, InterruptedException {
        succeeds("sql", "lazy.sqlite", "--create", "create table t (id integer primary key)");
        assertThat(home.resolve("classes.log"))
                .content()
                .contains("org.skang.cli.SqlCommand source: shared objects file")
                .doesNotContain("FileFormats", "FixedWidthFormat");
        succeeds("export", "lazy.sqlite", "t", "t.csv");
        assertThat(home.resolve("classes.log"))
                .content()
                .contains("FixedWidthFormat")
                .doesNotContain("org.dhatim");
    }

    private static void addJar(Path classes, Path folder) throws IOException {
        if (Files.isDirectory(classes)) {
            Path jar = folder.resolve(classes.getParent().getParent().getFileName() + ".jar");
            assertThat(ToolProvider.findFirst("jar")
                            .orElseThrow()
                            .run(System.out, System.err, "cf0", jar.toString(), "-C", classes.toString(), "."))
                    .isZero();
        } else if (Files.exists(classes)) {
            Files.copy(classes, folder.resolve(classes.getFileName()));
        }
    }

    private static String succeeds(String... arguments) throws IOException, InterruptedException {
        return run(0, arguments);
    }

    /** Runs the installed launcher, checks its exit status, and returns what it printed. */
    private static String run(int status, String... arguments) throws IOException, InterruptedException {
        List<String> command = new ArrayList<>(List.of("sh", "bin/skang"));
        command.addAll(List.of(arguments));
        ProcessBuilder launcher =
                new ProcessBuilder(command).directory(home.toFile()).redirectErrorStream(true);
        launcher.environment().remove("SKANG_CLASSPATH");
        launcher.environment().put("XDG_CACHE_HOME", home.resolve("cache").toString());
        launcher.environment().put("SKANG_ARCHIVE", "wait");
        launcher.environment().put("SKANG_JAVA_OPTIONS", "-Xshare:on -Xlog:class+load:file=classes.log::filecount=0");
        Process process = launcher.start();
        String printed = new String(process.getInputStream().readAllBytes(), UTF_8);
        assertThat(process.waitFor()).as(printed).isEqualTo(status);
        return printed;
    }
}
