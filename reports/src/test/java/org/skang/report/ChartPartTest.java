package org.skang.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.cos.COSName;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDResources;
import org.apache.pdfbox.rendering.PDFRenderer;
import org.apache.pdfbox.text.PDFTextStripper;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.skang.report.internal.chart.ChartTheme;
import org.skang.thing.Keyed;
import org.skang.value.Type;

class ChartPartTest {
    private final Keyed sales = new Keyed("sales");

    @TempDir
    Path folder;

    ChartPartTest() {
        sales.stuff().declare("city", Type.STRING);
        sales.stuff().declare("total", Type.INTEGER);
    }

    @Test
    void chartsAreVectorsWithTextInEmbeddedFonts() throws IOException {
        sales.add(Map.of("city", "Łódź {x}", "total", 31));
        sales.add(Map.of("city", "Αθήνα", "total", 93));
        for (ChartPart chart : List.of(
                ReportParts.barChart("city", "total"),
                ReportParts.lineChart("city", "total"),
                ReportParts.pieChart("city", "total"))) {
            try (PDDocument pdf = printed(chart.label("Продажи"))) {
                assertThat(new PDFTextStripper().getText(pdf)).contains("Продажи", "Łódź {x}", "Αθήνα");
                PDResources resources = pdf.getPage(0).getResources();
                for (COSName font : resources.getFontNames()) {
                    assertThat(resources.getFont(font).isEmbedded()).isTrue();
                }
                assertThat(resources.getXObjectNames()).noneMatch(resources::isImageXObject);
                BufferedImage page = new PDFRenderer(pdf).renderImage(0);
                assertThat(IntStream.of(page.getRGB(0, 0, page.getWidth(), page.getHeight(), null, 0, page.getWidth()))
                                .anyMatch(
                                        rgb -> rgb == ChartTheme.ON_LIGHT.get(0).getRGB()))
                        .isTrue();
            }
        }
    }

    @Test
    void aChartGrowsToNameEveryBar() throws IOException {
        List<String> cities = IntStream.range(10, 50).mapToObj(i -> "City " + i).toList();
        cities.forEach(city -> sales.add(Map.of("city", city)));
        try (PDDocument pdf = printed(ReportParts.barChart("city"))) {
            assertThat(new PDFTextStripper().getText(pdf)).contains(cities);
        }
    }

    @Test
    void noRowsAreSaidAndCounted() throws IOException {
        ReportPart figure = ReportParts.figure(ReportText.literal("Sold"), ReportText.of(row -> sales.size()));
        try (PDDocument pdf = printed(ReportParts.column(figure, ReportParts.barChart("city")))) {
            assertThat(new PDFTextStripper().getText(pdf).lines()).containsSequence("Sold", "0", "No data");
        }
    }

    private PDDocument printed(ReportPart part) throws IOException {
        Path file = folder.resolve("chart.pdf");
        new Report("Sales", sales).add(part).save(file);
        return Loader.loadPDF(file.toFile());
    }
}
