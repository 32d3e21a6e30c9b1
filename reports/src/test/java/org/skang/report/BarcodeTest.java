package org.skang.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.zxing.BarcodeFormat;
import com.google.zxing.BinaryBitmap;
import com.google.zxing.DecodeHintType;
import com.google.zxing.MultiFormatReader;
import com.google.zxing.NotFoundException;
import com.google.zxing.RGBLuminanceSource;
import com.google.zxing.Result;
import com.google.zxing.common.HybridBinarizer;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.rendering.PDFRenderer;
import org.apache.pdfbox.text.PDFTextStripper;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Barcodes are printed at 300 dots to the inch, and scanned. */
class BarcodeTest {
    /** With no padding and no room to spare, only the code's own quiet zones part it from the paper's edge. */
    private static final String ONE = """
            items.first = {name = 'Quill', code = given[2]}
            return report.labels{rows = items, sheet = {paper = {width = 70, height = 70}}, padding = 0,
              report.barcode{'{code}', type = given[1], width = 70}}
            """;

    static Stream<Arguments> values() {
        return Stream.of(
                same("code128", "Ab-12 {x} <b>", BarcodeFormat.CODE_128),
                same("code128", "000123456789012", BarcodeFormat.CODE_128),
                same("code128", " a\tb ", BarcodeFormat.CODE_128),
                same("ean13", "4006381333931", BarcodeFormat.EAN_13),
                Arguments.of("EAN-13", "400638133393", BarcodeFormat.EAN_13, "4006381333931"),
                Arguments.of("ean", "978-0-306-40615-7", BarcodeFormat.EAN_13, "9780306406157"),
                same("ean", "96385074", BarcodeFormat.EAN_8),
                Arguments.of("ean8", "9638507", BarcodeFormat.EAN_8, "96385074"),
                same("qr", "https://example.com/?a=1&b={2}", BarcodeFormat.QR_CODE),
                same("qr", "Zoë", BarcodeFormat.QR_CODE),
                same("qr", " Żółć Ελλάδα\r\n\n東京 😀", BarcodeFormat.QR_CODE),
                same("qr", "long ".repeat(100), BarcodeFormat.QR_CODE));
    }

    @ParameterizedTest
    @MethodSource("values")
    void aScannerReadsTheValue(String type, String value, BarcodeFormat format, String expected) throws Exception {
        try (PDDocument pdf = LabelScripts.pdf(ONE, type, value)) {
            Result read = scan(pdf);

            assertThat(read.getText()).isEqualTo(expected);
            assertThat(read.getBarcodeFormat()).isEqualTo(format);
            assertThat(pdf.getPage(0).getResources().getXObjectNames()).isEmpty();
        }
    }

    static Stream<Arguments> refused() {
        return Stream.of(
                Arguments.of("code128", "Peña", "ñ (U+00F1) is not ASCII"),
                Arguments.of("code128", "x".repeat(60), "needs 136 mm"),
                Arguments.of("ean13", "4006381333932", "check digit is 2 and should be 1"),
                Arguments.of("ean8", "96385070", "check digit is 0 and should be 4"),
                Arguments.of("ean13", "96385074", "has 8 digits"),
                Arguments.of("ean", "12345", "has 5 digits"),
                Arguments.of("ean", "400638133393١", "(U+0661) is not a digit"),
                Arguments.of("qr", "ż".repeat(1500), "3,000 bytes"));
    }

    @ParameterizedTest
    @MethodSource("refused")
    void anErrorNamesTheRowAndTheCause(String type, String value, String cause) {
        assertThatThrownBy(() -> LabelScripts.pdf(ONE, type, value)).hasMessageContainingAll("first", cause);
    }

    @Test
    void numbersGoInWithoutSeparators() throws Exception {
        Map<String, String> expected = Map.of(
                "'N{count}'",
                "N1234567",
                "'count'",
                "1234567",
                "'{count:000000000}'",
                "001234567",
                "function(item) return item.count * 1000000 end",
                "1234567000000");
        for (var each : expected.entrySet()) {
            try (PDDocument pdf = LabelScripts.pdf("items.a = {count = 1234567} return report{rows = items,"
                    + " paper = {width = 100, height = 80}, report.each{report.barcode{" + each.getKey() + "}}}")) {
                assertThat(scan(pdf).getText()).isEqualTo(each.getValue());
                assertThat(new PDFTextStripper().getText(pdf)).contains(each.getValue());
            }
        }
    }

    @Test
    void oneThatHasShrunkWithItsLabelStillScans() throws Exception {
        for (String type : new String[] {"ean13", "code128", "qr"}) {
            try (PDDocument pdf = LabelScripts.pdf("""
                    items.a = {name = 'Marker', code = '4006381333931'}
                    return report.labels{rows = items, sheet = {paper = {width = 38.1, height = 21.2}},
                      text = '{name}', report.barcode{'{code}', type = given[1]}}
                    """, type)) {
                assertThat(scan(pdf).getText()).isEqualTo("4006381333931");
            }
        }
    }

    @Test
    void anEmptyValueHasNoBarcode() throws IOException {
        try (PDDocument pdf = LabelScripts.pdf(ONE, "ean13", "")) {
            assertThatThrownBy(() -> scan(pdf)).isInstanceOf(NotFoundException.class);
        }
    }

    @Test
    void aSecretIsRefused() {
        assertThatThrownBy(() -> LabelScripts.pdf("items.a = {password = 'sesame'}"
                        + " return report{rows = items, report.each{report.barcode '{password}'}}"))
                .hasMessageContaining("'password' is secret")
                .hasMessageNotContaining("sesame");
    }

    private static Arguments same(String type, String value, BarcodeFormat format) {
        return Arguments.of(type, value, format, value);
    }

    private static Result scan(PDDocument pdf) throws IOException, NotFoundException {
        BufferedImage page = new PDFRenderer(pdf).renderImageWithDPI(0, 300);
        int[] pixels = page.getRGB(0, 0, page.getWidth(), page.getHeight(), null, 0, page.getWidth());
        return new MultiFormatReader()
                .decode(
                        new BinaryBitmap(
                                new HybridBinarizer(new RGBLuminanceSource(page.getWidth(), page.getHeight(), pixels))),
                        Map.of(DecodeHintType.TRY_HARDER, true));
    }
}
