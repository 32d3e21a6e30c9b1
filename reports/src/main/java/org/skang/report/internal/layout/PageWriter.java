package org.skang.report.internal.layout;

import com.lowagie.text.Document;
import com.lowagie.text.Rectangle;
import com.lowagie.text.pdf.PdfTemplate;
import com.lowagie.text.pdf.PdfWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.skang.report.internal.pdf.LineAlign;
import org.skang.report.internal.pdf.PdfCanvas;
import org.skang.report.internal.pdf.PdfFonts;
import org.skang.report.internal.pdf.PrintStyle;
import org.skang.thing.Parent;

/**
 * Writes the pages of a PDF, with their headers and footers. One that has the number of pages in it is a form that is
 * filled in once that is known, which costs about a kilobyte for each page until then.
 */
public final class PageWriter {
    /** In a header or footer, stands for the page's number. Unicode keeps it for such private use. */
    public static final String PAGE = Character.toString(0xFDD0);

    /** Stands for the number of pages. */
    public static final String PAGES = Character.toString(0xFDD1);

    private static final PrintStyle STYLE = PrintStyle.BODY.sized(8).colored(PrintStyle.MUTED);
    private static final float GAP = 12;

    /** Higher levels take twice as long, for a tenth less. */
    private static final int COMPRESSION = 2;

    private final PageSetup setup;
    private final PdfFonts fonts;
    private final Function<@Nullable Parent, PageTexts> texts;
    private final Document document;
    private final PdfWriter writer;
    private final Deque<Unfinished> unfinished = new ArrayDeque<>();
    private @Nullable PageTexts latest;
    private int pages;
    private int number;
    private float top;
    private float bottom;

    /** The left, middle and right of a header and of a footer. */
    public record PageTexts(List<String> header, List<String> footer) {
        private boolean needCount() {
            return Stream.concat(header.stream(), footer.stream()).anyMatch(text -> text.contains(PAGES));
        }
    }

    private record Unfinished(PdfTemplate form, PageTexts texts, int number) {}

    /** The stream stays open. */
    public PageWriter(
            OutputStream out,
            String title,
            PageSetup setup,
            PdfFonts fonts,
            Function<@Nullable Parent, PageTexts> texts) {
        this.setup = setup;
        this.fonts = fonts;
        this.texts = texts;
        document = new Document(new Rectangle(setup.width(), setup.height()));
        writer = PdfWriter.getInstance(document, out);
        writer.setCloseStream(false);
        writer.setCompressionLevel(COMPRESSION);
        // Labels and window envelopes need their true size.
        writer.setViewerPreferences(PdfWriter.PrintScalingNone);
        document.addTitle(title);
        document.addCreator("Skang");
        document.open();
    }

    /** How many pages have been started. */
    public int pages() {
        return pages;
    }

    /** Finishes the file. */
    public void close() {
        restartNumbers();
        document.close();
    }

    PageSetup setup() {
        return setup;
    }

    /** Where the content of this page starts. */
    float top() {
        return top;
    }

    /** Where it must end. */
    float bottom() {
        return bottom;
    }

    PdfCanvas startPage(@Nullable Parent row) {
        pages++;
        number++;
        PageTexts made = texts.apply(row);
        PageTexts shared = latest != null && latest.equals(made) ? latest : made;
        latest = shared;
        Band header = band(shared.header, number, number);
        Band footer = band(shared.footer, number, number);
        top = header.height() == 0 ? setup.top() : Math.max(setup.top(), headerTop() + header.height() + GAP);
        bottom = Math.min(
                setup.height() - setup.bottom(),
                footer.height() == 0 ? setup.height() : footerBottom() - footer.height() - GAP);
        if (bottom - top < setup.innerHeight() / 3) {
            throw new IllegalArgumentException("the header and footer of the report leave no room on page " + pages);
        }
        return new PdfCanvas(writer.getDirectContent(), fonts, setup.height());
    }

    void endPage(PdfCanvas canvas) {
        PageTexts own = Objects.requireNonNull(latest);
        if (own.needCount()) {
            PdfTemplate form = canvas.content().createTemplate(setup.width(), setup.height());
            canvas.content().addTemplate(form, 0, 0);
            unfinished.add(new Unfinished(form, own, number));
        } else {
            draw(canvas, own, number);
        }
        writer.setPageEmpty(false);
        document.newPage();
    }

    /** Fills in the number of pages so far, and counts from 1 again. */
    void restartNumbers() {
        for (Unfinished page = unfinished.poll(); page != null; page = unfinished.poll()) {
            draw(new PdfCanvas(page.form, fonts, setup.height()), page.texts, page.number);
            try {
                writer.releaseTemplate(page.form);
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
        number = 0;
    }

    private void draw(PdfCanvas canvas, PageTexts own, int page) {
        band(own.header, page, number).draw(canvas, setup.left(), headerTop());
        Band footer = band(own.footer, page, number);
        footer.draw(canvas, setup.left(), footerBottom() - footer.height());
        canvas.endText();
    }

    private float headerTop() {
        return setup.top() / 2;
    }

    private float footerBottom() {
        return setup.height() - setup.bottom() / 2;
    }

    private Band band(List<String> three, int page, int count) {
        long used = three.stream().filter(text -> !text.isEmpty()).count();
        float width = setup.innerWidth() / (used == 1 ? 1 : three.get(1).isEmpty() ? 2 : 3);
        List<TextBand.TextCell> cells = new ArrayList<>();
        int place = 0;
        for (LineAlign align : LineAlign.values()) {
            String text = three.get(place++).replace(PAGE, String.valueOf(page)).replace(PAGES, String.valueOf(count));
            if (!text.isEmpty()) {
                cells.add(TextBand.cell(fonts, text, STYLE, align.offset(setup.innerWidth() - width), width, align));
            }
        }
        return new TextBand(cells, TextBand.Trim.BARE);
    }
}
