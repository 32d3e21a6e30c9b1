package org.skang.module;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.skang.live.Reports;
import org.skang.thing.Parent;
import org.skang.value.Bytes;
import org.skang.value.Type;
import org.skang.value.Unparsed;

class PersistedTest {
    private static final Map<String, Object> VALUES = Map.ofEntries(
            Map.entry("name", "Zoë 😀"),
            Map.entry("open", true),
            Map.entry("ratio", 0.1),
            Map.entry("id", 9007199254740993L),
            Map.entry("price", new BigDecimal("1.50")),
            Map.entry("day", LocalDate.of(2031, 2, 3)),
            Map.entry("alarm", LocalTime.of(6, 30)),
            Map.entry("seen", OffsetDateTime.parse("2031-02-03T06:30:00.5+01:00")),
            Map.entry("key", Bytes.of(new byte[] {0, -1})),
            Map.entry("tags", List.of("a", 2L)),
            Map.entry("typed", new Unparsed("12x", "must be a whole number")),
            Map.entry("bins.top.count", 3L),
            Map.entry("window.width", 640L));

    private final ByteArrayOutputStream warnings = new ByteArrayOutputStream();

    @TempDir
    Path folder;

    private Path file;

    @BeforeEach
    void makeFolder() throws IOException {
        file = Files.createDirectory(folder.resolve("modules")).resolve("desk.json");
    }

    @Test
    void readsFormatOne() throws IOException {
        Files.copy(Path.of("src/test/resources/settings/format-1.json"), file);
        run(PersistedTest::hasEveryValue);
    }

    @Test
    void everyTypeComesBackExactly() {
        run(desk -> {
            desk.set("bins", Map.of("top", Map.of()));
            VALUES.forEach(desk::set);
        });
        run(PersistedTest::hasEveryValue);
    }

    @Test
    void savedValuesBeatPropertiesAndOptionsBeatBothButDoNotStick() throws IOException {
        Files.writeString(folder.resolve("desk.properties"), "name = from file");
        assertThat(name()).isEqualTo("from file");
        assertThat(file).doesNotExist();
        run(desk -> desk.set("name", "saved"));
        assertThat(name("--name", "option")).isEqualTo("option");
        assertThat(name()).isEqualTo("saved");
    }

    @Test
    void twoRunsAtOnceKeepEachOthersChanges() {
        run(first -> {
            run(second -> second.set("name", "second"));
            first.set("id", 1);
        });
        run(desk -> assertThat(List.of(desk.get("name"), desk.get("id"))).containsExactly("second", 1L));
    }

    @Test
    void aLoopOfChangesIsNotSavedAtEveryTurn() {
        AtomicInteger writes = new AtomicInteger();
        run(desk -> {
            for (int i = 0; i < 200; i++) {
                desk.set("name", "turn " + i);
                writes.addAndGet(name().equals("turn " + i) ? 1 : 0);
            }
        });
        assertThat(writes).hasValueBetween(1, 199);
        assertThat(name()).isEqualTo("turn 199");
    }

    @Test
    void readsAFileThatAPersonEdited() throws IOException {
        Files.writeString(file, "\uFEFF{\"values\": {\"price\": 2.50, // mine\r\n}, \"format\": 1}");
        run(desk -> assertThat(desk.get("price")).isEqualTo(new BigDecimal("2.50")));
    }

    @Test
    void oneBadValueCostsNoOther() throws IOException {
        Files.writeString(file, "{\"format\": 1, \"values\": {\"day\": {\"date\": \"3.2.31\"}, \"name\": \"kept\"}}");
        run(desk -> assertThat(desk.problems()).map(Object::toString).containsExactly("desk.day: Day must be a date"));
        assertThat(name()).isEqualTo("kept");
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "[]", "{\"format\": 1, \"values\": {\"name\": \"cut", "{\"values\": {}}"})
    void aDamagedFileIsSetAside(String content) throws IOException {
        Files.writeString(file, content);
        run(desk -> desk.set("name", "afresh"));
        assertThat(name()).isEqualTo("afresh");
        assertThat(file.resolveSibling("desk.json.damaged")).hasContent(content);
        assertThat(warnings.toString(UTF_8)).contains(file + " is damaged");
    }

    @Test
    void aFileFromALaterReleaseIsLeftAlone() throws IOException {
        String later = "{\"format\": 2, \"values\": [\"name\"]}";
        Files.writeString(file, later);
        run(desk -> desk.set("name", "lost"));
        assertThat(file).hasContent(later);
        assertThat(warnings.toString(UTF_8)).contains("is from a later release");
    }

    private static void hasEveryValue(Parent desk) {
        VALUES.forEach((path, value) -> assertThat(desk.get(path)).as(path).isEqualTo(value));
    }

    private Object name(String... arguments) {
        return run(desk -> {}, arguments).get("name");
    }

    private Parent run(Consumer<Parent> program, String... arguments) {
        Parent desk = new Parent("desk");
        desk.events().on("invalid", problem -> {});
        VALUES.forEach((name, value) -> {
            if (!name.contains(".")) {
                desk.declare(name, value instanceof List ? Type.LIST : Type.of(value))
                        .set("persist", true);
            }
        });
        desk.declare("bins", Type.KEYED).set("persist", true).declare("count", Type.INTEGER);
        desk.declare("window", Type.TABLE).declare("width", Type.INTEGER).set("persist", true);
        return Reports.printingTo(new PrintStream(warnings, true, UTF_8), () -> {
            try (Modules modules = new Modules(List.of(arguments), folder)) {
                modules.configure(desk, folder);
                program.accept(desk);
            }
            return desk;
        });
    }
}
