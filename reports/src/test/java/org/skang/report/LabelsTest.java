package org.skang.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.awt.geom.Rectangle2D;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.text.PDFTextStripperByArea;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Labels are read back from where the sheet has them. */
class LabelsTest {
    private static final double MM = 72 / 25.4;
    private static final LabelSheet ADDRESS = LabelSheet.named("L7160");

    /** Published margins and pitches, which the sheets are not made from. */
    @ParameterizedTest
    @CsvSource({
        "L7159, 6.46, 13.06, 66.54, 33.86", "L7160, 7.20, 15.15, 66.04, 38.10", "L7161, 7.21, 8.82, 66.04, 46.56",
        "L7162, 4.67, 13.02, 101.6, 33.87", "l7163, 4.67, 15.15, 101.6, 38.10", "7164, 7.21, 4.57, 66.04, 71.97",
        "L7165, 4.67, 13.04, 101.6, 67.73", "L7166, 4.67, 8.81, 101.6, 93.13", "L7167, 5.20, 3.98, 199.6, 289.05",
        "L7168, 5.20, 4.97, 199.6, 143.53", "L7169, 4.63, 9.50, 101.64, 139", "L7173, 4.67, 6.00, 101.6, 57",
        "L7651, 4.67, 10.90, 40.64, 21.17", "L7654, 9.75, 21.43, 48.26, 25.4", "3475, 0, 4.43, 70, 36",
        "Avery 5160, 4.78, 12.7, 69.85, 25.4", "5161, 3.96, 12.7, 106.36, 25.4", "5162, 3.96, 21.17, 106.36, 33.87",
        "5163, 3.96, 12.7, 106.36, 50.8", "5164, 3.96, 12.7, 106.36, 84.67", "5167, 7.14, 12.7, 52.4, 12.7",
        "5371, 19.05, 12.7, 88.9, 50.8", "5395, 17.48, 14.82, 95.25, 63.5", "3474, 0, 0, 70, 37.1"
    })
    void sheetsHaveTheirPublishedMeasures(String code, double left, double top, double across, double down) {
        LabelSheet sheet = LabelSheet.named(code);

        assertThat(new double[] {
                    sheet.left(), sheet.top(), sheet.width() + sheet.columnGap(), sheet.height() + sheet.rowGap()
                })
                .containsExactly(new double[] {left, top, across, down}, within(0.11));
    }

    @Test
    void everySheetFillsOnePageExactly() throws IOException {
        for (String code : LabelSheet.codes().stream()
                .filter(c -> !c.matches("[J8].*|52.*"))
                .toList()) {
            LabelSheet sheet = LabelSheet.named(code);
            List<String> labels = read(
                    sheet,
                    "for i = 1, " + sheet.count() + " do items[i] = {name = 'No. ' .. i} end"
                            + " return report.labels{rows = items, sheet = '" + code + "', text = '{name}\\nEnd'}");

            assertThat(labels).as(code).hasSize(sheet.count());
            for (int i = 0; i < sheet.count(); i++) {
                assertThat(labels.get(i)).as(code).isEqualTo("No. " + (i + 1) + "\nEnd");
            }
        }
    }

    @Test
    void theyStartAtAnyLabelAndRunOnToTheNextSheet() throws IOException {
        List<String> labels = read(ADDRESS, """
                items.a = {name = 'A'}
                items.b = {name = 'B'}
                return report.labels{rows = items, sheet = 'L7160', text = '{name}', start = 19, copies = 2}
                """);

        assertThat(labels).hasSize(42);
        assertThat(labels.subList(17, 23)).containsExactly("", "A", "A", "B", "B", "");
        assertThat(String.join("", labels)).isEqualTo("AABB");
    }

    @ParameterizedTest
    @CsvSource(
            quoteCharacter = '"',
            value = {"'count'", "function(item) return item.count end"})
    void aRowMaySayHowManyItGets(String copies) throws IOException {
        assertThat(read(ADDRESS, """
                items.a = {name = 'A', count = 3}
                items.b = {name = 'B', count = 0}
                items.c = {name = 'C'}
                items.d = {name = 'D', count = 1}
                return report.labels{rows = items, sheet = 'L7160', text = '{name}', copies =\s""" + copies + "}")).startsWith("A", "A", "A", "D", "");
    }

    @Test
    void emptyFieldsCloseUp() throws IOException {
        assertThat(read(ADDRESS, """
                items.a = {name = '<b>{city}', state = 'NY', code = '10001'}
                items.b = {name = 'B', street = 'Flat 1,\\n\\nHigh St', city = 'York'}
                return report.labels{rows = items, sheet = 'L7160', text = '{name}\\n{street}\\n{city}, {state} {code}'}
                """)).startsWith("<b>{city}\nNY 10001", "B\nFlat 1,\nHigh St\nYork");
    }

    @Test
    void whatIsTooLongShrinksAndKeepsItsWordsWhole() throws IOException {
        List<String> labels = read(ADDRESS, """
                items.a = {name = ('line\\n'):rep(10) .. 'last'}
                items.b = {name = 'Llanfairpwllgwyngyllgogerychwyrndrobwllllantysilio'}
                return report.labels{rows = items, sheet = 'L7160', text = '{name}'}
                """);

        assertThat(labels)
                .startsWith("line\n".repeat(10) + "last", "Llanfairpwllgwyngyllgogerychwyrndrobwllllantysilio", "", "");
    }

    @Test
    void aGridOfOnesOwn() throws IOException {
        LabelSheet sheet = new LabelSheet(Paper.A5, 2, 2, 30, 10, 40, 50, 7, 90);

        assertThat(read(sheet, """
                for i = 1, 3 do items[i] = {name = 'N' .. i} end
                return report.labels{rows = items, text = '{name}', outline = true, sheet = {paper = 'A5',
                  columns = 2, rows = 2, width = 30, height = 10, columnGap = 40, rowGap = 50, left = 7, top = 90}}
                """)).containsExactly("N1", "N2", "N3", "");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            sheet = '5167', text = ('{name}\\n'):rep(9)                 | Ada
            sheet = '5167', text = ('{name}\\n'):rep(9)                 | does not fit
            sheet = 'L7160', text = 'x', copies = 'count'               | -2
            sheet = 'L7160', text = 'x', copies = 1.5                   | a whole number
            sheet = 'L7160', text = 'x', start = 22                     | from 1 to 21, not 22
            sheet = 'L7160', text = 'x', padding = 20                   | leave room
            sheet = 'L7160'                                             | need a text
            sheet = 'L9999', text = 'x'                                 | no sheet of labels called 'L9999'
            text = 'x'                                                  | 'sheet' of report.labels
            sheet = {paper = 'A4', columns = 3, width = 80}, text = 'x' | 240.0 mm wide, and it is 210.0
            sheet = {columns = 0}, text = 'x'                           | needs a column and a row
            """)
    void anErrorNamesTheCause(String options, String cause) {
        assertThatThrownBy(() -> LabelScripts.pdf(
                        "items.a = {name = 'Ada', count = -2} return report.labels{rows = items, " + options + "}"))
                .hasMessageContaining(cause);
    }

    /** The text within each label of each page. */
    private static List<String> read(LabelSheet sheet, String script) throws IOException {
        PDFTextStripperByArea reader = new PDFTextStripperByArea();
        reader.setLineSeparator("\n");
        for (int i = 0; i < sheet.count(); i++) {
            int row = i / sheet.columns();
            double x = sheet.left() + i % sheet.columns() * (sheet.width() + sheet.columnGap());
            double y = sheet.top() + row * (sheet.height() + sheet.rowGap());
            reader.addRegion("" + i, new Rectangle2D.Double(x * MM, y * MM, sheet.width() * MM, sheet.height() * MM));
        }
        List<String> labels = new ArrayList<>();
        try (PDDocument pdf = LabelScripts.pdf(script)) {
            for (var page : pdf.getPages()) {
                assertThat(page.getMediaBox().getHeight() / MM)
                        .isCloseTo(sheet.paper().height(), within(0.01));
                reader.extractRegions(page);
                for (int i = 0; i < sheet.count(); i++) {
                    labels.add(reader.getTextForRegion("" + i).strip());
                }
            }
        }
        return labels;
    }
}
