package org.skang.office.internal.sheet;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OdsTest {
    private static final String HEADER = "<table-row><table-cell><p>name</p></table-cell></table-row>";

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            o:value-type='float' o:value='4.567'                   | <p>4,57</p>        | 4.567
            o:value-type='float' o:value='1200'                    | <p>1.200 kg</p>    | 1200
            o:value-type='float' o:value='0'                       | <p>0.00</p>        | 0
            o:value-type='float' o:value='21341234'                | <p>02134-1234</p>  | 02134-1234
            o:value-type='float' o:value='123'                     | <p>00123</p>       | 00123
            o:value-type='percentage' o:value='0.15'               | <p>15%</p>         | 0.15
            o:value-type='date' o:date-value='2024-02-29'          | <p>29.2.24</p>     | 2024-02-29
            o:value-type='date' o:date-value='1850-01-02T03:04:05' | <p>x</p>           | 1850-01-02 03:04:05
            o:value-type='time' o:time-value='PT13H05M00S'         | <p>1 PM</p>        | 13:05:00
            o:value-type='time' o:time-value='PT37H30M00S'         | <p>37:30</p>       | 37:30:00
            o:value-type='boolean' o:boolean-value='true'          | <p>WAHR</p>        | true
            o:value-type='string'   | <annotation><p>no</p></annotation><p>a<s c='2'/><span>b</span>c</p> | a  bc
            formula='of:=1/0' o:value-type='string' o:string-value='' | <p>#DIV/0!</p>  | !#DIV/0!
            formula='of:=1+1'                                      | ``                 | !=1+1
            formula='of:=1-1' o:value-type='float' o:value='0'     | <p>0</p>           | 0
            """)
    void cellsAreWhatTheSheetShows(String attributes, String content, String wanted) throws IOException {
        assertThat(ReadSheet.of(book(HEADER + "<table-row><table-cell " + attributes + ">" + content
                                + "</table-cell></table-row>"))
                        .rows())
                .containsExactly(wanted);
    }

    @Test
    void repeatsAndMergesAreSpeltOut() throws IOException {
        ReadSheet read = ReadSheet.of(book("""
                <table-header-rows><table-row><table-cell><p>kind</p></table-cell><table-cell><p>a</p></table-cell>
                  <table-cell><p>b</p></table-cell></table-row></table-header-rows>
                <table-row><table-cell number-rows-spanned='3'><p>Metal</p></table-cell>
                  <table-cell number-columns-repeated='2'><p>x</p></table-cell></table-row>
                <table-row number-rows-repeated='2'><covered-table-cell/><table-cell><p>y</p></table-cell>
                  <table-cell number-columns-repeated='2000000000'/></table-row>
                <table-row number-rows-repeated='2000000000'><table-cell number-columns-repeated='16384'/></table-row>
                """));
        assertThat(read.rows()).containsExactly("Metal,x,x", "Metal,y", "Metal,y");
        assertThat(read.notes())
                .anyMatch(note -> note.contains("A2:A4"))
                .anyMatch(note -> note.contains("hidden sheet Secret"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            number-rows-repeated='1000000000' | ``                               | x                   | 200 times its size
            ``                                | number-columns-repeated='100000' | x                   | 16,384 columns
            ``                                | ``                               | <s c='2000000000'/> | cell longer than
            number-rows-repeated='-1'         | ``                               | x                   | is damaged
            """)
    void countsBeyondTheLimitsAreRefused(String row, String cell, String text, String cause) throws IOException {
        Path file = book(HEADER + "<table-row " + row + "><table-cell " + cell + "><p>" + text
                + "</p></table-cell></table-row>");
        assertThatThrownBy(() -> ReadSheet.of(file)).hasMessageContaining(cause);
    }

    @Test
    void theContentDecidesWhatAFileIs() throws IOException {
        assertThat(ReadSheet.of(Files.move(book(HEADER), folder.resolve("b.xlsx")))
                        .notes())
                .anyMatch(note -> note.endsWith("read as ODS"));
        assertThatThrownBy(() -> ReadSheet.of(archive("<document><body><text/></body></document>", "<manifest/>")))
                .hasMessageContaining("text document");
        assertThatThrownBy(() -> ReadSheet.of(archive("noise", "<manifest><encryption-data/></manifest>")))
                .hasMessageContaining("has a password");
        assertThatThrownBy(() -> ReadSheet.of(archive("<!DOCTYPE a [<!ENTITY b 'c'>]><a>&b;</a>", "<manifest/>")))
                .hasMessageContaining("DOCTYPE");
    }

    private Path book(String rows) throws IOException {
        return archive(
                "<document xmlns:o='urn:oasis:names:tc:opendocument:xmlns:office:1.0'>"
                        + "<style name='h'><table-properties display='false'/></style><body><spreadsheet>"
                        + "<table name='Secret' style-name='h'>" + HEADER + "</table><table name='One'>" + rows
                        + "</table></spreadsheet></body></document>",
                "<manifest/>");
    }

    private Path archive(String content, String manifest) throws IOException {
        Path file = folder.resolve("a.ods");
        try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(file))) {
            zip.putNextEntry(new ZipEntry("content.xml"));
            zip.write(content.getBytes(UTF_8));
            zip.putNextEntry(new ZipEntry("META-INF/manifest.xml"));
            zip.write(manifest.getBytes(UTF_8));
        }
        return file;
    }
}
