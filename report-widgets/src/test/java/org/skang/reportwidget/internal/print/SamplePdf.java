package org.skang.reportwidget.internal.print;

import com.lowagie.text.Document;
import com.lowagie.text.PageSize;
import com.lowagie.text.pdf.PdfContentByte;
import com.lowagie.text.pdf.PdfWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** A4 pages, each black but for a margin of 100 points. */
public final class SamplePdf {
    private SamplePdf() {}

    public static void write(Path file, int pages) {
        try (OutputStream out = Files.newOutputStream(file);
                Document document = new Document(PageSize.A4)) {
            PdfWriter writer = PdfWriter.getInstance(document, out);
            document.open();
            for (int page = 0; page < pages; page++) {
                PdfContentByte content = writer.getDirectContent();
                content.rectangle(100, 100, 395, 642);
                content.fill();
                document.newPage();
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
