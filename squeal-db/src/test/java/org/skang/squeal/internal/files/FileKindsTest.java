package org.skang.squeal.internal.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.skang.transfer.TransferOptions;

class FileKindsTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            <html><body><table>                                       | a web page
            <!-- report --> <TABLE border=1><tr>                      | a web page
            MIME-Version: 1.0                                         | a web page
            <?xml version="1.0"?><?mso-application progid="Excel.Sheet"?> | XML Spreadsheet 2003
            <?xml version="1.0"?><office:document>                    | a flat OpenDocument
            %PDF-1.7                                                  | a PDF
            """)
    void textOfAnotherKindIsNamed(String content, String kind) throws IOException {
        Path file = Files.writeString(folder.resolve("a.xlsx"), content);
        assertThatThrownBy(() -> notes(file)).hasMessageContaining(kind);
    }

    @ParameterizedTest
    @CsvSource({
        "xl/workbook.bin,.xlsb",
        "word/document.xml,text document",
        "Index/Document.iwa,Numbers",
        "a.csv,Unpack it"
    })
    void archivesOfAnotherKindAreNamed(String part, String kind) throws IOException {
        Path file = folder.resolve("a.xlsx");
        try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(file))) {
            zip.putNextEntry(new ZipEntry(part));
        }
        assertThatThrownBy(() -> notes(file)).hasMessageContaining(kind);
    }

    @Test
    void separatedTextIsReadAndNamed() throws IOException {
        assertThat(notes(Files.writeString(folder.resolve("a.xlsx"), "name,qty\nNut,1\n")))
                .singleElement()
                .asString()
                .endsWith("was read as CSV");
    }

    private static List<String> notes(Path file) {
        List<String> notes = new ArrayList<>();
        InputFile.open(file, new TransferOptions().notes(notes::add), name -> false)
                .close();
        return notes;
    }
}
