package org.skang.internal.persist;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.skang.live.Reports;
import org.skang.thing.Draft;

/** A settings file or journal that cannot be used is never overwritten. */
class StoredFilesTest {
    @TempDir
    Path folder;

    private final ByteArrayOutputStream warnings = new ByteArrayOutputStream();

    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                "[]",
                "{\"format\": 1}",
                "{\"format\": 1, \"values\": 3}",
                "{\"format\": 1, \"values\": {\"a\": {\"colour\": \"x\"}}}",
                "\0\0\0{\u00FF\u00FF"
            })
    void eachDamagedSettingsFileIsKept(String content) throws IOException {
        Path file = folder.resolve("a.json");
        for (String kept : List.of("a.json.damaged", "a.json.damaged2")) {
            Files.writeString(file, content);
            assertThat(warning(new SettingsFile(file)::read)).isEmpty();
            assertThat(Files.readString(folder.resolve(kept))).isEqualTo(content);
            assertThat(warnings.toString(UTF_8)).contains("is damaged", kept);
        }
    }

    @Test
    void anUnreadableSettingsFileIsLeftAlone() throws IOException {
        Path file = Files.createDirectory(folder.resolve("a.json"));
        warning(() -> {
            new SettingsFile(file).update(Map.of("a", "b"));
            return true;
        });
        assertThat(warnings.toString(UTF_8)).contains("cannot read " + file);
        assertThat(file).isEmptyDirectory();
    }

    @Test
    void aTableThatContainsItselfIsRefused() {
        List<Object> loop = new ArrayList<>();
        loop.add(loop);
        SettingsFile settings = new SettingsFile(folder.resolve("a.json"));
        settings.update(Map.of("kept", "yes"));
        assertThatThrownBy(() -> settings.update(Map.of("loop", loop))).hasMessageContaining("contains itself");
        assertThat(settings.read()).isEqualTo(Map.of("kept", "yes"));
    }

    @Test
    void aJournalIsOfferedOnlyOnceItsOwnerHasGone() throws IOException {
        Journal journal = Journal.start(folder, "orders");
        journal.write(new Draft(List.of(Map.of("state", "new"))));
        assertThat(Journal.orphans(folder, "orders")).isEmpty();
        journal.close();
        Files.writeString(journal.file(), Files.readString(journal.file()) + "{\"table\": [\"sta");

        assertThat(Journal.orphans(folder, "parts")).isEmpty();
        Journal orphan = Journal.orphans(folder, "orders").get(0);
        assertThat(orphan.read().draft().records()).containsExactly(Map.of("state", "new"));
        assertThat(orphan.read().damaged()).isEqualTo(1);
        assertThat(orphan.setAside()).content().contains("new");
        assertThat(Journal.orphans(folder, "orders")).isEmpty();
    }

    private <T> T warning(Supplier<T> work) {
        return Reports.printingTo(new PrintStream(warnings, true, UTF_8), work);
    }
}
