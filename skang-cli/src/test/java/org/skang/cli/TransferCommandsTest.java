package org.skang.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class TransferCommandsTest {
    private static final Path FORMS = Path.of("src/test/resources/saved");
    private static final String PARTS = """
            id,name,unit_price,added,in_stock,maker_id
            1,Vis à bois,1234.50,2024-03-04,true,2
            2,"Nut, ""wing""\",0.25,2023-11-25,false,1
            3,Bolt,,,true,
            """;

    @TempDir
    Path folder;

    private Path db;

    @BeforeEach
    void makeDatabase() {
        db = folder.resolve("shop.sqlite");
        Run.skang("sql", db, "--create", """
                create table maker (id integer primary key, name text);
                insert into maker values (1, 'Acme'), (2, 'Zenith');
                create table part (id integer primary key, name text not null, unit_price decimal(8,2), added date,
                  in_stock boolean, maker_id integer references maker)""");
    }

    static Stream<Path> forms() throws IOException {
        try (Stream<Path> files = Files.list(FORMS)) {
            return files.sorted().toList().stream();
        }
    }

    @ParameterizedTest
    @MethodSource("forms")
    void everyFormGivesTheSameRows(Path file) {
        Run imported = Run.skang("import", db, "part", file);
        assertThat(imported.err()).endsWith("part: 3 inserted, 0 updated, 0 deleted, 0 unchanged\n");
        assertThat(Run.skang("export", db, "part")).isEqualTo(new Run(0, PARTS, ""));
    }

    @Test
    void aFailureLeavesNoNewDatabase() throws IOException {
        Path repeats = write("id,name\n1,Nut\n1,Bolt\n");
        Path empty = Files.createDirectory(folder.resolve("empty"));
        for (String name : new String[] {"new.sqlite", "new.mv.db"}) {
            Path made = empty.resolve(name);
            assertThat(Run.skang("sync", db, made, "missing", "--create").status())
                    .isEqualTo(1);
            assertThat(Run.skang("import", made, "part", repeats, "--create", "--key", "id")
                            .status())
                    .isEqualTo(1);
            assertThat(empty).isEmptyDirectory();
        }
    }

    @Test
    void ambiguityAsksForALocale() throws IOException {
        Path file = write("name,added,unit_price\nNut,03/04/2024,\"1,234\"\n");
        Run refused = Run.skang("import", db, "part", file);
        assertThat(refused.status()).isEqualTo(1);
        assertThat(refused.err()).contains("line 2, column added, value \"03/04/2024\"", "1234 or 1.234", "--locale");
        Run.skang("import", db, "part", file, "--locale", "en-GB");
        assertThat(Run.skang("export", db, "part").out()).contains("1,Nut,1234.00,2024-04-03");
    }

    @Test
    void optionsSettleWhereTheHeaderIs() throws IOException {
        Path file = write("71,Cog\n72,Pin\n");
        assertThat(Run.skang("import", db, "part", file).err()).contains("seems to have no header", "--no-header");
        assertThat(Run.skang("import", db, "part", file, "--no-header").err()).contains("go to id, name", "2 inserted");
        assertThat(Run.skang("import", db, "part", file, "--no-header", "--header", "1")
                        .err())
                .contains("not both");
        assertThat(Run.skang("import", db, "part", write("id,name\nid,name\n73,Tack\n"), "--header", "2")
                        .err())
                .contains("1 inserted");
        assertThat(Run.skang("export", db, "part").out()).contains("71,Cog", "72,Pin", "73,Tack");
    }

    @Test
    void columnsThatAreLeftOutAreNamed() throws IOException {
        Run run = Run.skang("import", db, "part", write("Title,colour\nNut,red\n"), "--column", "Title=name");
        assertThat(run.err()).contains("no column 'colour'", "1 inserted");
        assertThat(Run.skang("import", db, "part", write("kind,colour\nNut,red\n"))
                        .err())
                .contains("No column of in.csv");
        assertThat(Run.skang("import", db, "part", write("name,Name\nNut,Bolt\n"))
                        .err())
                .contains("no column 'Name'");
        assertThat(Run.skang("import", db, "part", write("name,name\nNut,Bolt\n"))
                        .err())
                .contains("would both fill name");
    }

    @Test
    void badRowsAreSavedBesideTheFile() throws IOException {
        Run run = Run.skang("import", db, "part", write("id;name\n1;Nut\nx;Bolt\n"), "--skip-bad");
        assertThat(run.status()).isZero();
        assertThat(run.err()).contains("line 3", "in.rejected.csv", "1 inserted", "1 rejected");
        assertThat(folder.resolve("in.rejected.csv")).hasContent("id;name\nx;Bolt\n");
    }

    @Test
    void createKeepsCodes() throws IOException {
        String text = "id,zip,card,price,day,note\n1,00123,12345678901234567890,1.50,2024-02-29,\"\"\n2,4,5,2.25,,x\n";
        Path fresh = folder.resolve("new.mv.db");
        Path file = write(text);
        assertThat(Run.skang("import", fresh, "t", file, "--create", "--dry-run")
                        .out())
                .contains("2 inserted");
        assertThat(fresh).doesNotExist();
        assertThat(Run.skang("import", fresh, "t", file, "--create").err())
                .contains("id integer key, zip string, card string, price decimal, day date, note string");
        assertThat(Run.skang("export", fresh, "t").out()).isEqualTo(text);
        assertThat(Run.skang("import", fresh, "t", file, "--create").err()).contains("2 unchanged");
    }

    @Test
    void formulasStayText() {
        Run.skang("sql", db, "insert into part (name, unit_price) values ('=1+1', -2)");
        Run guarded = Run.skang("export", db, "part");
        assertThat(guarded.out()).contains("1,'=1+1,-2.00");
        assertThat(guarded.err()).contains("apostrophe", "--raw");
        assertThat(Run.skang("export", db, "part", "--raw").out()).contains("1,=1+1,-2.00");
    }

    @Test
    void syncPrintsItsCounts() {
        Path copy = folder.resolve("copy.mv.db");
        assertThat(Run.skang("sync", db, copy).status()).isEqualTo(1);
        assertThat(Run.skang("sync", db, copy, "maker", "--create", "--dry-run").out())
                .isEqualTo("maker: 2 inserted, 0 updated, 0 deleted, 0 unchanged (dry run)\n");
        assertThat(Run.skang("sync", db, copy, "--create").status()).isZero();
        assertThat(Run.skang("sync", db, copy).err()).contains("no changes");
    }

    @Test
    void wrongUsageIsTold() throws IOException {
        assertThat(Run.skang("import", db, "part").status()).isEqualTo(2);
        assertThat(Run.skang("import", db, "part", write("name\nx\n"), "--encoding", "klingon")
                        .status())
                .isEqualTo(2);
        assertThat(Run.skang("sync", db, db).status()).isEqualTo(2);
        assertThat(Run.skang("export", db, "prat").err()).contains("did you mean 'part'");
    }

    @Test
    void windowsImportAndExport() throws IOException {
        Path script = Files.copy(FORMS.resolveSibling("files_test.lua"), folder.resolve("files_test.lua"));
        Run run = Run.skang("test", script);
        assertThat(run.out() + run.err()).contains("6 passed, 0 failed");
    }

    private Path write(String text) throws IOException {
        return Files.writeString(folder.resolve("in.csv"), text);
    }
}
