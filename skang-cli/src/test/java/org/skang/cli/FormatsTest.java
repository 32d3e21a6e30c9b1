package org.skang.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.skang.format.DataRecord;
import org.skang.format.FileFormats;
import org.skang.format.FileTable;
import org.skang.format.ReadableFormat;
import org.skang.format.RecordScanner;
import org.skang.format.SourceFile;
import org.skang.format.WritableFormat;
import org.skang.transfer.TransferOptions;

/** How a format is chosen, and what the commands do for formats that only read or only write. */
class FormatsTest {
    private static final String NUT = "id,name\n1,Nut\n";

    @TempDir
    Path folder;

    private Path db;

    /** A binary format with several tables that cannot be written. Its signature is that of an old workbook and more. */
    public static final class Archive implements ReadableFormat {
        @Override
        public String name() {
            return "Archive";
        }

        @Override
        public List<String> extensions() {
            return List.of("arc");
        }

        @Override
        public byte[] signature() {
            return new byte[] {(byte) 0xD0, (byte) 0xCF, 0x11, (byte) 0xE0, 'A'};
        }

        @Override
        public List<FileTable> read(SourceFile file, TransferOptions options) {
            List<String> headers = List.of("id", "name");
            return List.of(
                    FileTable.of(List.of("code", "town", "zip"), records()).named("makers"),
                    FileTable.of(headers, records(row(1, "x", "=1+1"), row(2, 7L, DataRecord.Mark.ABSENT)))
                            .named("old")
                            .hidden(true),
                    FileTable.of(headers, records(row(1, 1L, "Nut"))).named("parts"),
                    FileTable.of(headers, visitor -> {
                                throw new UncheckedIOException(new IOException("page 3 is damaged"));
                            })
                            .named("torn")
                            .hidden(true));
        }

        private static RecordScanner records(DataRecord... rows) {
            return RecordScanner.of(List.of(rows));
        }

        private static DataRecord row(long line, Object... cells) {
            return DataRecord.of(line, cells);
        }
    }

    /** A text format that cannot be read, and holds two records. */
    public static final class Tally implements WritableFormat {
        @Override
        public String name() {
            return "Tally";
        }

        @Override
        public List<String> extensions() {
            return List.of("tally");
        }

        @Override
        public long maxRecords() {
            return 2;
        }

        @Override
        public void write(FileTable table, OutputStream out, TransferOptions options) throws IOException {
            out.write((table.name() + " from " + table.records().head(1).get(0).text(1) + ": ").getBytes(UTF_8));
            table.records().forEach(record -> out.write('|'));
        }
    }

    @BeforeEach
    void makeDatabase() {
        db = folder.resolve("shop.sqlite");
        Run.skang("sql", db, "--create", "create table part (id integer primary key, name text)");
    }

    @Test
    void helpAndDialogsListWhatEachCanDo() {
        assertThat(Run.skang("import", "--help").out()).contains("arc", "jsonl").doesNotContain("tally");
        assertThat(Run.skang("export", "--help").out())
                .contains("tally", "jsonl")
                .doesNotContain("arc");
        assertThat(FileFormats.readableExtensions())
                .contains("arc", "txt", "ndjson")
                .doesNotContain("tally");
        assertThat(FileFormats.writableExtensions())
                .containsExactly("tally", "csv", "tsv", "xlsx", "json", "jsonl", "pdf");
    }

    @Test
    void theVisibleTableThatFitsIsRead() throws IOException {
        assertThat(Run.skang("import", db, "part", archive()).err())
                .contains("Read the sheet 'parts', and not makers.", "1 inserted");
        assertThat(Run.skang("export", db, "part").out()).isEqualTo(NUT);
        assertThat(Run.skang("import", db, "part", archive(), "--sheet", "none").err())
                .contains("its sheets are makers, old, parts, torn");
    }

    @Test
    void rejectsOfAReadOnlyFormatAreSavedAsSafeCsv() throws IOException {
        assertThat(Run.skang("import", db, "part", archive(), "--sheet", "OLD", "--skip-bad")
                        .err())
                .contains("row 1, column id", "1 inserted");
        assertThat(folder.resolve("data.rejected.csv")).hasContent("id,name\nx,'=1+1\n");
    }

    @Test
    void aFailureToReadNamesTheFile() throws IOException {
        assertThat(Run.skang("import", db, "part", archive(), "--sheet", "torn"))
                .isEqualTo(new Run(1, "", "skang: Cannot read data.bin: page 3 is damaged\n"));
    }

    @Test
    void aFormatMayScanTwiceAndHaveALimit() throws IOException {
        Run.skang("sql", db, "insert into part values (1, 'Nut'), (2, 'Bolt')");
        Path file = folder.resolve("parts.TALLY");
        assertThat(Run.skang("export", db, "part", file).err()).startsWith("2 rows written");
        assertThat(file).hasContent("part from Nut: ||");

        Run.skang("sql", db, "insert into part values (3, 'Pin')");
        assertThat(script("parts:read():export 'parts.TALLY'").out()).contains("Tally holds at most 2 rows");
        assertThat(file).hasContent("part from Nut: ||");
    }

    @Test
    void whatAFormatCannotDoIsRefused() throws IOException {
        assertThat(Run.skang("export", db, "part", folder.resolve("a.arc")).err())
                .contains("must end in .tally, .csv, .tsv, .xlsx, .json, .jsonl or .pdf");
        assertThat(Run.skang("export", db, "part", "--format", "arc").err())
                .contains("'arc' is not a format that export writes; give tally, csv,");
        assertThat(Run.skang("import", db, "part", write("a.tally", NUT)).err())
                .contains("can be written and not read. Import reads Archive, CSV,");
        assertThat(Run.skang("import", db, "part", write("a.csv", NUT), "--format", "tally")
                        .err())
                .contains("'tally' is not a format that import reads");
        assertThat(Run.skang("import", db, "part", write("a.csv", "%PDF-1.7")).err())
                .contains("a.csv is a PDF");
    }

    @Test
    void contentDecidesWhereTheNameDoesNot() throws IOException {
        Run.skang("import", db, "part", write("a.dat", " [{\"id\": 1, \"name\": \"Nut\"}]"));
        Run.skang("export", db, "part", folder.resolve("book.csv"), "--format", "XLSX");
        assertThat(Files.readAllBytes(folder.resolve("book.csv"))).startsWith('P', 'K');
        for (Path file : List.of(folder.resolve("book.csv"), write("a.xlsx", NUT), write("a.txt", NUT))) {
            assertThat(Run.skang("import", db, "part", file).err())
                    .as("%s", file)
                    .contains("1 unchanged");
        }
        assertThat(Run.skang("import", db, "part", write("a.json", " \n")).err())
                .contains("a.json is empty");
    }

    @Test
    void aFormatCanBeNamed() throws IOException {
        Run.skang("import", db, "part", write("a.json", NUT), "--format", "csv");
        assertThat(Run.skang("export", db, "part", "--format", "jsonl").out())
                .isEqualTo("{\"id\":1,\"name\":\"Nut\"}\n");
        assertThat(script("""
                parts:export('b.csv', {format = 'json'})
                print(parts:import('b.csv', {format = 'json'}).unchanged .. ' unchanged')""").out()).contains("1 unchanged");
        assertThat(folder.resolve("b.csv")).content().startsWith("[");
    }

    @Test
    void rejectedJsonLinesKeepTheirText() throws IOException {
        Path file = write("a.ndjson", "{\"id\": 1}\n{oops}\n{\"name\": \"a\", \"id\": \"x\"}\n");
        assertThat(Run.skang("import", db, "part", file, "--skip-bad").err()).contains("2 rejected");
        Run.skang("import", db, "part", file, "--skip-bad");
        assertThat(folder.resolve("a.rejected.jsonl"))
                .hasContent("{oops}\n{\"id\":\"x\",\"name\":\"a\"}\n")
                .hasSameTextualContentAs(folder.resolve("a.rejected-2.jsonl"));
    }

    private Run script(String body) throws IOException {
        return Run.skang(
                "test",
                write("a.lua", "local parts = require('squeal').database('shop.sqlite'):getTable 'part'\n" + body));
    }

    private Path archive() throws IOException {
        return Files.write(folder.resolve("data.bin"), new Archive().signature());
    }

    private Path write(String name, String text) throws IOException {
        return Files.writeString(folder.resolve(name), text);
    }
}
