package org.skang.cli.forms;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.skang.cli.Main;

/** What was typed comes back after its process is killed. Each run is a process of its own. */
@EnabledOnOs(OS.LINUX)
@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class CrashTest {
    private static final String OPEN = """
            local skang, squeal, w, ui = require 'skang', require 'squeal', require 'widget', require 'skang.test'
            local db = squeal.database 'shop.sqlite'
            db:execute [[create table if not exists maker (id integer primary key, name text);
              create table if not exists tool (id integer primary key, name text, pin text, maker_id int references maker)]]
            local tools = db:getTable('tool'):read()
            ui.keepDrafts()
            local win = skang.window{'Tools', w.form{'name', w.password 'pin', 'maker_id'}, stuff = tools}
            """;
    private static final String TYPE = """
            ui.press(win, 'ctrl N')
            ui.type(win.W.pin, 'hush'); ui.type(win.W.name, 'Saw é'); ui.type(win.W.maker_id, 'Acm')
            print 'typed'
            ui.wait(100)""";

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void typingSurvives(boolean isKilled) throws Exception {
        Process first = start(TYPE);
        try {
            assertThat(first.inputReader(UTF_8).readLine()).isEqualTo("typed");
            // A signal to end needs no wait: the last keystrokes are written on the way out.
            while (isKilled && !journals().contains("Acm")) {
                Thread.sleep(20);
            }
            if (isKilled) {
                assertThat(run("print(#ui.dialogs())"))
                        .as("a second copy leaves it alone")
                        .isEqualTo("0\n");
                first.destroyForcibly();
            }
            first.destroy();
            first.waitFor();
        } finally {
            first.destroyForcibly();
        }
        assertThat(journals()).contains("Saw é").doesNotContain("hush");
        assertThat(run("ui.answer 'Not now'; print(ui.dialogs()[1], #tools)"))
                .contains("1 unsaved row in Tool")
                .endsWith("\t0\n");
        assertThat(run("""
                ui.answer 'Restore'
                print(ui.text(win.W.name), ui.text(win.W.maker_id), ui.text(win.W.pin))
                ui.type(win.W.maker_id, ''); ui.press(win, 'ctrl S')
                print(db:value 'select name from tool')""")).isEqualTo("Saw é\tAcm\t\nSaw é\n");
        assertThat(folder.resolve("drafts")).isEmptyDirectory();
    }

    @Test
    void discardingRemovesTheJournal() throws Exception {
        assertThat(
                        run(
                                "ui.press(win, 'ctrl N'); ui.type(win.W.name, 'Saw'); ui.wait(0.6); ui.answer 'Discard'; print(ui.close(win))"))
                .isEqualTo("true\n");
        assertThat(folder.resolve("drafts")).isEmptyDirectory();
    }

    @Test
    void rowsCommittedJustBeforeACrashAreNotOffered() throws Exception {
        killAt("skang.on(tools, 'afterWrite', stop); ui.press(win, 'ctrl S')");
        assertThat(run("print(#ui.dialogs(), #tools)")).isEqualTo("0\t2\n");
        assertThat(folder.resolve("drafts")).isEmptyDirectory();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "skang.on(tools, 'write', function() ui.wait(0.5); stop() end); ui.press(win, 'ctrl S')",
                "db:transaction(function() tools:write(); ui.wait(0.5); stop() end)"
            })
    void rowsNotYetCommittedComeBackAsTyped(String save) throws Exception {
        killAt("skang.on(tools, 'beforeWrite', function(tool) tool.name = tool.name .. '!' end); " + save);
        // Another program's row has taken the key that the first of them had been given.
        assertThat(run("""
      db:execute "insert into tool (name) values ('Awl')"
      ui.answer 'Restore'; ui.dialogs(); tools:write()
      print(db:value 'select group_concat(name) from tool')""")).isEqualTo("Awl,Saw,Saw\n");
    }

    /** Types two identical rows, and kills the process when the steps call {@code stop}. */
    private void killAt(String steps) throws Exception {
        Process process = start("""
      local function stop() print 'stopped'; io.read() end
      for _ = 1, 2 do ui.press(win, 'ctrl N'); ui.type(win.W.name, 'Saw') end
      ui.wait(0.6)
      """ + steps);
        try {
            assertThat(process.inputReader(UTF_8).readLine()).isEqualTo("stopped");
        } finally {
            process.toHandle().destroyForcibly();
            process.waitFor();
        }
        assertThat(journals()).contains("Saw");
    }

    private String journals() throws IOException {
        StringBuilder text = new StringBuilder();
        try (DirectoryStream<Path> files =
                Files.newDirectoryStream(Files.createDirectories(folder.resolve("drafts")), "*.journal")) {
            for (Path file : files) {
                text.append(Files.readString(file));
            }
        }
        return text.toString();
    }

    private String run(String steps) throws IOException {
        return new String(start(steps).getInputStream().readAllBytes(), UTF_8);
    }

    private Process start(String steps) throws IOException {
        Path script = Files.writeString(Files.createTempFile(folder, "run", ".lua"), OPEN + steps);
        ProcessBuilder builder = new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-XX:+UseSerialGC",
                "--enable-native-access=ALL-UNNAMED",
                "-Djava.awt.headless=true",
                "-Dorg.sqlite.tmpdir=" + folder,
                "-cp",
                System.getProperty("java.class.path"),
                Main.class.getName(),
                script.toString());
        builder.environment().put("SKANG_HOME", folder.toString());
        return builder.redirectErrorStream(true).start();
    }
}
