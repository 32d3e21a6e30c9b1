package org.skang.widget.internal.grid;

import static java.util.Map.entry;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.skang.internal.persist.SettingsFile;

class ColumnSettingsTest {
    @Test
    void format1Opens(@TempDir Path folder) throws IOException {
        Path file = Files.copy(Path.of("src/test/resources/columns-format-1.json"), folder.resolve("columns.json"));

        assertThat(ColumnSettings.read(new SettingsFile(file), "Pets/grid/pet"))
                .containsExactly(entry("name", 0), entry("id", 95), entry("date of birth", 140));
    }
}
