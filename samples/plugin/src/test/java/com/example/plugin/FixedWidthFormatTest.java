package com.example.plugin;

import static java.nio.charset.StandardCharsets.UTF_16;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.skang.format.FileFormats;
import org.skang.squeal.Address;
import org.skang.squeal.Database;
import org.skang.squeal.Transfer;
import org.skang.transfer.Outcome;
import org.skang.transfer.TransferException;
import org.skang.transfer.TransferOptions;

class FixedWidthFormatTest {
    private static final String PARTS = """
            id name       price   added
            -- ---------- ------- ----------
            1  Vis à bois 1234.50 2024-03-24
            2  '=𝄞        0.25
            3                     2023-11-25
            """;

    @TempDir
    Path folder;

    private Database database;

    @BeforeEach
    void makeTable() {
        database = Database.open(Address.parse("jdbc:h2:mem:"));
        database.execute("create table part (id int primary key, name varchar(20), price decimal(8,2), added date)");
    }

    @AfterEach
    void close() {
        database.close();
    }

    @Test
    void theFileDialogsOfferIt() {
        assertThat(FileFormats.readableExtensions()).contains("fwf", "csv");
        assertThat(FileFormats.writableExtensions()).contains("fwf", "csv");
    }

    @Test
    void anExportIsWhatWasImported() throws IOException {
        assertThat(importing(PARTS, new TransferOptions()).inserted()).isEqualTo(3);
        Path file = folder.resolve("out.fwf");
        assertThat(new Transfer().export(database.table("part"), file, new TransferOptions()))
                .isEqualTo(3);
        assertThat(Files.readString(file)).isEqualToIgnoringCase(PARTS);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "id name price\n-- ---- -----\n1  Nut  1234.5\n",
                "\uFEFFid name price\r\n-- ---- -----\r\n\r\n1  Nut  1234.5   \r\n   \r\n",
                "id\u00A0name\u00A0price\n--\u00A0----\u00A0-----\n1\u00A0\u00A0Nut\u00A0\u00A01234.5\u00A0",
                "Parts in stock\n\n  Price    Name  ID\n  -------  ----  --\n  1.234,5  Nut    1",
                "Parts\n-----\n\nid name price\n\n-- ---- -----\n1  Nut  1234.5\n\u001A",
                "--------------\nid name price\n-- ---- ------\n1  Nut  1234.5\n--------------\n"
            })
    void layoutsThatProgramsPrint(String text) throws IOException {
        importing(text, new TransferOptions());
        assertThat(csv()).endsWith("\n1,Nut,1234.50,\n").hasLineCount(2);
    }

    @Test
    void anyFileCanBeNamedAsFixedWidth() throws IOException {
        Path file = Files.writeString(folder.resolve("parts.txt"), PARTS, UTF_16);
        new Transfer().importFile(database.table("part"), file, new TransferOptions().format("fwf"));
        assertThat(csv()).contains("1,Vis à bois,1234.50,2024-03-24");
    }

    @Test
    void aShiftedLineIsRefusedAndNotCutInTwo() {
        assertThatThrownBy(
                        () -> importing("id name price\n-- ---- -----\n1  Washer 12\n2\tNut\n", new TransferOptions()))
                .isInstanceOf(TransferException.class)
                .hasMessageContainingAll("line 3: it has text outside the dashes", "line 4: it has a tab");
        assertThat(csv()).hasLineCount(1);
    }

    @Test
    void rejectedLinesAreSavedAndStayRejected() throws IOException {
        TransferOptions skipping = new TransferOptions().set(TransferOptions.Flag.SKIP_BAD, true);
        Outcome outcome = importing("id name price\n-- ---- -----\n1  Washer 12\n2  Nut  1\n3  Bolt free\n", skipping);
        assertThat(outcome.inserted()).isEqualTo(1);
        assertThat(outcome.rejectedFile())
                .hasFileName("parts.rejected.fwf")
                .hasContent("id name price\n-- ---- -----\n\t1  Washer 12\n3  Bolt free\n");
        assertThat(importing(Files.readString(outcome.rejectedFile()), skipping).rejected())
                .isEqualTo(2);
    }

    @Test
    void theHeaderMustHaveItsDashes() {
        assertThatThrownBy(() -> importing("\u001B[1mid\u001B[0m\n--\n", new TransferOptions()))
                .hasMessageContainingAll("line 1", "control character");
        assertThatThrownBy(() -> importing("id name\n1  Nut\n", new TransferOptions()))
                .hasMessage("parts.fwf has no line of dashes below its header");
        assertThatThrownBy(() -> importing("id name\n- ---\n", new TransferOptions()))
                .hasMessageStartingWith("parts.fwf, line 1: it has text outside the dashes");
    }

    @Test
    void aLineBreakIsRefusedAndTheOldFileStays() throws IOException {
        database.execute("insert into part (id, name) values (1, ?)", "two\nlines");
        Path file = Files.writeString(folder.resolve("out.fwf"), "old");
        assertThatThrownBy(() -> new Transfer().export(database.table("part"), file, new TransferOptions()))
                .hasMessageContainingAll("Row 1", "line breaks");
        assertThat(file).hasContent("old");
    }

    private Outcome importing(String text, TransferOptions options) throws IOException {
        Path file = Files.writeString(folder.resolve("parts.fwf"), text);
        return new Transfer().importFile(database.table("part"), file, options);
    }

    private String csv() {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        new Transfer().export(database.table("part"), out, new TransferOptions());
        return out.toString(StandardCharsets.UTF_8);
    }
}
