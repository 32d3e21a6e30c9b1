package org.skang.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.skang.report.ReportParts.each;
import static org.skang.report.ReportParts.heading;
import static org.skang.report.ReportParts.table;
import static org.skang.report.ReportParts.text;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.cos.COSName;
import org.apache.pdfbox.cos.COSStream;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDResources;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.skang.thing.Keyed;
import org.skang.thing.Row;
import org.skang.transfer.Progress;
import org.skang.value.Type;

class ReportTest {
    private final Keyed sales = new Keyed("sales");

    @TempDir
    Path folder;

    private Path file;

    @BeforeEach
    void declare() {
        file = folder.resolve("out.pdf");
        sales.stuff().declare("name", Type.STRING);
        sales.stuff().declare("city", Type.STRING);
        sales.stuff().declare("placed", Type.DATE);
        sales.stuff().declare("total", Type.DECIMAL).set("scale", 2);
    }

    @Test
    void nestedGroupsHaveExactTotalsAndLeaveTheRowsAlone() {
        sale("a", "Oslo", "2031-02-01", "90071992547409931.01");
        sale("b", "Évora", "2031-01-31", "0.10");
        sale("c", "Oslo", "2031-01-05", "-0.25");
        sale("d", "Évora", "2031-01-01", "0.20");

        report(table().columns("name").groups("placed:month", "city").totals("total"))
                .footer("")
                .save(file);

        assertThat(PdfText.lines(file))
                .containsExactly(
                        "Sales",
                        "Name Total",
                        "Placed: Jan 2031",
                        "City: Évora",
                        "b 0.10",
                        "d 0.20",
                        "Total for Évora 0.30",
                        "City: Oslo",
                        "c -0.25",
                        "Total for Oslo -0.25",
                        "Total for Jan 2031 0.05",
                        "Placed: Feb 2031",
                        "City: Oslo",
                        "a 90071992547409931.01",
                        "Total for Oslo 90071992547409931.01",
                        "Total for Feb 2031 90071992547409931.01",
                        "Grand total 90071992547409931.06");
        assertThat(sales.get(0).get("name")).isEqualTo("a");
    }

    @Test
    void everyPageHasTheHeaderAndNoHeadingOrTotalIsAlone() {
        IntStream.range(0, 600).forEach(i -> sale("n" + i, "c" + (int) Math.sqrt(i * 9), "2031-01-01", "1"));

        int count = report(table().columns("name", "total").groups("city").totals("total"))
                .save(file);

        List<List<String>> pages = PdfText.pages(file);
        assertThat(pages).hasSize(count).hasSizeGreaterThan(10);
        for (int i = 0; i < count; i++) {
            List<String> page = pages.get(i);
            assertThat(page).contains("Name Total").endsWith("Page " + (i + 1) + " of " + count);
            assertThat(page.get(page.size() - 2)).doesNotStartWith("City");
            assertThat(page.get(2)).doesNotContainIgnoringCase("total");
        }
        assertThat(PdfText.lines(file))
                .contains("Grand total 600.00")
                .anyMatch(line -> line.endsWith("(continued)"))
                .filteredOn(line -> line.matches("n\\d+ 1.00"))
                .hasSize(600)
                .doesNotHaveDuplicates();
    }

    @Test
    void aHeadingStaysWithItsText() {
        Report report = report();
        IntStream.range(0, 60).forEach(i -> report.add(heading("Heading"), text("line\n".repeat(1 + i * 7 % 23))));
        report.footer("").save(file);

        assertThat(PdfText.pages(file))
                .hasSizeGreaterThan(5)
                .allSatisfy(page -> assertThat(page).endsWith("line"));
    }

    @Test
    void textTallerThanAPageLosesNoWord() {
        List<String> words = IntStream.range(0, 4000).mapToObj(i -> "w" + i).toList();
        sale(String.join(" ", words), "x".repeat(900), "2031-01-01", "1");

        for (ReportPart part : List.of(
                table(),
                text("{name}\n{city}"),
                ReportParts.fields(),
                ReportParts.row(text("{name}"), ReportParts.column(text("{city}"))))) {
            assertThat(report(each(part)).save(file)).isGreaterThan(1);
            String all = String.join(" ", PdfText.lines(file));
            assertThat(Pattern.compile("w\\d+").matcher(all).results().map(MatchResult::group))
                    .isEqualTo(words);
            assertThat(all.replaceAll("[^x]", "")).hasSize(900);
        }
    }

    @Test
    void aWideTableKeepsEveryNumberWhole() {
        Keyed wide = new Keyed("wide");
        Row row = wide.add(Map.of());
        for (int i = 0; i < 40; i++) {
            wide.stuff().declare("f" + i, Type.INTEGER);
            row.set("f" + i, 1_000_000_000L + i);
        }
        new Report("Wide", wide).add(table()).save(file);

        assertThat(String.join(" ", PdfText.lines(file)))
                .contains(IntStream.range(0, 40)
                        .mapToObj(i -> String.valueOf(1_000_000_000 + i))
                        .toList());
    }

    @Test
    void valuesStayTextAndSecretsStayOut() {
        sales.stuff().declare("password", Type.STRING);
        sale("<b>{city} {{ {pages} (a) \\\\", "", "2031-01-05", "1").set("password", "hunter2");

        report(each(
                        text("{name}\n{city}\n{{{placed:d MMM}}} {password}"),
                        table().columns("total", "password"),
                        ReportParts.fields("password")))
                .footer("{name} {page}/{pages}")
                .save(file);

        assertThat(PdfText.lines(file))
                .containsExactly(
                        "<b>{city} {{ {pages} (a) \\\\",
                        "{5 Jan} ***",
                        "Total",
                        "1.00",
                        "<b>{city} {{ {pages} (a) \\\\ 1/1");
    }

    @Test
    void fontsAreEmbeddedAndWhatNoneHasIsReported() throws IOException {
        String words = "Łukasz Ελλάδα ἀρχή Україна Tiếng Việt";
        String unassigned = Character.toString(0x50000);

        ReportResult result = report(heading(words), text("a" + unassigned)).save(file, null, Progress.NONE);

        assertThat(PdfText.lines(file)).contains(words);
        assertThat(result.missingCharacters()).isEqualTo(unassigned);
        assertThat(result.warning()).contains("U+50000");
        try (PDDocument document = Loader.loadPDF(file.toFile())) {
            PDResources resources = document.getPage(0).getResources();
            for (COSName name : resources.getFontNames()) {
                assertThat(resources.getFont(name).isEmbedded()).isTrue();
                assertThat(resources.getFont(name).getName()).containsAnyOf("Roboto", "Liberation");
            }
        }
    }

    @Test
    void eachRowMayCountItsOwnPages() {
        sale("a", "Oslo", "2031-01-01", "1");
        sale("b", "Oslo", "2031-01-01", "1");

        report(each(text("x"), ReportParts.pageBreak(), text("y"), ReportParts.pageBreak())
                        .restartNumbers(true))
                .header("{name}")
                .save(file);

        assertThat(PdfText.pages(file))
                .containsExactly(
                        List.of("a", "x", "Page 1 of 2"),
                        List.of("a", "y", "Page 2 of 2"),
                        List.of("b", "x", "Page 1 of 2"),
                        List.of("b", "y", "Page 2 of 2"));
    }

    @Test
    void noRowsMakeAPageThatSaysSo() {
        for (ReportPart part : List.of(each(text("{name}")), table().totals("total"))) {
            assertThat(report(part).save(file)).isOne();
            assertThat(PdfText.lines(file)).contains("There are no rows.");
        }
    }

    @Test
    void cancellingLeavesTheOldFile() throws IOException {
        sale("a", "Oslo", "2031-01-01", "1");
        Files.writeString(file, "old");

        assertThatThrownBy(() -> report(table()).save(file, null, (title, rows) -> {
                    throw new CancellationException();
                }))
                .isInstanceOf(CancellationException.class);

        assertThat(file).hasContent("old");
        assertThat(folder.toFile().list()).containsExactly("out.pdf");
    }

    @Test
    void paperFollowsTheCountryAndCanBeTurned() throws IOException {
        assertThat(List.of(Paper.of(Locale.US), Paper.of(Locale.UK))).containsExactly(Paper.LETTER, Paper.A4);
        report(text("a")).paper(Paper.LETTER).landscape(true).save(file);

        try (PDDocument document = Loader.loadPDF(file.toFile())) {
            assertThat(document.getPage(0).getMediaBox().getWidth()).isEqualTo(792);
        }
    }

    @Test
    void aLogoIsStoredOnceAndABadPictureIsNamed() throws IOException {
        Path logo = folder.resolve("logo.png");
        ImageIO.write(new BufferedImage(30, 10, BufferedImage.TYPE_INT_RGB), "png", logo.toFile());
        IntStream.range(0, 3).forEach(i -> sale("a", "Oslo", "2031-01-01", "1"));
        Report report = report(each(ReportParts.image(logo)));

        assertThat(report.save(file)).isEqualTo(3);
        try (PDDocument document = Loader.loadPDF(file.toFile())) {
            assertThat(document.getDocument().getXrefTable().keySet())
                    .filteredOn(
                            key -> document.getDocument().getObjectFromPool(key).getObject() instanceof COSStream stream
                                    && COSName.IMAGE.equals(stream.getCOSName(COSName.SUBTYPE)))
                    .hasSize(1);
        }
        Files.writeString(logo, "no picture");
        assertThatThrownBy(() -> report.save(file)).hasMessageContainingAll("logo.png", "not a PNG");
    }

    private Report report(ReportPart... parts) {
        return new Report("Sales", sales).add(parts);
    }

    private Row sale(String name, String city, String placed, String total) {
        return sales.add(
                Map.of("name", name, "city", city, "placed", LocalDate.parse(placed), "total", new BigDecimal(total)));
    }

    @Test
    void aScriptThatIsNotShapedIsReported() {
        assertThat(report(text("हिन्दी தமிழ்")).save(file, null, Progress.NONE).warning())
                .contains("Text in Devanagari, Tamil is printed letter by letter");
        assertThat(report(text("Ελλάδα مرحبا")).save(file, null, Progress.NONE).unshapedScripts())
                .isEmpty();
    }

    @Test
    void fieldsDrawAPictureAndGiveTheSizeOfOtherData() throws IOException {
        sales.stuff().declare("photo", Type.BYTES);
        sales.stuff().declare("manual", Type.BYTES);
        Path png = folder.resolve("photo.png");
        ImageIO.write(new BufferedImage(400, 300, BufferedImage.TYPE_INT_RGB), "png", png.toFile());
        sales.add(Map.of("photo", Files.readAllBytes(png), "manual", new byte[] {1, 2, 3}));

        report(each(ReportParts.fields("photo", "manual"))).footer("").save(file);

        assertThat(PdfText.lines(file)).containsExactly("Photo", "Manual 3 bytes");
        try (PDDocument document = Loader.loadPDF(file.toFile())) {
            assertThat(document.getPage(0).getResources().getXObjectNames()).hasSize(1);
        }
    }
}
