package org.skang.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TrainingRunTest {
    /** It runs unseen, and if it failed Skang would only be slower to start. */
    @Test
    void everyCommandOfItWorks(@TempDir Path folder) throws IOException {
        assertThat(TrainingRun.perform(folder)).isZero();
    }
}
