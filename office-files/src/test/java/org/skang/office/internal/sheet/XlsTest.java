package org.skang.office.internal.sheet;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import org.apache.poi.hssf.record.DateWindow1904Record;
import org.apache.poi.hssf.record.crypto.Biff8EncryptionKey;
import org.apache.poi.hssf.usermodel.HSSFCellStyle;
import org.apache.poi.hssf.usermodel.HSSFFormulaEvaluator;
import org.apache.poi.hssf.usermodel.HSSFSheet;
import org.apache.poi.hssf.usermodel.HSSFWorkbook;
import org.apache.poi.poifs.crypt.Decryptor;
import org.apache.poi.poifs.filesystem.POIFSFileSystem;
import org.apache.poi.ss.usermodel.Cell;
import org.apache.poi.ss.util.CellRangeAddress;
import org.apache.poi.ss.util.CellUtil;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class XlsTest {
    private final HSSFWorkbook book = new HSSFWorkbook();
    private final HSSFSheet other = book.createSheet("Other");
    private final HSSFSheet sheet = book.createSheet("Parts");

    @TempDir
    Path folder;

    XlsTest() {
        cell(0, 0).setCellValue("name");
    }

    @ParameterizedTest
    @CsvSource({
        "m/d/yy,45351,2024-02-29",
        "[h]:mm,1.5625,37:30:00",
        "00000-0000,21341234,02134-1234",
        "General,0.30000000000000004,0.3",
        "m/d/yy,60,!1900-02-29"
    })
    void numbersAreWhatTheSheetShows(String format, double stored, String wanted) throws IOException {
        number(format, stored);
        assertThat(read().rows()).containsExactly(wanted);
    }

    @Test
    void daysMayCountFrom1904() throws IOException {
        ((DateWindow1904Record) book.getInternalWorkbook().findFirstRecordBySid(DateWindow1904Record.sid))
                .setWindowing((short) 1);
        number("m/d/yy", 43889);
        assertThat(read().rows()).containsExactly("2024-02-29");
    }

    @Test
    void formulasNeedAStoredResult() throws IOException {
        List<String> formulas = List.of("1-1", "\"a\"&\"b\"", "1/0", "1=1");
        for (int i = 0; i < formulas.size(); i++) {
            cell(i + 1, 0).setCellFormula(formulas.get(i));
        }
        assertThat(read().rows()).hasSize(4).containsOnly("!=...");
        HSSFFormulaEvaluator.evaluateAllFormulaCells(book);
        assertThat(read().rows()).containsExactly("0", "ab", "!#DIV/0!", "true");
    }

    @Test
    void mergedCellsAndHiddenSheetsGetANote() throws IOException {
        other.createRow(0).createCell(0).setCellValue("secret");
        book.setSheetHidden(0, true);
        cell(0, 1).setCellValue("qty");
        cell(1, 0).setCellValue("Nut");
        cell(1, 1).setCellValue(1);
        cell(2, 1).setCellValue(2);
        sheet.addMergedRegion(CellRangeAddress.valueOf("A2:A3"));
        ReadSheet read = read();
        assertThat(read.rows()).containsExactly("Nut,1", "Nut,2");
        assertThat(read.notes())
                .anyMatch(note -> note.contains("A2:A3"))
                .anyMatch(note -> note.contains("hidden sheet Other"));
    }

    @Test
    void aHiddenSheetHasToBeAskedFor() {
        book.setSheetHidden(0, true);
        book.setSheetHidden(1, true);
        assertThatThrownBy(this::read).hasMessageContaining("only hidden sheets: Other, Parts");
    }

    @Test
    void onlyARealPasswordKeepsItShut() throws IOException {
        cell(1, 0).setCellValue("Nut");
        assertThat(ReadSheet.of(save(Decryptor.DEFAULT_PASSWORD)).rows()).containsExactly("Nut");
        assertThatThrownBy(() -> ReadSheet.of(save("secret"))).hasMessageContaining("has a password");
    }

    @ParameterizedTest
    @CsvSource({"EncryptedPackage,has a password", "WordDocument,text document", "Book,Excel 95", "Other,no workbook"})
    void otherOfficeFilesAreNamed(String stream, String kind) throws IOException {
        Path file = folder.resolve("a.xlsx");
        try (POIFSFileSystem container = new POIFSFileSystem();
                OutputStream out = Files.newOutputStream(file)) {
            container.createDocument(new ByteArrayInputStream(HexFormat.of().parseHex("0908080000050500")), stream);
            container.writeFilesystem(out);
        }
        assertThatThrownBy(() -> ReadSheet.of(file)).hasMessageContaining(kind);
    }

    @Test
    void aFileThatIsCutShortIsDamaged() throws IOException {
        Path file = save(null);
        Files.write(file, Arrays.copyOf(Files.readAllBytes(file), 1500));
        assertThatThrownBy(() -> ReadSheet.of(file)).hasMessageContaining("a.xls is damaged");
    }

    private void number(String format, double stored) {
        HSSFCellStyle style = book.createCellStyle();
        style.setDataFormat(book.createDataFormat().getFormat(format));
        cell(1, 0).setCellValue(stored);
        cell(1, 0).setCellStyle(style);
    }

    private Cell cell(int row, int column) {
        return CellUtil.getCell(CellUtil.getRow(row, sheet), column);
    }

    private ReadSheet read() throws IOException {
        return ReadSheet.of(save(null));
    }

    private Path save(@Nullable String password) throws IOException {
        Path file = folder.resolve("a.xls");
        Biff8EncryptionKey.setCurrentUserPassword(password);
        try (OutputStream out = Files.newOutputStream(file)) {
            book.write(out);
        } finally {
            Biff8EncryptionKey.setCurrentUserPassword(null);
        }
        return file;
    }
}
