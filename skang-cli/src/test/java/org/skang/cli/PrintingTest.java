package org.skang.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.skang.cli.Run.skang;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.text.PDFTextStripper;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.skang.format.DataRecord;
import org.skang.format.FileTable;
import org.skang.format.RecordScanner;
import org.skang.report.internal.export.PdfFormat;
import org.skang.squeal.Database;
import org.skang.transfer.TransferOptions;

/** Print in windows, PDF exports and the Report dialog. */
class PrintingTest {
    @TempDir
    Path folder;

    @Test
    void previewsPassTheirFormTests() {
        Run run = skang("test", "src/test/resources/forms/printing_test.lua");
        assertThat(run.status()).as(run.out() + run.err()).isZero();
    }

    @Test
    void anExportHasCaptionsAndLinkNames() throws IOException {
        Path pdf = folder.resolve("pets.pdf");
        Run run = skang("export", create(), "pet's", pdf);
        assertThat(run.err()).startsWith("2 rows written");
        assertThat(text(Files.readAllBytes(pdf)))
                .containsSubsequence("Pet name", "{Rex}", "Łucja", "Tom", "Page 1 of 1");
    }

    @Test
    void plainRecordsCanBeWrittenToo() throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        RecordScanner records = RecordScanner.of(List.of(DataRecord.of(1, new Object[] {"Nut", 12L})));
        new PdfFormat()
                .write(FileTable.of(List.of("part", "count"), records).named("Stock"), out, new TransferOptions());
        assertThat(text(out.toByteArray())).containsSubsequence("Stock", "part", "count", "Nut", "12");
    }

    @Test
    void theDialogsScriptRunsAsItStands() throws IOException {
        Path script = folder.resolve("made.lua");
        Path driver = Files.writeString(folder.resolve("drive.lua"), """
                local squeal, ui = require 'squeal', require 'skang.test'
                ui.press(ui.open(squeal.database{file = [[%s]]}, "pet's"), 'ctrl R')
                local dialog = ui.windows()[2]
                ui.type(dialog.W.title, "'} os.exit(3) --")
                ui.choose(dialog.W.group, 'Owner')
                ui.answer [[%s]]
                ui.click(dialog.W.saveLua)
                """.formatted(create(), script));
        assertThat(skang("test", driver).err()).isEmpty();

        Path pdf = folder.resolve("made.pdf");
        assertThat(skang(script, pdf)).isEqualTo(new Run(0, "", ""));
        assertThat(text(Files.readAllBytes(pdf))).containsSubsequence("'} os.exit(3) --", "Owner: Łucja", "{Rex}");
    }

    @Test
    void theDialogsScriptHasNoPassword() throws IOException {
        Path driver = Files.writeString(folder.resolve("drive.lua"), """
                local ui, login = require 'skang.test', require 'skang.open.login'
                for _, request in ipairs{{place = 'jdbc:h2:mem:;USER=ann;PASSWORD=sesame'},
                    {place = 'jdbc:h2:mem:', user = 'ann', password = 'sesame'}} do
                  local db = login.open(request)
                  db:execute 'create table pet (id int primary key)'
                  ui.click(require('skang.open.reporter').open(db, 'pet', request).W.copyLua)
                  local text = ui.clipboard()
                  assert(text:find 'ann' and text:find 'DB_PASSWORD' and not text:find 'sesame', text)
                end
                """);
        Run run = skang("test", driver);
        assertThat(run.status()).as(run.out() + run.err()).isZero();
    }

    private Path create() {
        Path file = folder.resolve("pets.sqlite");
        try (Database database = Database.open("jdbc:sqlite:" + file)) {
            database.execute("""
                    create table owner (id int primary key, name varchar(20));
                    create table "pet's" (id int primary key, pet_name varchar(20), owner_id int references owner);
                    insert into owner values (7, 'Łucja');
                    insert into "pet's" values (1, '{Rex}', 7), (2, 'Tom', null)
                    """);
        }
        return file;
    }

    private static String text(byte[] pdf) throws IOException {
        try (PDDocument document = Loader.loadPDF(pdf)) {
            return new PDFTextStripper().getText(document);
        }
    }
}
