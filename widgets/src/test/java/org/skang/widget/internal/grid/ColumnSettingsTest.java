package org.skang.widget.internal.grid;

import static java.util.Map.entry;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.skang.internal.persist.SettingsFile;
import org.skang.thing.Keyed;
import org.skang.thing.Stuff;
import org.skang.thing.View;
import org.skang.value.Type;

class ColumnSettingsTest {
    @Test
    void format1Opens(@TempDir Path folder) throws IOException {
        Path file = Files.copy(Path.of("src/test/resources/columns-format-1.json"), folder.resolve("columns.json"));

        assertThat(ColumnSettings.read(new SettingsFile(file), "Pets/grid/pet"))
                .containsExactly(entry("name", 0), entry("id", 95), entry("date of birth", 140));
    }

    @Test
    void viewsOfFormat1OpenAndAreStoredAgainUnchanged(@TempDir Path folder) throws IOException {
        SettingsFile file = new SettingsFile(
                Files.copy(Path.of("src/test/resources/views-format-1.json"), folder.resolve("views.json")));
        Stuff pets = new Keyed("pets").stuff();
        Stuff weight = pets.declare("weight", Type.DECIMAL);
        assertThat(ColumnSettings.readChoices(file, "Pets/grid/pet"))
                .isEqualTo(new ColumnChoices(Map.of(), List.of("id"), Map.of("name", true)));

        SavedView saved =
                SavedView.decode(ColumnSettings.readViews(file, "Pets/grid/pet").get("Heavy"), pets::find);
        ColumnChoices columns = new ColumnChoices(Map.of("weight", 90), List.of("id"), Map.of());
        View view = new View(
                "rex",
                List.of(new View.Filter(weight, View.Test.GREATER, new BigDecimal("10.50"))),
                List.of(new View.Order(weight, true, true)),
                true);
        assertThat(saved).isEqualTo(new SavedView(columns, view, List.of("gone")));

        file.update(Map.of("again", SavedView.encode(columns, view)));
        assertThat(SavedView.decode(file.read().get("again"), pets::find))
                .isEqualTo(new SavedView(columns, view, List.of()));
    }
}
