package org.skang.reportwidget.internal.print;

import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.Rectangle;
import java.awt.image.BufferedImage;
import java.awt.print.PageFormat;
import java.awt.print.Pageable;
import java.awt.print.Printable;
import java.awt.print.PrinterException;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.io.RandomAccessRead;
import org.apache.pdfbox.io.RandomAccessReadBufferedFile;
import org.apache.pdfbox.io.RandomAccessReadView;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.common.PDRectangle;
import org.apache.pdfbox.printing.PDFPageable;
import org.apache.pdfbox.rendering.PDFRenderer;
import org.apache.pdfbox.text.PDFTextStripper;
import org.skang.internal.UserFiles;
import org.skang.live.Background;

/** A PDF in a temporary file, whose pages all have one size. Thread-safe. Pages count from 0. */
public final class SpooledPdf implements AutoCloseable {
    private final RandomAccessRead bytes;
    private final PDDocument document;
    private final int pageCount;
    private final float width;
    private final float height;

    private SpooledPdf(RandomAccessRead bytes) throws IOException {
        this.bytes = bytes;
        document = Loader.loadPDF(bytes);
        pageCount = document.getNumberOfPages();
        PDRectangle paper = document.getPage(0).getCropBox();
        boolean isTurned = document.getPage(0).getRotation() % 180 != 0;
        width = isTurned ? paper.getHeight() : paper.getWidth();
        height = isTurned ? paper.getWidth() : paper.getHeight();
    }

    /** Has a PDF written to a file that only the user can read, and opens it. */
    public static SpooledPdf of(Consumer<Path> writer) {
        try {
            Path file = Files.createTempFile("skang-", ".pdf");
            file.toFile().deleteOnExit();
            try {
                writer.accept(file);
                return Background.await(cancellation -> open(file));
            } finally {
                // An open file can still be read, and this way not even a crash leaves it behind.
                Files.deleteIfExists(file);
            }
        } catch (IOException e) {
            throw failure(e);
        }
    }

    public int pageCount() {
        return pageCount;
    }

    /** A page's width, in points. */
    public float width() {
        return width;
    }

    /** A page's height, in points. */
    public float height() {
        return height;
    }

    /** A part of a page, at so many pixels to the point. */
    public synchronized BufferedImage draw(int page, float scale, Rectangle part) {
        BufferedImage image = new BufferedImage(part.width, part.height, BufferedImage.TYPE_INT_RGB);
        Graphics2D graphics = image.createGraphics();
        try {
            graphics.setBackground(Color.WHITE);
            graphics.clearRect(0, 0, part.width, part.height);
            graphics.setClip(0, 0, part.width, part.height);
            graphics.translate(-part.x, -part.y);
            PDFRenderer renderer = new PDFRenderer(document);
            renderer.setSubsamplingAllowed(true);
            renderer.renderPageToGraphics(page, graphics, scale);
            return image;
        } catch (IOException e) {
            throw failure(e);
        } finally {
            graphics.dispose();
        }
    }

    /** The words on a page, line by line. */
    public synchronized String text(int page) {
        PDFTextStripper stripper = new PDFTextStripper();
        stripper.setSortByPosition(true);
        stripper.setLineSeparator("\n");
        stripper.setStartPage(page + 1);
        stripper.setEndPage(page + 1);
        try {
            return stripper.getText(document);
        } catch (IOException e) {
            throw failure(e);
        }
    }

    /** Writes the whole file. */
    public synchronized void copyTo(OutputStream out) throws IOException {
        byte[] buffer = new byte[1 << 16];
        bytes.seek(0);
        for (int count = bytes.read(buffer); count > 0; count = bytes.read(buffer)) {
            out.write(buffer, 0, count);
        }
    }

    /** The pages at their true size. The listener hears of each before it is printed. */
    Pageable pageable(IntConsumer listener) {
        Pageable pages = new PDFPageable(document);
        return new Pageable() {
            @Override
            public int getNumberOfPages() {
                return pageCount;
            }

            @Override
            public PageFormat getPageFormat(int page) {
                synchronized (SpooledPdf.this) {
                    return pages.getPageFormat(page);
                }
            }

            @Override
            public Printable getPrintable(int page) {
                listener.accept(page);
                Printable printable = pages.getPrintable(page);
                return (graphics, format, index) -> locked(() -> printable.print(graphics, format, index));
            }
        };
    }

    @Override
    public synchronized void close() {
        try (bytes) {
            document.close();
        } catch (IOException e) {
            throw failure(e);
        }
    }

    private interface PageJob {
        int run() throws PrinterException;
    }

    private synchronized int locked(PageJob job) throws PrinterException {
        return job.run();
    }

    private static SpooledPdf open(Path file) {
        try {
            RandomAccessRead bytes = new OpenBytes(file);
            try {
                return new SpooledPdf(bytes);
            } catch (IOException | RuntimeException e) {
                bytes.close();
                throw e;
            }
        } catch (IOException e) {
            throw failure(e);
        }
    }

    private static UncheckedIOException failure(IOException cause) {
        return new UncheckedIOException(PrintTexts.get("spool.failed", UserFiles.reason(cause)), cause);
    }

    /** PDFBox would open the file again for each thread that reads a page, and by then it has no name. */
    private static final class OpenBytes extends RandomAccessReadBufferedFile {
        private final RandomAccessRead forViews;

        OpenBytes(Path file) throws IOException {
            super(file);
            forViews = new RandomAccessReadBufferedFile(file);
        }

        @Override
        public RandomAccessReadView createView(long start, long length) {
            return new RandomAccessReadView(forViews, start, length);
        }

        @Override
        public void close() throws IOException {
            try (forViews) {
                super.close();
            }
        }
    }
}
