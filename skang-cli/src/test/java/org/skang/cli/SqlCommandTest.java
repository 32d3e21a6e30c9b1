package org.skang.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SqlCommandTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"shop.mv.db", "shop.sqlite"})
    void printsValuesUntouched(String name) throws IOException {
        Path db = folder.resolve(name);
        Path script = Files.writeString(folder.resolve("make.sql"), """
                create table t (id bigint, note varchar(20), x double precision, b blob, d date);
                insert into t values (363228830310334464, '=1,"é"', 0.30000000000000004, X'00ff', '2023-10-17'), (2, '', null, null, null);""");
        assertThat(Run.skang("sql", db, "--file", script, "--create")).isEqualTo(new Run(0, "", "2 rows changed\n"));
        assertThat(Run.skang(
                        "sql", db, "--locale", "de-DE", "select * from t order by id; select count(*) as n from t"))
                .isEqualTo(new Run(
                        0,
                        "id,note,x,b,d\n2,\"\",,,\n363228830310334464,\"=1,\"\"é\"\"\",0.30000000000000004,00ff,2023-10-17\n\nn\n2\n",
                        ""));
    }

    @Test
    void filesMayHaveOldLineEndsAndShoutedNames() throws IOException {
        Path db = Files.writeString(folder.resolve("DB.PROPERTIES"), "# Mine\rurl = jdbc:sqlite::memory:\r");
        Path script = Files.writeString(folder.resolve("old.sql"), "-- One\rselect 1 as a;\r");
        assertThat(Run.skang("sql", db, "--file", script)).isEqualTo(new Run(0, "a\n1\n", ""));
    }

    @Test
    void aMissingFileIsNotMade() {
        Run run = Run.skang("sql", folder.resolve("typo.sqlite"), "select 1");
        assertThat(run.status()).isEqualTo(1);
        assertThat(run.err()).contains("typo.sqlite", "no such file").hasLineCount(1);
        assertThat(folder).isEmptyDirectory();
    }

    @Test
    void aFailureTakesBackTheStatementsBeforeIt() {
        Path db = folder.resolve("a.sqlite");
        Run.skang("sql", db, "--create", "create table t (a int)");
        assertThat(Run.skang("sql", db, "insert into t values (1);\nselect nope from t"))
                .isEqualTo(new Run(1, "", "skang: line 2: no such column: nope\n"));
        assertThat(Run.skang("sql", db, "select * from t").out()).isEqualTo("a\n");
        assertThat(Run.skang("sql", db, "--debug", "nonsense").err()).contains("\tat org.skang");
    }

    @ParameterizedTest
    @ValueSource(strings = {"sql", "sql a.db", "sql a.db x --frob", "sql a.db x --locale 12", "sqll", "--frob"})
    void wrongUsage(String line) {
        Run run = Run.skang((Object[]) line.split(" ", -1));
        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).contains("--help");
    }
}
