package org.skang.squeal.internal.files;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.skang.format.DataRecord;
import org.skang.transfer.AtomicFile;
import org.skang.transfer.TransferOptions;
import org.skang.value.Unparsed;

/** Workbooks are spelt out here as Excel writes them, so that the reader is not tested against our own writer alone. */
class WorkbookTest {
    private static final String TYPES = "application/vnd.openxmlformats-officedocument.spreadsheetml.";
    private static final String HEADER = "<row r='1'><c r='A1' t='s'><v>0</v></c></row>";

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            <c r='A2' s='1'><v>45351</v></c>                      | 2024-02-29
            <c r='A2' s='2'><v>45351.545138888891</v></c>         | 2024-02-29 13:05:00
            <c r='A2' s='3'><v>0.54513888888888895</v></c>        | 13:05:00
            <c r='A2' s='1'><v>59</v></c>                         | 1900-02-28
            <c r='A2' s='4'><v>123</v></c>                        | 00123
            <c r='A2' s='5'><v>19.989999999999998</v></c>         | 19.99
            <c r='A2'><f>0.1+0.2</f><v>0.30000000000000004</v></c> | 0.3
            <c r='A2' s='1'><f>TODAY()</f><v>45351</v></c>        | 2024-02-29
            <c r='A2' t='str'><f>B1</f><v>text</v></c>            | text
            <c r='A2' t='b'><v>1</v></c>                          | true
            <c r='A2' t='s'><v>1</v></c>                          | rich_x0041_
            """)
    void cellsAreWhatTheSheetShows(String cell, String shown) throws IOException {
        assertThat(first(workbook("", cell)).text(0)).isEqualTo(shown);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "<c r='A2' t='e'><v>#N/A</v></c>",
                "<c r='A2' t='e'><f>1/0</f><v>#DIV/0!</v></c>",
                "<c r='A2'><f>1+1</f></c>"
            })
    void errorsAndMissingResultsAreNotValues(String cell) throws IOException {
        assertThat(first(workbook("", cell)).cell(0)).isInstanceOf(Unparsed.class);
    }

    @Test
    void daysMayCountFrom1904() throws IOException {
        assertThat(first(workbook("date1904='1'", "<c r='A2' s='1'><v>43889</v></c>"))
                        .text(0))
                .isEqualTo("2024-02-29");
    }

    @Test
    void aWorkbookThatExplodesIsRefused() throws IOException {
        Path file = folder.resolve("bomb.xlsx");
        try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(file))) {
            zip.putNextEntry(new ZipEntry("xl/worksheets/sheet1.xml"));
            for (int megabyte = 0; megabyte < 65; megabyte++) {
                zip.write(new byte[1_000_000]);
            }
        }
        assertThatThrownBy(() -> first(file)).hasMessageContaining("200 times its size");
    }

    @Test
    void damageIsNamed() throws IOException {
        assertThatThrownBy(() -> first(workbook("", "<c r='A2'><v>9</c>"))).hasMessageContaining("a.xlsx is damaged");
        Path file = workbook("", "");
        Files.write(file, Arrays.copyOf(Files.readAllBytes(file), 300));
        assertThatThrownBy(() -> first(file)).hasMessageContaining("a.xlsx is damaged");
        Files.write(file, HexFormat.of().parseHex("d0cf11e0a1b11ae1"));
        assertThatThrownBy(() -> first(file)).hasMessageContaining("an .xls or .ods workbook");
    }

    @Test
    void whatASheetCannotHoldLeavesTheOldFile() throws IOException {
        Path file = Files.writeString(folder.resolve("out.xlsx"), "old");
        assertThatThrownBy(() -> AtomicFile.write(
                        file, out -> new XlsxOutput(out, "t", List.of("a")).write(List.of("x".repeat(40_000)))))
                .hasMessageContaining("32,767 characters");
        assertThatThrownBy(() -> AtomicFile.write(file, out -> {
                    XlsxOutput writer = new XlsxOutput(out, "t", List.of("a"));
                    IntStream.range(0, 1_048_576).forEach(row -> writer.write(List.of()));
                }))
                .hasMessageContaining("1,048,575 rows");
        assertThat(file).hasContent("old");
        assertThat(folder.toFile().list()).containsExactly("out.xlsx");
    }

    private static DataRecord first(Path file) {
        try (InputFile input = InputFile.open(file, new TransferOptions().notes(note -> {}), name -> false)) {
            return input.source().records().head(1).get(0);
        }
    }

    private Path workbook(String settings, String cell) throws IOException {
        Map<String, String> parts = Map.of(
                "[Content_Types].xml",
                "<Types><Override PartName='/xl/styles.xml' ContentType='" + TYPES + "styles+xml'/>"
                        + "<Override PartName='/xl/sharedStrings.xml' ContentType='" + TYPES
                        + "sharedStrings+xml'/></Types>",
                "xl/workbook.xml",
                "<workbook xmlns:r='http://schemas.openxmlformats.org/officeDocument/2006/relationships'><workbookPr "
                        + settings + "/><sheets><sheet name='One' sheetId='1' r:id='r1'/></sheets></workbook>",
                "xl/_rels/workbook.xml.rels",
                "<Relationships><Relationship Id='r1' Target='one.xml'/></Relationships>",
                "xl/styles.xml",
                "<styleSheet><numFmt numFmtId='164' formatCode='00000'/><numFmt numFmtId='165' formatCode='[Red]0.00 \"days\"'/>"
                        + "<cellXfs><xf numFmtId='0'/><xf numFmtId='14'/><xf numFmtId='22'/><xf numFmtId='20'/>"
                        + "<xf numFmtId='164'/><xf numFmtId='165'/></cellXfs></styleSheet>",
                "xl/sharedStrings.xml",
                "<sst><si><t>name</t></si><si><r><t>ri</t></r><r><t>ch_x005F_x0041_</t></r></si></sst>",
                "xl/one.xml",
                "<worksheet><sheetData>" + HEADER + "<row r='2'>" + cell + "</row></sheetData></worksheet>");
        Path file = folder.resolve("a.xlsx");
        try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(file))) {
            for (Map.Entry<String, String> part : parts.entrySet()) {
                zip.putNextEntry(new ZipEntry(part.getKey()));
                zip.write(part.getValue().getBytes(UTF_8));
            }
        }
        return file;
    }
}
