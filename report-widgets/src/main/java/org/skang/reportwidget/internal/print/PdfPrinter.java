package org.skang.reportwidget.internal.print;

import java.awt.print.PrinterAbortException;
import java.awt.print.PrinterException;
import java.awt.print.PrinterJob;
import java.util.concurrent.CancellationException;
import java.util.function.Supplier;
import javax.print.PrintService;
import javax.print.PrintServiceLookup;
import javax.print.attribute.HashPrintRequestAttributeSet;
import javax.print.attribute.PrintRequestAttributeSet;
import org.jspecify.annotations.Nullable;
import org.skang.live.Background;
import org.skang.live.Computing;
import org.skang.widget.internal.loop.InputGate;
import org.skang.widget.internal.screen.Presenter;
import org.skang.widget.internal.screen.Screen;

/** Prints a PDF: through the system's dialog on a display, and on the default printer with none. */
public final class PdfPrinter {
    private final Supplier<@Nullable PrintService> usual;
    private final boolean asks;

    PdfPrinter(Supplier<@Nullable PrintService> usual, boolean asks) {
        this.usual = usual;
        this.asks = asks;
    }

    /** This computer's printers. Form tests and screenshots have none, so that they never use paper. */
    public static PdfPrinter system() {
        return switch (Screen.presenter().displayMode()) {
            case FRAME -> new PdfPrinter(() -> lookUp(true), true);
            case NOWHERE -> new PdfPrinter(() -> lookUp(false), false);
            case OFF_SCREEN -> new PdfPrinter(() -> null, false);
        };
    }

    /**
     * Returns whether it was sent. With no printer a window says so, and a program with no display gets an {@link
     * IllegalStateException}.
     */
    public boolean print(String title, SpooledPdf pdf) {
        PrintService printer = Background.<@Nullable PrintService>await(cancellation -> usual.get());
        if (printer == null) {
            return refuse(PrintTexts.get("print.none"), null);
        }
        try {
            PrinterJob job = PrinterJob.getPrinterJob();
            job.setPrintService(printer);
            job.setJobName(title);
            job.setPageable(pdf.pageable(
                    page -> InputGate.describe(PrintTexts.get("print.progress", page + 1, pdf.pageCount()))));
            PrintRequestAttributeSet options = new HashPrintRequestAttributeSet();
            if (asks && !Computing.outside(() -> job.printDialog(options))) {
                return false;
            }
            PrinterException failure = Background.<@Nullable PrinterException>await(cancellation -> {
                cancellation.onCancel(job::cancel);
                return send(job, options);
            });
            return failure == null || fail(failure);
        } catch (PrinterException e) {
            return fail(e);
        } finally {
            InputGate.describe(null);
        }
    }

    private static @Nullable PrinterException send(PrinterJob job, PrintRequestAttributeSet options) {
        try {
            job.print(options);
            return null;
        } catch (PrinterAbortException e) {
            throw new CancellationException("Cancelled");
        } catch (PrinterException e) {
            return e;
        }
    }

    /** With no default, any printer will do if the user can choose another, and otherwise only the only one. */
    private static @Nullable PrintService lookUp(boolean mayChoose) {
        PrintService preferred = PrintServiceLookup.lookupDefaultPrintService();
        if (preferred != null) {
            return preferred;
        }
        PrintService[] all = PrinterJob.lookupPrintServices();
        if (all.length > 1 && !mayChoose) {
            throw new IllegalStateException(PrintTexts.get("print.noDefault", all.length));
        }
        return all.length == 0 ? null : all[0];
    }

    private static boolean fail(PrinterException failure) {
        Throwable cause = failure.getMessage() == null && failure.getCause() != null ? failure.getCause() : failure;
        return refuse(PrintTexts.get("print.failed", String.valueOf(cause.getMessage())), failure);
    }

    private static boolean refuse(String reason, @Nullable Exception cause) {
        if (Screen.presenter().displayMode() == Presenter.DisplayMode.NOWHERE) {
            throw new IllegalStateException(reason, cause);
        }
        Screen.alert(reason);
        return false;
    }
}
