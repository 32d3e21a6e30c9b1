package org.skang.squeal.internal.files;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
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
import org.jspecify.annotations.Nullable;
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
            <c r='A2' s='1' t='d'><v>2024-02-29T00:00:00</v></c>  | 2024-02-29
            <c t='inlineStr'><is><t>a</t><rPh><t>b</t></rPh></is></c> | a
            <c r='A2'><f>1-1</f><v>0</v></c>                      | 0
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
                "<c r='A2'><f>1+1</f></c>",
                "<c r='A2'><f>1+1</f><v></v></c>",
                "<c r='A2' t='str'><f t='shared' si='0'/></c>"
            })
    void errorsAndMissingResultsAreNotValues(String cell) throws IOException {
        assertThat(first(workbook("", cell)).cell(0)).isInstanceOf(Unparsed.class);
    }

    @Test
    void aZeroThatStandsInForAResultIsNoValue() throws IOException {
        String asks = "/><calcPr fullCalcOnLoad='1'";
        assertThat(first(workbook(asks, "<c><f>1+1</f><v>0</v></c>")).cell(0)).isInstanceOf(Unparsed.class);
        assertThat(first(workbook(asks, "<c><f>1-1</f><v>0</v></c><c><f>1</f><v>1</v></c>"))
                        .text(0))
                .isEqualTo("0");
    }

    @Test
    void aCellWithNoAddressFollowsTheOneBefore() throws IOException {
        assertThat(read(sheet("a,b,c/x,y,z", "<row><c r='B3'><v>7</v></c><c><v>9</v></c></row>", ""), ""))
                .isEqualTo("a,b,c/x,y,z/,7,9");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            Name,Sales,/,Qty,Sum/Nut,a,b            | A1:A2 B1:C1       |     | Name,Sales Qty,Sales Sum/Nut,a,b
            Name,Sales,/,Qty,Sum/Nut,a,b            | A1:A2 B1:C1       | Qty | Name,Qty,Sales Sum/Nut,a,b
            ,In,,Out,/Name,Qty,Sum,Qty,Sum/N,a,b,c,d | B1:C1 D1:E1      | Qty | Name,In Qty,In Sum,Out Qty,Out Sum/N,a,b,c,d
            Name,Sum/,EUR/Nut,a                     | A1:A2             | Sum | Name,Sum/Nut,a
            Report/Name,Qty,Sum/Nut,a,b             | A1:C1             |     | Name,Qty,Sum/Nut,a,b
            Kind,Name/Metal,Nut/,Bolt/,/Wood,Peg    | A2:A4             |     | Kind,Name/Metal,Nut/Metal,Bolt/Wood,Peg
            Name,Qty,Sum/Nut,none,unseen            | B2:C2             |     | Name,Qty,Sum/Nut,none,
            """)
    void mergedCellsBecomePlainOnes(String rows, String merged, @Nullable String field, String wanted)
            throws IOException {
        assertThat(read(sheet(rows, "", merged), String.valueOf(field))).isEqualTo(wanted);
    }

    @Test
    void entitiesAndEndlessRowsAreRefused() throws IOException {
        assertThatThrownBy(() -> first(archive("", "<!DOCTYPE a [<!ENTITY b 'c'>]><worksheet/>")))
                .hasMessageContaining("DOCTYPE");
        assertThatThrownBy(() -> first(workbook("", "<c r='ZZZZZZZZ2'><v>1</v></c>")))
                .hasMessageContaining("16,384 columns");
        assertThatThrownBy(() -> first(workbook("", "<a>".repeat(300)))).hasMessageContaining("nested");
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

    /** The header and rows, spelt as {@link #sheet} takes them. */
    private static String read(Path file, String field) {
        try (InputFile input = InputFile.open(file, new TransferOptions().notes(note -> {}), field::equals)) {
            List<String> headers = input.source().headers();
            StringBuilder all = new StringBuilder(String.join(",", headers));
            for (DataRecord row : input.source().records().head(10)) {
                all.append(
                        IntStream.range(0, headers.size()).mapToObj(row::text).collect(joining(",", "/", "")));
            }
            return all.toString();
        }
    }

    /** Rows of texts between slashes, then more rows as XML, and the merged ranges. */
    private Path sheet(String rows, String more, String merged) throws IOException {
        String cells = rows.replaceAll("[^,/]+", "<is><t>$0<|t><|is>")
                .replace(",", "<|c><c t='inlineStr'>")
                .replace("/", "</c></row><row><c t='inlineStr'>")
                .replace('|', '/');
        return archive(
                "",
                "<worksheet><sheetData><row><c t='inlineStr'>" + cells + "</c></row>" + more
                        + "</sheetData><mergeCells>" + merged.replaceAll("\\S+", "<mergeCell ref='$0'/>")
                        + "</mergeCells></worksheet>");
    }

    private Path workbook(String settings, String cell) throws IOException {
        return archive(
                settings, "<worksheet><sheetData>" + HEADER + "<row r='2'>" + cell + "</row></sheetData></worksheet>");
    }

    private Path archive(String settings, String sheet) throws IOException {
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
                sheet);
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
