package org.skang.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What a beginner gets wrong is named, with its line. */
class MistakesTest {
    private static final String START = """
            local skang, squeal = require 'skang', require 'squeal'
            local db = squeal.database 'jdbc:h2:mem:'
            db:execute 'create table member (id int primary key, email varchar(20))'
            db:execute 'create table loan (id int primary key, member_id int references member)'
            local m = db:getTable('member'):read(); m:detail('loans', 'loan')
            """;
    private static final String WIDGETS = "local w = require 'widget'; ";

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            m{'emial', label = 'E-mail'}                   | which 'member' does not save; did you mean 'email'?
            m{'email', requried = true}                    | did you mean 'required'?
            m{'email', readOnly = true}                    | did you mean 'isReadOnly'?
            m:stuff().isvalid = print                      | did you mean 'isValid'?
            m{'email', isValid = function(v) return v end} | isValid gets the Stuff first
            m.isValid = print                              | rows:stuff().isValid =
            skang.on(m, 'beforeSave', print)               | did you mean 'beforeWrite'?
            m:save()                                       | did you mean 'write'?
            m:sum 'email'                                  | 'email' is a string, and has no sum
            for row in m do end                            | ipairs(rows)
            db:getTable('tables', 'loan')                  | is a method of db
            squeal:database 'shop'                         | call it with a dot: squeal.database
            skang.alret 'x'                                | did you mean 'alert'?
            m{'email', isValid = function() end}; m:add{id = 1, email = 'x'} | A rule returned nothing
            """)
    void inRows(String mistake, String message) throws IOException {
        assertThat(Run.skang(script(mistake)).err()).contains("slip.lua:6: ").contains(message);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            w.from{}                                       | did you mean 'form'?
            w:form{'email'}                                | call it with a dot: widget.form
            skang.window{w.grid{}}                         | the grid is bound to nothing
            skang.window{w.form{'email'}}.stuff = 'member' | the form is bound to nothing
            skang.window{w.grid 'loan', stuff = m}         | did you mean 'loans'?
            skang.window{w.toolbar{'sav'}, stuff = m}      | did you mean the command 'save'?
            skang.window{}.titel = 'x'                     | did you mean 'title'?
            """)
    void inWindows(String mistake, String message) throws IOException {
        Run run = Run.skang("--screenshot", folder.resolve("slip.png"), script(WIDGETS + mistake));
        assertThat(run.err()).contains("slip.lua:6: ").contains(message);
    }

    @Test
    void whatIsMeantGetsNoWarning() throws IOException {
        Run run = Run.skang("--screenshot", folder.resolve("slip.png"), script(WIDGETS + """
                m{'email2', types = 'string', colour = 'red'}; skang.on(m, 'archived', print); assert(not w.sundial)
                local win = skang.window{w.toolbar{'tools'}, w.grid 'people', w.form{}}
                win.stuff, win.mine = m, 1"""));
        assertThat(run).isEqualTo(new Run(0, "", ""));
    }

    @Test
    void aForgottenWriteIsMentioned() throws IOException {
        assertThat(Run.skang(script("m:add{id = 1}")).err()).contains("changes to 'member' were not saved");
        assertThat(Run.skang(script("m:add{id = 1}; m:write()")).err()).isEmpty();
    }

    @Test
    void aScreenshotNeverReplacesAnotherKindOfFile() throws IOException {
        Path precious = Files.writeString(folder.resolve("mine.lua"), "-- a week of work");
        Run run = Run.skang("--screenshot", precious, script("skang.window{}"));
        assertThat(run.status()).isEqualTo(1);
        assertThat(run.err()).contains("is not a .png file");
        assertThat(precious).hasContent("-- a week of work");
    }

    @Test
    void aWrongCommandLineNamesTheRightOne() throws IOException {
        script("");
        assertThat(Run.skang(folder.resolve("slip")).err()).contains("slip.lua'?");
        assertThat(Run.skang("shop.mv.db").err()).contains("use skang open");
        assertThat(Run.skang("schema.sql").err()).contains("--file schema.sql");
        assertThat(Run.skang("sql", "jdbc:h2:mem:", "schema.sql").err()).contains("--file schema.sql");
    }

    private Path script(String lastLine) throws IOException {
        return Files.writeString(folder.resolve("slip.lua"), START + lastLine);
    }
}
