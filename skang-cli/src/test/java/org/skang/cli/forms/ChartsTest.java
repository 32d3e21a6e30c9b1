package org.skang.cli.forms;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.skang.cli.Main;
import org.skang.cli.Run;

class ChartsTest {
    @Test
    void formTestsPass() {
        Run run = Run.skang("test", "src/test/resources/forms/charts_test.lua");
        assertThat(run.out()).as(run.err()).endsWith(" passed, 0 failed" + System.lineSeparator());
    }

    @Test
    void aWindowWithNoChartLoadsNothingOfReports(@TempDir Path folder) throws Exception {
        Files.writeString(folder.resolve("home.lua"), """
                local skang, w = require 'skang', require 'widget'
                local rows = require('squeal').database{url = 'jdbc:h2:mem:'}:read 'select 1 as one'
                skang.window{'Home', w.toolbar{}, w.figure{'answer', text = 42}, w.grid{}, stuff = rows}""");
        Process process = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-verbose:class",
                        "-XX:TieredStopAtLevel=1",
                        "-cp",
                        System.getProperty("java.class.path"),
                        Main.class.getName(),
                        "--screenshot",
                        folder.resolve("home.png").toString(),
                        folder.resolve("home.lua").toString())
                .redirectErrorStream(true)
                .start();
        String loaded = new String(process.getInputStream().readAllBytes(), UTF_8);
        assertThat(process.waitFor()).isZero();
        // ServiceLoader makes every Lua module to ask for its name.
        assertThat(loaded.lines().filter(line -> !line.contains(".lua.ReportModule")))
                .anyMatch(line -> line.contains(".FigureWidget "))
                .noneMatch(
                        line -> line.matches(".* (org\\.(jfree|apache\\.pdfbox|skang\\.report)|com\\.lowagie)\\..*"));
    }
}
