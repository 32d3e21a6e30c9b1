package org.skang.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.skang.cli.Run.skang;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** {@code skang open} and {@code skang new}. */
class OpenCommandTest {
    private static final String SCHEMA = """
            create table "Bob's ""Shop"" ]]" (id int primary key, "a\\b
            c" varchar(9), "end" int);
            create table shelf (id int primary key, shop_id int references "Bob's ""Shop"" ]]" (id));
            insert into "Bob's ""Shop"" ]]" values (1, 'x', 2)
            """;

    @TempDir
    Path folder;

    @Test
    void theWindowPassesItsFormTests() {
        Run run = skang("test", "src/test/resources/forms/open_test.lua");
        assertThat(run.status()).as(run.out() + run.err()).isZero();
    }

    @ParameterizedTest
    @ValueSource(strings = {"shop.mv.db", "shop.sqlite"})
    void lookingLeavesTheFileAsItWas(String name) throws IOException {
        Path file = create(name);
        byte[] before = Files.readAllBytes(file);
        Path picture = folder.resolve("open.png");

        assertThat(skang("open", file, "--screenshot", picture)).isEqualTo(new Run(0, "", ""));

        assertThat(picture).isNotEmptyFile();
        assertThat(file).hasBinaryContent(before);
        assertThat(folder.toFile().list()).containsExactlyInAnyOrder(name, "open.png");
    }

    @Test
    void aWrongFileOrTableIsOneLineAndMakesNothing() {
        Path picture = folder.resolve("open.png");
        Run noFile = skang("open", folder.resolve("none.sqlite"), "--screenshot", picture);
        assertThat(noFile.status()).isOne();
        assertThat(noFile.err()).contains("none.sqlite").hasLineCount(1);
        assertThat(folder).isEmptyDirectory();

        Run noTable = skang("open", create("shop.sqlite"), "shelv", "--screenshot", picture);
        assertThat(noTable.status()).isOne();
        assertThat(noTable.err().strip()).isEqualTo("skang: no table 'shelv' in the database; did you mean 'shelf'?");
    }

    @Test
    void readOnlyHoldsForTheConnectionItself() throws IOException {
        Path script = Files.writeString(folder.resolve("look.lua"), """
                local ui, login = require 'skang.test', require 'skang.open.login'
                local db = login.open{place = [[%s]], readOnly = true}
                local win = require('skang.open.browser').open(db, 'shop')
                assert(not ui.isUsable(win.W['end']) and not ui.isUsable(win.W.new))
                assert(select(2, pcall(db.execute, db, 'insert into shelf values (1, 1)')).kind == 'readOnly')
                """.formatted(create("shop.sqlite")));
        assertThat(skang("test", script).out()).endsWith("1 passed, 0 failed" + System.lineSeparator());
    }

    @Test
    void theNewScriptRunsWhateverThingsAreCalledAndSoDoItsExamples() throws IOException {
        Run printed = skang("new", create("shop.sqlite"), "Bob's \"Shop\" ]]");
        assertThat(printed.err()).isEmpty();
        assertThat(printed.out().lines()).hasSizeLessThan(40);

        Path script =
                Files.writeString(folder.resolve("shop.lua"), printed.out().replace("-- rows{", "rows{") + """
                local ui = require 'skang.test'
                ui.type(win.W['a\\\\b\\nc'], 'typed')
                ui.typeCell(win.W.shelf, 1, 'id', '7')
                ui.press(win, 'ctrl S')
                assert(ui.cell(win.W.grid, 1, 'summary') == 'No. 1')
                assert(db:value 'select shop_id from shelf where id = 7' == 1 and not rows:isDirty())
                """);
        Run run = skang("test", script);
        assertThat(run.status()).as(run.out()).isZero();
    }

    @Test
    void theNewScriptTakesItsPasswordFromTheEnvironment() {
        String url = "jdbc:h2:" + folder.resolve("locked") + ";PASSWORD=sesame;USER=ann";
        skang("sql", url, "create table vault (id int primary key)", "--create");

        assertThat(skang("new", url, "vault").out())
                .doesNotContain("sesame", "***")
                .contains("locked;USER=ann'", "password = os.getenv 'DB_PASSWORD'");
    }

    @Test
    void aTableThatCannotBeReadGetsNoScript() {
        Path file = folder.resolve("broken.sqlite");
        skang("sql", file, "--create", "create view overflow as select abs(-9223372036854775807 - 1) as n");

        Run run = skang("new", file, "overflow");
        assertThat(run.status()).isEqualTo(1);
        assertThat(run.out()).isEmpty();
    }

    private Path create(String name) {
        Path file = folder.resolve(name);
        Run made = skang("sql", file, SCHEMA, "--create");
        assertThat(made.status()).as(made.err()).isZero();
        return file;
    }
}
