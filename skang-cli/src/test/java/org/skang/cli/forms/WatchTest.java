package org.skang.cli.forms;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.awt.EventQueue;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.List;
import javax.swing.JSplitPane;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.skang.widget.FormDriver;
import org.skang.widget.Widget;
import org.skang.widget.Window;
import org.skang.widget.lua.WatchedScript;

/** {@code skang --watch}, with the test in place of the timer that looks at the files. */
class WatchTest {
    private static final String CRATES = """
            local skang, squeal, w = require 'skang', require 'squeal', require 'widget'
            local db = squeal.database{url = '%s'}
            if #db:tables() == 0 then
              db:execute [[create table crate (id int primary key, name varchar(9), weight int);
                create table item (id int primary key, crate_id int references crate (id));
                insert into crate values (1, 'Ash', 5), (2, 'Elm', 6), (3, 'Oak', 7)]]
            end
            local crates = db:getTable('crate'):read()
            crates:detail('items', 'item')
            skang.window{require 'title', w.grid{}, w.form{}, w.grid 'items', stuff = crates}
            """;

    @TempDir
    Path folder;

    private final ByteArrayOutputStream printed = new ByteArrayOutputStream();
    private FormDriver ui;
    private WatchedScript watched;
    private long saves;

    @Test
    void aDraggedDividerStaysThroughABrokenSaveAndAGoodOne() throws Exception {
        watching("""
                local skang, w = require 'skang', require 'widget'
                skang.window{require 'title', width = 600, w.split{w.label 'Left', w.label 'Right'}}
                """, () -> {
            laidOutSplit().setDividerLocation(123);
            laidOutSplit();

            save("title.lua", "return (");
            assertThat(laidOutSplit().getDividerLocation()).isEqualTo(123);
            save("title.lua", "return 'Boxes'");
            assertThat(ui.text(window())).isEqualTo("Boxes");
            assertThat(laidOutSplit().getDividerLocation()).isEqualTo(123);
        });
    }

    @ParameterizedTest
    @ValueSource(strings = {"jdbc:h2:./crates", "jdbc:h2:mem:watched", "jdbc:sqlite:crates.db"})
    void savingAModuleKeepsTheRowTheOrderAndEveryEdit(String url) throws Exception {
        watching(CRATES.formatted(url), () -> {
            Window first = window();
            ui.typeCell(widget("grid"), 3, "id", "9");
            ui.sort(widget("grid"), "weight", false);
            ui.sort(widget("grid"), "weight", false);
            ui.select(widget("grid"), 1, 1);
            ui.typeCell(widget("items"), 0, "id", "4");
            ui.type(widget("weight"), "heavy");

            save("title.lua", "return 'Boxes'");

            assertThat(first.isClosed()).isTrue();
            assertThat(ui.text(window())).contains("Boxes");
            assertThat(ui.cell(widget("grid"), 0, "name")).isEqualTo("Oak");
            assertThat(ui.text(widget("name"))).isEqualTo("Elm");
            assertThat(ui.text(widget("weight"))).isEqualTo("heavy");
            assertThat(ui.focused(window())).isEqualTo(widget("weight"));
            ui.type(widget("weight"), "60");
            ui.press(window(), "ctrl S");

            save("title.lua", "return 'Cases'");

            assertThat(ui.text(window())).isEqualTo("Cases");
            assertThat(ui.text(widget("weight"))).isEqualTo("60");
            assertThat(ui.cell(widget("items"), 0, "id")).isEqualTo("4");
            assertThat(window().edited().get(0).size()).isEqualTo(4);
        });
    }

    @Test
    void aBrokenScriptLeavesTheOldWindowWorking() throws Exception {
        String script = CRATES.formatted("jdbc:h2:./crates");
        watching(script, () -> {
            Window first = window();
            ui.type(widget("name"), "Yew");
            for (String broken : List.of(
                    "",
                    script + "end",
                    script.replace("w.grid{}", "w.grid{columns = {'nome'}}"),
                    script + "error 'no'")) {
                save("app.lua", broken);
                assertThat(watched.windows()).containsExactly(first);
                assertThat(ui.text(widget("notice"))).startsWith("Not reloaded: ");
            }
            assertThat(ui.text(widget("notice"))).endsWith("app.lua:11: no");
            ui.press(first, "ctrl S");

            save("app.lua", script);

            assertThat(widget("notice")).isNull();
            assertThat(ui.text(window())).isEqualTo("Crates");
            assertThat(ui.text(widget("name"))).isEqualTo("Yew");
        });
    }

    @ParameterizedTest
    @ValueSource(strings = {"getTable('crate', {select = 'id, weight'})", "getTable('item')"})
    void aVersionWithNoPlaceForAnEditWaitsUntilThatIsSaved(String rows) throws Exception {
        String script = CRATES.formatted("jdbc:h2:./crates");
        watching(script, () -> {
            Window first = window();
            ui.type(widget("name"), "Yew");

            save(
                    "app.lua",
                    script.replace("getTable('crate')", rows)
                            .replace("crates:detail('items', 'item')", "print(db:value 'select max(name) from crate')")
                            .replace("w.grid 'items', ", ""));

            assertThat(ui.text(first.find("notice"))).contains("once they are saved or reverted");
            assertThat(ui.text(first.find("name"))).isEqualTo("Yew");
            ui.press(first, "ctrl S");
            printed.reset();
            watched.check();
            assertThat(first.isClosed()).isTrue();
            assertThat(printed.toString(UTF_8)).startsWith("Yew");
        });
    }

    @Test
    void thingsInMemoryKeepWhatWasTypedAndTakeNewDefaults() throws Exception {
        String script = """
                local skang, w, job = require 'skang', require 'widget', {}
                skang.thingasm{job, 'paper', default = 'A4'}
                job{'copies', default = 1}
                job{'remark'}
                job{'trays', types = 'Keyed'}
                skang.stuff(job, 'trays'){'size'}
                skang.window{'Job', w.form{'paper', 'copies', 'remark'}, w.grid 'trays', stuff = job}
                """;
        watching(script, () -> {
            ui.typeCell(widget("trays"), 0, "size", "Deep");
            ui.type(widget("copies"), "3");
            ui.type(widget("remark"), "Staple them");

            save("app.lua", script.replace("A4", "A5"));
            save(
                    "app.lua",
                    script.replace("A4", "A6").replace("job{'remark'}", "").replace(", 'remark'", ""));

            assertThat(ui.text(widget("paper"))).isEqualTo("A6");
            assertThat(ui.text(widget("copies"))).isEqualTo("3");
            assertThat(ui.cell(widget("trays"), 0, "size")).isEqualTo("Deep");
            assertThat(ui.text(widget("notice"))).contains("remark", "Staple them");
        });
    }

    private void watching(String script, Runnable steps) throws Exception {
        List<RuntimeException> failures = new ArrayList<>();
        PrintStream out = new PrintStream(printed, true, UTF_8);
        Files.writeString(folder.resolve("title.lua"), "return 'Crates'");
        EventQueue.invokeAndWait(() -> {
            try (FormDriver driver = new FormDriver(failures::add);
                    WatchedScript running = new WatchedScript(folder.resolve("app.lua"), List.of(), false, out, out)) {
                ui = driver;
                watched = running;
                save("app.lua", script);
                steps.run();
            }
        });
        assertThat(failures).isEmpty();
    }

    private void save(String name, String text) {
        try {
            Files.setLastModifiedTime(
                    Files.writeString(folder.resolve(name), text), FileTime.fromMillis(++saves * 10_000));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        // The first look sees the change, and the second that the editor has finished writing.
        watched.check();
        watched.check();
        ui.settle();
    }

    private Window window() {
        assertThat(watched.windows()).as(printed.toString(UTF_8)).hasSize(1);
        return watched.windows().get(0);
    }

    private Widget widget(String name) {
        return window().find(name);
    }

    private JSplitPane laidOutSplit() {
        window().screenshot(folder.resolve("window.png"));
        return Desktop.tree(window().embed())
                .filter(JSplitPane.class::isInstance)
                .map(JSplitPane.class::cast)
                .findFirst()
                .orElseThrow();
    }
}
