package org.skang.widget.lua;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FormScriptsTest {
    @ParameterizedTest
    @ValueSource(strings = {"inputs", "binding", "commands", "grid", "grid_menus", "kinds"})
    void passes(String name) {
        Run run = Run.formTests(Path.of("src/test/resources/forms", name + "_test.lua"));

        assertThat(run.out()).as(run.err()).containsPattern("\\n\\d\\d+ passed, 0 failed\\R$");
        assertThat(run.status()).isZero();
    }
}
