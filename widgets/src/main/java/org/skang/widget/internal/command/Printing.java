package org.skang.widget.internal.command;

import java.awt.print.Printable;
import java.awt.print.PrinterException;
import java.awt.print.PrinterJob;
import javax.print.attribute.HashPrintRequestAttributeSet;
import javax.print.attribute.PrintRequestAttributeSet;
import org.skang.widget.internal.screen.Presenter;
import org.skang.widget.internal.screen.Screen;
import org.skang.widget.internal.swing.Texts;

/** Asks for a printer and prints. */
final class Printing {
    private Printing() {}

    static void print(String title, Printable pages) {
        PrinterJob job =
                Screen.presenter().displayMode() == Presenter.DisplayMode.FRAME ? PrinterJob.getPrinterJob() : null;
        if (job == null || job.getPrintService() == null) {
            Screen.alert(Texts.get("print.none"));
            return;
        }
        job.setJobName(title);
        job.setPrintable(pages);
        PrintRequestAttributeSet options = new HashPrintRequestAttributeSet();
        try {
            if (job.printDialog(options)) {
                job.print(options);
            }
        } catch (PrinterException e) {
            Screen.alert(Texts.get("print.failed", String.valueOf(e.getMessage())));
        }
    }
}
