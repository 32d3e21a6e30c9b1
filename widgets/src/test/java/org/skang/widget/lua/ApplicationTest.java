package org.skang.widget.lua;

import static org.assertj.core.api.Assertions.assertThat;

import java.awt.Color;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.skang.widget.internal.swing.Theme;

class ApplicationTest {
    private static final String LIBRARIES = "local skang, w = require 'skang', require 'widget'\n";

    @TempDir
    Path folder;

    @Test
    void aScriptWithNoWindowRunsUntilItsTimersAreDone() throws IOException {
        Run run = run("skang.after(0.01, function() print(arg[1]) end)", null, "later");

        assertThat(run).isEqualTo(new Run(0, "later\n", ""));
    }

    @Test
    void aFailureNamesItsLineAndEndsWithOne() throws IOException {
        assertThat(run("error 'at once'", null))
                .matches(run -> run.status() == 1 && run.err().contains("app.lua:2: at once"));
        assertThat(run("skang.after(0, function() error 'later' end)", null).status())
                .isEqualTo(1);
    }

    @Test
    void quitGivesItsStatus() throws IOException {
        assertThat(run("skang.quit(7) print 'not reached'", null)).isEqualTo(new Run(7, "", ""));
        assertThat(run("skang.after(0, function() skang.quit(3) end) skang.after(600, print)", null)
                        .status())
                .isEqualTo(3);
    }

    @Test
    void anUnknownOptionIsWrongUsage() throws IOException {
        Run run = run("skang.moduleEnd(skang.moduleBegin 'app')", null, "--colour");

        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).contains("--colour").doesNotContain("traceback");
    }

    @Test
    void aScreenshotHasTheWindowsSize() throws IOException {
        Path picture = folder.resolve("window.png");

        assertThat(run("skang.window(400, 300, 'Sized')", picture).status()).isZero();

        BufferedImage image = ImageIO.read(picture.toFile());
        assertThat(List.of(image.getWidth(), image.getHeight())).containsExactly(Theme.scale(400), Theme.scale(300));
    }

    @Test
    void aScreenshotThatCannotBeTakenSaysWhy() throws IOException {
        assertThat(run("", folder.resolve("none.png")).err()).contains("opened no window");
        assertThat(run("skang.window 'Lost'", folder.resolve("no/such.png")).err())
                .contains("Cannot write", "such.png");
        assertThat(run("skang.confirm 'Go on?'", folder.resolve("asks.png")).err())
                .contains("no display to ask 'Go on?'");
    }

    @Test
    void anInputThatMatchesNothingIsWarnedOfOnce() throws IOException {
        Run run = run("""
                local data = {}
                skang.thingasm{data, 'surname'}
                skang.window{'Typo', w.edit 'surnme', stuff = data}
                """, folder.resolve("typo.png"));

        assertThat(run.err())
                .containsOnlyOnce("app.lua:4: the edit 'surnme' matches no Thing; did you mean 'surname'?");
    }

    @Test
    void everyKindOfWidgetIsDrawnInBothThemes() throws IOException {
        Path picture = folder.resolve("gallery.png");
        List<Integer> backgrounds = new ArrayList<>();
        for (String theme : List.of("dark", "light")) {
            Run run = Run.of((out, err) -> Application.run(
                    Path.of("src/test/resources/gallery.lua"), List.of(theme), picture, false, out, err));

            assertThat(run).isEqualTo(new Run(0, "", ""));
            backgrounds.add(new Color(ImageIO.read(picture.toFile()).getRGB(2, 400)).getGreen());
        }
        assertThat(backgrounds.get(0)).isLessThan(100);
        assertThat(backgrounds.get(1)).isGreaterThan(200);
    }

    @Test
    void formTestsCountCasesAndFilesWithoutAny() throws IOException {
        Path cases = script("cases.lua", """
                local ui = require 'skang.test'
                leaked = true
                ui.test('passes', function() skang.alert 'Needs no answer' end)
                ui.test('raises', function() error 'wrong total' end)
                ui.test('is not answered', function() pcall(skang.confirm, 'Delete?') end)
                """);

        Run run = Run.formTests(cases, script("plain.lua", "assert(not leaked)"), folder.resolve("missing.lua"));

        assertThat(run.status()).isEqualTo(1);
        assertThat(run.out())
                .contains(
                        "cases.lua:5: wrong total", "'Delete?' offers Yes, No, and no answer was queued", "missing.lua")
                .endsWith("2 passed, 3 failed" + System.lineSeparator());
    }

    private Run run(String source, Path screenshot, String... arguments) throws IOException {
        Path script = script("app.lua", source);
        return Run.of((out, err) -> Application.run(script, List.of(arguments), screenshot, false, out, err));
    }

    private Path script(String name, String source) throws IOException {
        return Files.writeString(folder.resolve(name), LIBRARIES + source);
    }
}
