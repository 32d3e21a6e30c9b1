package org.skang.reportwidget.internal.preview;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import java.awt.EventQueue;
import java.awt.Graphics2D;
import java.awt.image.BufferedImage;
import java.nio.file.Path;
import java.util.concurrent.CompletableFuture;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import javax.swing.JComponent;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.skang.reportwidget.internal.print.SamplePdf;
import org.skang.widget.FormDriver;
import org.skang.widget.Widget;
import org.skang.widget.Window;

class PreviewWindowTest {
    @TempDir
    Path folder;

    @Test
    void keysTurnPagesAndZoom() {
        preview(12, (ui, window) -> {
            Widget position = requireNonNull(window.find("position"));
            Widget zoom = requireNonNull(window.find("zoom"));
            assertThat(ui.text(position)).isEqualTo("Page 1 of 12");
            assertThat(ui.text(zoom)).isEqualTo("100%");
            ui.press(window, "ctrl PAGE_DOWN");
            ui.press(window, "ctrl EQUALS");
            assertThat(ui.text(position)).isEqualTo("Page 2 of 12");
            assertThat(ui.text(zoom)).isEqualTo("125%");
            ui.press(window, "END");
            IntStream.range(0, 9).forEach(step -> ui.press(window, "ctrl MINUS"));
            assertThat(ui.text(position)).isEqualTo("Page 12 of 12");
            assertThat(ui.text(zoom)).isEqualTo("25%");
            ui.press(window, "ctrl 0");
            ui.answer("7");
            ui.press(window, "ctrl G");
            ui.press(window, "PAGE_UP");
            assertThat(ui.text(position)).isEqualTo("Page 6 of 12");
            ui.answer("13");
            ui.press(window, "ctrl G");
            assertThat(ui.dialogs()).last().asString().contains("no page '13'");
            ui.press(window, "ESCAPE");
            assertThat(window.isClosed()).isTrue();
        });
    }

    @Test
    void itSavesUnderAPdfNameAndSaysWhatItCannotDo() {
        preview(2, (ui, window) -> {
            ui.answer(folder.resolve("v1.2"));
            ui.press(window, "ctrl S");
            assertThat(folder.toFile().list()).containsExactly("v1.2.pdf");
            ui.answer(folder.resolve("none/a.pdf"));
            ui.press(window, "ctrl S");
            assertThat(ui.dialogs()).last().asString().contains("there is no such folder");
            ui.press(window, "ctrl P");
            assertThat(ui.dialogs()).singleElement().asString().contains("no printer");
        });
    }

    @Test
    void edgesAreSharpAtTwiceTheScaleAndFewTilesAreKept() {
        preview(40, (ui, window) -> {
            PagesWidget pages = (PagesWidget) requireNonNull(window.find("pages"));
            for (int page = 0; page < 12; page++) {
                pages.goTo(page);
                paintDoubled(ui, pages.component());
            }
            BufferedImage screen = paintDoubled(ui, pages.component());
            int[] line = screen.getRGB(0, 800, screen.getWidth() / 2, 1, null, 0, screen.getWidth());
            int firstBlack = IntStream.range(0, line.length)
                    .filter(x -> line[x] == 0xFF000000)
                    .findFirst()
                    .orElseThrow();
            assertThat(line[firstBlack - 2]).isEqualTo(0xFFFFFFFF);
            assertThat(((PageStrip) pages.focusTarget()).tiles.drawn()).hasSizeLessThanOrEqualTo(8);
        });
    }

    private static BufferedImage paintDoubled(FormDriver ui, JComponent component) {
        BufferedImage image =
                new BufferedImage(2 * component.getWidth(), 2 * component.getHeight(), BufferedImage.TYPE_INT_RGB);
        Graphics2D graphics = image.createGraphics();
        graphics.scale(2, 2);
        component.paint(graphics);
        graphics.dispose();
        ui.settle();
        return image;
    }

    private static void preview(int pages, BiConsumer<FormDriver, Window> test) {
        Runnable run = () -> {
            try (FormDriver ui = new FormDriver(failure -> {
                throw failure;
            })) {
                Window window = PreviewWindow.open("Sample", file -> SamplePdf.write(file, pages));
                try {
                    ui.settle();
                    test.accept(ui, window);
                } finally {
                    window.dispose();
                }
            }
        };
        CompletableFuture.runAsync(run, EventQueue::invokeLater).join();
    }
}
