package org.skang.reportwidget.internal.print;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.awt.Color;
import java.awt.Rectangle;
import java.awt.print.PrinterJob;
import java.io.ByteArrayOutputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import javax.print.PrintService;
import org.junit.jupiter.api.Test;
import org.skang.live.Subscription;
import org.skang.widget.internal.screen.ConsolePresenter;
import org.skang.widget.internal.screen.Presenter;
import org.skang.widget.internal.screen.Screen;

/** The printer here is Java's own, which writes PostScript to a stream. */
class PdfPrinterTest {
    @Test
    void everyPageReachesThePrinter() {
        ByteArrayOutputStream paper = new ByteArrayOutputStream();
        PrintService printer = PrinterJob.lookupStreamPrintServices("application/postscript")[0].getPrintService(paper);
        try (SpooledPdf pdf = SpooledPdf.of(file -> SamplePdf.write(file, 3))) {
            assertThat(new PdfPrinter(() -> printer, false).print("Sample", pdf))
                    .isTrue();
        }
        assertThat(paper.toString(ISO_8859_1).lines().filter(line -> line.startsWith("%%Page:")))
                .hasSize(3);
    }

    @Test
    void withNoPrinterAndNoDisplayItRaises() {
        Subscription console = Screen.use(new ConsolePresenter(Presenter.DisplayMode.NOWHERE, System.err, any -> {}));
        try (SpooledPdf pdf = SpooledPdf.of(file -> SamplePdf.write(file, 1))) {
            assertThatThrownBy(() -> new PdfPrinter(() -> null, false).print("Sample", pdf))
                    .hasMessageStartingWith("There is no printer");
        } finally {
            console.cancel();
        }
    }

    @Test
    void theTemporaryFileIsGoneWhetherOrNotItWasWritten() {
        List<Path> files = new ArrayList<>();
        try (SpooledPdf pdf = SpooledPdf.of(file -> {
            files.add(file);
            SamplePdf.write(file, 2);
        })) {
            assertThat(files.get(0)).doesNotExist();
            assertThat(pdf.draw(1, 1, new Rectangle(200, 200, 1, 1)).getRGB(0, 0))
                    .isEqualTo(Color.BLACK.getRGB());
        }
        assertThatThrownBy(() -> SpooledPdf.of(file -> {
                    files.add(file);
                    throw new IllegalStateException("stopped");
                }))
                .hasMessage("stopped");
        assertThat(files.get(1)).doesNotExist();
    }
}
