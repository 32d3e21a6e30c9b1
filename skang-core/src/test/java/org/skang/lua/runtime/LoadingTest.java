package org.skang.lua.runtime;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.luaj.vm2.LuaTable;
import org.luaj.vm2.LuaValue;

class LoadingTest {
    private final Script script = new Script();
    private final LuaRuntime runtime = script.runtime;

    @TempDir
    Path folder;

    @Test
    void runsAFileSavedOnWindowsWithAShebang() throws IOException {
        Path file = write("app.lua", "\uFEFF#!/usr/bin/env skang\r\nlocal s = [[a\r\nb]]\r\nerror(s)\r\n");
        LuaValue chunk = runtime.load(file, "é😀.lua", runtime.globals());
        assertThatThrownBy(() -> runtime.call(chunk, LuaValue.NONE)).hasMessage("é😀.lua:4: a\nb");
    }

    @Test
    void runsUtf16AndRefusesACodePageOnlyInStrings() throws IOException {
        Path file = folder.resolve("app.lua");
        script.runtime.globals().set("file", LuaText.of(file.toString()));
        Files.writeString(file, "\uFEFFreturn 'é😀'", StandardCharsets.UTF_16LE);
        assertThat(script.run("return dofile(file)")).isEqualTo("é😀");
        Files.writeString(file, "-- © Zoë\nreturn 'plain'", StandardCharsets.ISO_8859_1);
        assertThat(script.run("return dofile(file)")).isEqualTo("plain");
        Files.writeString(file, "\nreturn function() return 'Zoë' end", StandardCharsets.ISO_8859_1);
        assertThat(script.failure("dofile(file)"))
                .hasMessageEndingWith("app.lua:2: this is not UTF-8 text; save the file as UTF-8");
    }

    @Test
    void reportsAnUnreadableFile() {
        assertThatThrownBy(() -> runtime.load(folder.resolve("none.lua"), "none.lua", runtime.globals()))
                .isInstanceOf(ScriptException.class)
                .hasMessage("cannot open none.lua: No such file or directory");
    }

    @Test
    void requireLooksInSearchFoldersThenSearchers() throws IOException {
        Path plain = write("a?;b/plain.lua", "return {name = ..., file = file(), sum = 1234567.89 .. ''}");
        Path nested = write("a?;b/deep/nested/init.lua", "count = (count or 0) + 1");
        List<Path> loaded = new ArrayList<>();
        runtime.onFileLoaded(loaded::add);
        runtime.addSearchFolder(plain.getParent());
        runtime.addSearcher(name -> name.equals("none") ? Optional.empty() : Optional.of(script.load("return 'java'")));
        script.define(
                "file",
                args -> LuaText.of(runtime.currentFile().map(Path::toString).orElse("none")));

        assertThat(script.run("""
                local plain = require 'plain'
                require 'deep.nested'
                return plain.name, plain.sum, require 'deep.nested', count, require 'other', file(), plain.file
                """)).isEqualTo("plain 1234567.89 true 1 java none " + plain);
        assertThat(loaded).containsExactly(plain, nested);
        assertThat(script.failure("require 'none'"))
                .hasMessageStartingWith("test.lua:1: module 'none' not found:")
                .hasMessageContaining("a?;b/none.lua");
    }

    @Test
    void requireReportsABrokenModuleAndCanTryAgain() throws IOException {
        runtime.addSearchFolder(folder);
        write("broken.lua", "\nx = = 1");
        assertThat(script.failure("require 'broken'")).hasMessageEndingWith("broken.lua:2: unexpected symbol near '='");
        write("broken.lua", "require 'broken'");
        assertThat(script.failure("require 'broken'")).hasMessageEndingWith("required again while it is still loading");
        write("broken.lua", "return 'mended'");
        assertThat(script.run("return require 'broken'")).isEqualTo("mended");
    }

    @Test
    void filesMayHaveAnyName() throws IOException {
        assumeTrue("UTF-8".equals(System.getProperty("sun.jnu.encoding")), "needs a UTF-8 locale");
        Path home = Files.createDirectory(folder.resolve("é😀"));
        runtime.addSearchFolder(home);
        runtime.globals().set("name", LuaText.of(home.resolve("ü😀.lua").toString()));
        script.run("io.open(name, 'w'):write('return x or ', 12345678.91, ' .. \"😀\"'):close()");
        assertThat(home.resolve("ü😀.lua")).exists();
        assertThat(script.run("return require 'ü😀', dofile(name), loadfile(name, 't', {x = 1})(), os.remove(name)"))
                .isEqualTo("12345678.91😀 12345678.91😀 1 true");
    }

    @Test
    void luaJsOwnLoaderIsCorrectedToo() {
        LuaValue chunk = runtime.globals().load("return 12345678.91 .. ''");
        assertThat(runtime.toText(runtime.call(chunk, LuaValue.NONE).arg1())).isEqualTo("12345678.91");
    }

    @Test
    void setfenvChangesOneFunctionOnly() {
        assertThat(script.run("""
                x = 'global'
                local function a() return x end
                local function b() return x end
                local function usesNoGlobals() return function() return 1 end end
                local env = {x = 'own'}
                setfenv(a, env)
                setfenv(usesNoGlobals, env)
                return a(), b(), getfenv(usesNoGlobals()) == env, getfenv(0) == _G, getfenv(print) == _G
                """)).isEqualTo("own global true true true");
    }

    @Test
    void closuresKeepTheEnvironmentTheyWereMadeIn() {
        LuaTable module = new LuaTable();
        module.set("x", "module");
        script.define("enter", args -> {
            LuaValue old = runtime.environment(1);
            runtime.setEnvironment(1, args.arg1().isnil() ? module : args.arg1());
            return old;
        });
        assertThat(script.run("""
                x = 'global'
                local enter = enter
                local function before() return x end
                local old = enter()
                local function inside() return x end
                local seen = before()
                enter(old)
                return seen, inside(), x
                """)).isEqualTo("global module global");
        assertThat(runtime.environment(1)).isSameAs(runtime.globals());
    }

    private Path write(String name, String source) throws IOException {
        Path file = folder.resolve(name);
        Files.createDirectories(file.getParent());
        return Files.writeString(file, source);
    }
}
