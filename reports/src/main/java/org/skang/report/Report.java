package org.skang.report;

import com.lowagie.text.ExceptionConverter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.ServiceLoader;
import java.util.concurrent.CancellationException;
import org.jspecify.annotations.Nullable;
import org.skang.internal.Internal;
import org.skang.live.Reports;
import org.skang.report.internal.layout.Band;
import org.skang.report.internal.layout.PageSetup;
import org.skang.report.internal.layout.PageWriter;
import org.skang.report.internal.layout.Paginator;
import org.skang.report.internal.layout.PartContext;
import org.skang.report.internal.layout.ReportRun;
import org.skang.thing.Row;
import org.skang.thing.Rows;
import org.skang.transfer.AtomicFile;
import org.skang.transfer.Progress;

/**
 * A document or listing that is made from rows. Its setters return the report itself.
 *
 * <pre>{@code
 * new Report("Sales", orders)
 *         .add(ReportParts.table().columns("id", "customer_id", "total").groups("placed:month").totals("total"))
 *         .save(Path.of("sales.pdf"));
 * }</pre>
 */
public final class Report {
    /** The default margin at the top and the foot. */
    @Internal
    public static final int END_MARGIN = 20;

    /** The default margin on the left and the right. */
    @Internal
    public static final int SIDE_MARGIN = 18;

    private static final ReportText BLANK = ReportText.literal("");

    private final String title;
    private final @Nullable Rows rows;
    private final List<ReportPart> parts = new ArrayList<>();
    private @Nullable Paper paper;
    private @Nullable Boolean landscape;
    private float[] margins = {END_MARGIN * Band.MM, SIDE_MARGIN * Band.MM, END_MARGIN * Band.MM, SIDE_MARGIN * Band.MM
    };
    private List<ReportText> header = List.of(BLANK, BLANK, BLANK);
    private @Nullable List<ReportText> footer;

    /** The title is printed at the top, unless a part is a heading or an {@code each}. The rows may be null if no part needs them. */
    public Report(String title, @Nullable Rows rows) {
        this.title = title;
        this.rows = rows;
    }

    /** What it is called. */
    public String title() {
        return title;
    }

    /** The rows that it is about, or null. */
    public @Nullable Rows rows() {
        return rows;
    }

    /** Adds parts at the end. */
    public Report add(ReportPart... more) {
        parts.addAll(List.of(more));
        return this;
    }

    /** Sets the paper. The default is that of the locale. */
    public Report paper(Paper size) {
        paper = size;
        return this;
    }

    /** Sets whether the paper lies on its side. By default it does for a table of more than eight columns. */
    public Report landscape(boolean isOnItsSide) {
        landscape = isOnItsSide;
        return this;
    }

    /** Sets the margins, in millimetres. The header and footer are printed in them. */
    public Report margins(double top, double right, double bottom, double left) {
        margins = new float[] {
            ReportPart.points("a margin", top),
            ReportPart.points("a margin", right),
            ReportPart.points("a margin", bottom),
            ReportPart.points("a margin", left)
        };
        return this;
    }

    /** Sets a template for the top left of every page. It also knows <code>{page}</code> and <code>{pages}</code>. */
    public Report header(String template) {
        return header(ReportText.template(template), BLANK, BLANK);
    }

    /** Sets the three texts at the top of every page. */
    public Report header(ReportText left, ReportText center, ReportText right) {
        header = List.of(left, center, right);
        return this;
    }

    /** Sets a template for the middle of every page's foot, in place of the page's number. An empty one leaves none. */
    public Report footer(String template) {
        return footer(BLANK, ReportText.template(template), BLANK);
    }

    /** Sets the three texts at the foot of every page. */
    public Report footer(ReportText left, ReportText center, ReportText right) {
        footer = List.of(left, center, right);
        return this;
    }

    /** Saves all the listed rows as a PDF, and returns the number of pages. */
    public int save(Path file) {
        return save(file, null);
    }

    /** Saves one row, or with null all, and returns the number of pages. It warns of characters that no font has. */
    public int save(Path file, @Nullable Row row) {
        ReportResult result = save(file, row, Progress.NONE);
        Optional.ofNullable(result.warning()).ifPresent(Reports::warn);
        return result.pages();
    }

    /**
     * Saves a PDF, which appears whole or not at all. On the event thread, windows repaint and offer Cancel meanwhile.
     *
     * @param progress is told the title and how many rows have been read, and may throw to stop
     * @throws CancellationException if the user cancels
     */
    public ReportResult save(Path file, @Nullable Row row, Progress progress) {
        List<ReportResult> result = new ArrayList<>();
        AtomicFile.write(file, out -> result.add(write(out, row, progress)));
        return result.get(0);
    }

    /** As {@link #save(Path, Row, Progress)}, to a stream that stays open. */
    public ReportResult write(OutputStream out, @Nullable Row row, Progress progress) {
        PageSetup setup = pageSetup();
        ReportRun run = new ReportRun(title, setup, progress);
        PartContext all = new PartContext(run, rows, null, setup.innerWidth(), 1);
        List<ReportText> foot = footer != null
                ? footer
                : List.of(BLANK, ReportText.template(ReportRun.TEXTS.get("page", "{page}", "{pages}")), BLANK);
        List<ReportPart> body = new ArrayList<>(parts);
        if (parts.stream().noneMatch(ReportPart::replacesTitle)) {
            body.add(0, ReportParts.heading(ReportText.literal(title)));
        }
        try {
            PageWriter pages = new PageWriter(out, title, setup, run.fonts(), about -> {
                PartContext context = about instanceof Row one ? all.withRow(one) : all;
                return new PageWriter.PageTexts(fill(header, context), fill(foot, context));
            });
            Paginator paginator = new Paginator(pages, row);
            ReportPart.stack(body, row == null ? all : all.withRow(row), paginator);
            paginator.finish();
            run.finish();
            pages.close();
            return new ReportResult(
                    pages.pages(), run.fonts().missingCharacters(), run.fonts().unshapedScripts());
        } catch (ExceptionConverter e) {
            throw e.getException() instanceof IOException cause ? new UncheckedIOException(cause) : e;
        }
    }

    /** Shows the pages for one row, or with null for all, in a window. It needs the module {@code report-widgets}. */
    public void preview(@Nullable Row row) {
        viewer().preview(this, row);
    }

    /** Prints the pages for one row, or with null for all. It needs the module {@code report-widgets}. */
    public void print(@Nullable Row row) {
        viewer().print(this, row);
    }

    private static List<String> fill(List<ReportText> texts, PartContext context) {
        return texts.stream().map(text -> text.fill(context, true)).toList();
    }

    private PageSetup pageSetup() {
        Paper sheet = paper != null ? paper : Paper.of(Locale.getDefault(Locale.Category.FORMAT));
        boolean turns = sheet.width() < sheet.height()
                && (landscape != null ? landscape : parts.stream().anyMatch(part -> part.isWide(rows)));
        PageSetup setup = new PageSetup(
                (float) (turns ? sheet.height() : sheet.width()) * Band.MM,
                (float) (turns ? sheet.width() : sheet.height()) * Band.MM,
                margins[0],
                margins[1],
                margins[2],
                margins[3]);
        if (setup.innerWidth() < setup.width() / 5 || setup.innerHeight() < setup.height() / 5) {
            throw new IllegalArgumentException("the margins of the report '" + title + "' leave no room on its paper");
        }
        return setup;
    }

    private static ReportViewer viewer() {
        return ServiceLoader.load(ReportViewer.class, Report.class.getClassLoader())
                .findFirst()
                .orElseThrow(
                        () -> new IllegalStateException("to preview or print a report, add the module report-widgets"));
    }
}
