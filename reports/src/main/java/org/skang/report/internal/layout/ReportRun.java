package org.skang.report.internal.layout;

import com.lowagie.text.Image;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;
import org.skang.internal.Messages;
import org.skang.live.Background;
import org.skang.live.Cancellation;
import org.skang.report.internal.pdf.PdfFonts;
import org.skang.transfer.Progress;

/** What the parts share while one report is being made. */
public final class ReportRun {
    /** The words in reports. */
    public static final Messages TEXTS = new Messages("org.skang.report.messages");

    private static final long PULSE = TimeUnit.MILLISECONDS.toNanos(80);

    private final String title;
    private final PageSetup page;
    private final Progress progress;
    private final PdfFonts fonts = new PdfFonts();
    private final Map<Path, Image> images = new HashMap<>();
    private long rows;
    private long lastPulse = System.nanoTime();

    public ReportRun(String title, PageSetup page, Progress progress) {
        this.title = title;
        this.page = page;
        this.progress = progress;
    }

    public String title() {
        return title;
    }

    public PageSetup page() {
        return page;
    }

    public PdfFonts fonts() {
        return fonts;
    }

    /** The pictures that have been read, so that a logo is in the file once. */
    public Map<Path, Image> images() {
        return images;
    }

    /** Counts a row that has been read. */
    public void countRow() {
        rows++;
        if (rows == 1 || rows % 1000 == 0) {
            progress.reached(title, rows);
        }
        keepAlive();
    }

    /** For loops to call often. Now and then it reports progress and lets windows repaint, and it throws on Cancel. */
    public void keepAlive() {
        if (System.nanoTime() - lastPulse > PULSE) {
            progress.reached(title, rows);
            Executor owner = Background.ownerExecutor();
            Cancellation cancellation = Background.await(waiting -> {
                // Work that has come back to the owner counts as long, and only then are events handled.
                owner.execute(() -> {});
                return waiting;
            });
            if (cancellation.isCancelled()) {
                throw new CancellationException("Cancelled");
            }
            lastPulse = System.nanoTime();
        }
    }

    /** Reports the last of the progress. */
    public void finish() {
        progress.reached(title, rows);
    }
}
