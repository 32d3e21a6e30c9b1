package org.skang.lua;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.skang.internal.UserFiles;
import org.skang.lua.runtime.ScriptException;
import org.skang.module.UsageException;

class ModuleScriptsTest {
    private static final String OVEN = """
            local skang = require 'skang'
            local _M = skang.moduleBegin('oven', 'Ann', '2031 Ann', '1.2')
            skang.thingasm{'heat,t', 'Degrees', 180, max = 300}
            skang.thingasm('fan', 'Use the fan', false)
            function describe() return heat .. ' ' .. tostring(fan) end
            skang.moduleEnd(_M)
            """;

    @TempDir
    Path folder;

    @Test
    void aModuleOwnsItsGlobalsUntilItEnds() throws IOException {
        write("oven.lua", OVEN + "after = 'global'");
        Path main = write("main.lua", """
                local oven = require 'oven'
                oven.t = 90
                print(oven.describe(), oven._NAME, oven.AUTHOR, oven.COPYRIGHT, oven.VERSION)
                print(describe, heat, after, oven.after, oven.print)
                """);
        assertThat(Program.run(main)).isEqualTo("90 false\toven\tAnn\t2031 Ann\t1.2\nnil\tnil\tglobal\tnil\tnil\n");
    }

    @Test
    void aModuleMayLeaveTheGlobalsAlone() throws IOException {
        Path main = write("main.lua", """
                local skang = require 'skang'
                local M = skang.moduleBegin('bare', nil, nil, nil, nil, nil, false)
                skang.thingasm('size', 'Size', 1)
                loose = true
                skang.moduleEnd(M)
                print(M.size, size, M.loose, loose)
                """);
        assertThat(Program.run(main)).isEqualTo("1\tnil\tnil\ttrue\n");
    }

    @Test
    void twoModulesKeepAThingOfOneNameApart() throws IOException {
        write("oven.lua", OVEN);
        write("parts/grill.lua", OVEN.replace("'oven'", "'parts.grill'"));
        write("parts/grill.properties", "heat = 250");
        Path main = write("main.lua", """
                print(require('oven').describe(), require('parts.grill').describe(), arg[2], select('#', ...))
                """);
        assertThat(Program.run(main, "--oven.heat=20", "--fan")).isEqualTo("20 true\t250 true\t--fan\t2\n");
    }

    @ParameterizedTest
    @ValueSource(strings = {"oven.lua", "oven.skang"})
    void theSkinRunsOnceAfterTheOptions(String started) throws IOException {
        write("oven.lua", OVEN);
        write("oven.skang", "skang.thingasm('tray', 'Tray', 2) print(oven.describe(), _G.tray)");
        assertThat(Program.run(folder.resolve(started), "-t", "99")).isEqualTo("99 false\t2\n");
    }

    @Test
    void onlyTheMainModuleRunsItsSkin() throws IOException {
        Path oven = write("oven.lua", OVEN.replace("'1.2'", "'1.2', nil, 'print(oven.heat)'"));
        assertThat(Program.run(oven)).isEqualTo("180\n");
        assertThat(Program.run(write("main.lua", "require 'oven'"))).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"oven.lua", "oven.skang"})
    void helpIsMadeFromTheStuffAndEndsTheProgram(String started) throws IOException {
        write("oven.lua", OVEN);
        write("oven.skang", "print 'skin'");
        try (Program program = new Program("--help")) {
            program.host.onExit(status -> assertThat(status).isZero());
            assertThatThrownBy(() -> program.host.run(folder.resolve(started)))
                    .isInstanceOfSatisfying(
                            ScriptException.class,
                            e -> assertThat(e.isCancelled()).isTrue());
            assertThat(program.out()).isEqualTo("Usage: skang " + started + """
                     [options]

                    Options of oven:
                      --heat, -t NUMBER  Degrees (max 300; default 180)
                      --fan              Use the fan (default false)
                    """);
        }
    }

    @Test
    void aWrongOptionIsAUsageErrorWithNoScriptLine() throws IOException {
        Path oven = write("oven.lua", OVEN + "error 'went on'");
        assertThatThrownBy(() -> Program.run(oven, "--haet=1"))
                .isInstanceOf(UsageException.class)
                .hasMessage("unknown option --haet; did you mean --heat?");
        assertThatThrownBy(() -> Program.run(oven, "-t", "301"))
                .isInstanceOf(UsageException.class)
                .hasMessage("-t: Heat must be at most 300");
    }

    @Test
    void aMisspeltPropertyIsAWarningAndNoValueIsCode() throws IOException {
        Path oven = write("oven.lua", OVEN);
        write("oven.properties", "fann = yes");
        assertThat(Program.run(oven)).endsWith("properties:1: 'fann' is not a setting of oven; did you mean 'fan'?\n");
        write("oven.properties", "\nheat = 100 + 1");
        assertThatThrownBy(() -> Program.run(oven)).hasMessageEndingWith("oven.properties:2: Heat must be a number");
    }

    @Test
    void aJavaModuleIsRequiredAndConfiguredLikeAnyOther() throws IOException {
        write("counter.properties", "counter.step = 5");
        Path main = write("main.lua", """
                local counter = require 'counter'
                counter.notes.kept = 'kept'
                print(counter.after(1), counter.notes.kept, select(2, pcall(counter.after, 1.5)):match 'bad.*')
                """);
        assertThat(Program.run(main)).isEqualTo("6\tkept\tbad argument #1 to 'after' (integer expected, got number)\n");
        assertThat(Program.run(main, "--step", "9")).startsWith("10\t");
    }

    @Test
    void persistedTablesGrowFromRunToRunEvenIfTheScriptExits() throws IOException {
        Files.deleteIfExists(UserFiles.settings().resolve("modules/visits.json"));
        Path main = write("visits.lua", """
                local skang = require 'skang'
                local M = skang.moduleBegin 'visits'
                skang.thingasm{'list', default = {}, persist = true}
                skang.thingasm{'bag', types = 'any', default = {}, persist = true}
                skang.moduleEnd(M)
                table.insert(M.list, #M.list)
                table.insert(M.bag, {#M.bag})
                print(table.concat(M.list), M.bag[#M.bag][1])
                if arg[1] then os.exit(0) end
                """);
        assertThat(Program.run(main)).isEqualTo("0\t0\n");
        try (Program exiting = new Program("exit")) {
            assertThatThrownBy(() -> exiting.host.run(main)).isInstanceOf(ScriptException.class);
            assertThat(Program.run(main)).isEqualTo("012\t2\n");
        }
    }

    private Path write(String name, String text) throws IOException {
        Path file = folder.resolve(name);
        Files.createDirectories(file.getParent());
        return Files.writeString(file, text);
    }
}
