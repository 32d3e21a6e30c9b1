package org.skang.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.skang.cli.Run.skang;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Every sample in Lua has a form test, and it passes. The one in Java is a module with its own. */
class SamplesTest {
    private static final Path SAMPLES = Path.of("../samples");

    static List<Path> samples() throws IOException {
        try (Stream<Path> folders = Files.list(SAMPLES)) {
            return folders.filter(folder -> Files.isDirectory(folder) && !Files.exists(folder.resolve("pom.xml")))
                    .toList();
        }
    }

    @ParameterizedTest
    @MethodSource("samples")
    void passesItsFormTest(Path sample) {
        Run run = skang("test", sample.resolve(sample.getFileName() + "_test.lua"));
        assertThat(run.status()).as(run.out()).isZero();
        assertThat(run.err()).isEmpty();
    }

    @Test
    void theClinicTakesFiftyLinesAtMost() throws IOException {
        assertThat(Files.readAllLines(SAMPLES.resolve("clinic/clinic.lua"))).hasSizeLessThanOrEqualTo(50);
    }

    @Test
    void theSettingsAreOptionsTooAndShowTheirSkin(@TempDir Path folder) {
        Path script = SAMPLES.resolve("settings/settings.lua");
        Path picture = folder.resolve("settings.png");
        assertThat(skang(script, "--help").out()).contains("--copies", "Labels for each product");
        assertThat(skang(script, "--copies", "0").status()).isEqualTo(2);
        assertThat(skang("--screenshot", picture, script, "-p", "Roll")).isEqualTo(new Run(0, "", ""));
        assertThat(picture).isNotEmptyFile();
    }
}
