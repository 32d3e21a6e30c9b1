package org.skang.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The annotation files for editors describe the libraries as they are. */
class LuaTypesTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"skang", "squeal", "widget", "skang.report", "skang.test"})
    void aLibraryHasExactlyItsAnnotatedMembers(String library) throws IOException {
        assertThat(printed("for name in pairs(require '" + library + "') do print(name) end"))
                .containsExactlyInAnyOrderElementsOf(annotated(library, library, ""));
    }

    @ParameterizedTest
    @CsvSource({
        "squeal, squeal.Database, db",
        "squeal, squeal.Rows, rows",
        "skang, skang.Parent, rows:add{}",
        "widget, widget.Widget, w.edit 'a'",
        "widget, widget.Container, w.row{}",
        "widget, widget.Window, skang.window{}"
    })
    void annotatedMethodsExist(String library, String type, String instance) throws IOException {
        List<String> methods = annotated(library, type, "fun\\(self");
        assertThat(printed("""
                local skang, w, db = require 'skang', require 'widget', require('squeal').database 'jdbc:h2:mem:'
                db:execute 'create table t (id int primary key)'
                local rows = db:getTable 't'
                local instance = %s
                for name in ('%s'):gmatch '%%S+' do if type(instance[name]) == 'function' then print(name) end end""".formatted(instance, String.join(" ", methods))))
                .isNotEmpty()
                .isEqualTo(methods);
    }

    private static List<String> annotated(String library, String type, String kind) throws IOException {
        String file = Files.readString(Path.of("../lua-types", library.replace('.', '/') + ".lua"));
        return ManualTest.found(
                "---@field (\\w+) " + kind,
                ManualTest.found("---@class " + Pattern.quote(type) + "(?::.*)?\\R((?:---.*\\R)+)", file)
                        .get(0));
    }

    private List<String> printed(String script) throws IOException {
        Run run = Run.skang("test", Files.writeString(folder.resolve("list.lua"), script));
        assertThat(run.status()).as(run.out() + run.err()).isZero();
        return run.out().lines().filter(line -> !line.contains(" ")).toList();
    }
}
