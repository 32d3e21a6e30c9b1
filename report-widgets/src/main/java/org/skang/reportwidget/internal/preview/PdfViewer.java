package org.skang.reportwidget.internal.preview;

import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.skang.live.Reports;
import org.skang.report.Report;
import org.skang.report.ReportResult;
import org.skang.report.ReportViewer;
import org.skang.reportwidget.internal.print.PdfPrinter;
import org.skang.reportwidget.internal.print.PrintTexts;
import org.skang.reportwidget.internal.print.SpooledPdf;
import org.skang.thing.Row;
import org.skang.widget.Window;
import org.skang.widget.internal.loop.InputGate;

/** What a report's {@code preview} and {@code print} do. */
public final class PdfViewer implements ReportViewer {
    /** For {@link java.util.ServiceLoader}. */
    public PdfViewer() {}

    @Override
    public void preview(Report report, @Nullable Row row) {
        AtomicReference<String> warning = new AtomicReference<>();
        Window window = PreviewWindow.open(report.title(), file -> write(report, row, file, warning::set));
        Optional.ofNullable(warning.get()).ifPresent(window::inform);
    }

    @Override
    public void print(Report report, @Nullable Row row) {
        try (SpooledPdf pdf = SpooledPdf.of(file -> write(report, row, file, Reports::warn))) {
            PdfPrinter.system().print(report.title(), pdf);
        }
    }

    private static void write(Report report, @Nullable Row row, Path file, Consumer<String> warnings) {
        try {
            ReportResult result = report.save(
                    file, row, (title, count) -> InputGate.describe(PrintTexts.get("spool.progress", count)));
            Optional.ofNullable(result.warning()).ifPresent(warnings);
        } finally {
            InputGate.describe(null);
        }
    }
}
