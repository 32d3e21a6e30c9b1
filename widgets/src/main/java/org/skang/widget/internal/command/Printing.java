package org.skang.widget.internal.command;

import static java.util.Objects.requireNonNull;

import java.awt.print.Printable;
import java.awt.print.PrinterException;
import java.awt.print.PrinterJob;
import java.util.List;
import java.util.ServiceLoader;
import javax.print.attribute.HashPrintRequestAttributeSet;
import javax.print.attribute.PrintRequestAttributeSet;
import org.skang.thing.Row;
import org.skang.thing.Rows;
import org.skang.thing.Stuff;
import org.skang.widget.FieldWidget;
import org.skang.widget.RowsWidget;
import org.skang.widget.Widget;
import org.skang.widget.WindowContext;
import org.skang.widget.internal.edit.InputKinds;
import org.skang.widget.internal.print.GridPrintout;
import org.skang.widget.internal.print.PrintoutViewer;
import org.skang.widget.internal.screen.Presenter;
import org.skang.widget.internal.screen.Screen;
import org.skang.widget.internal.swing.Texts;

/** The Print command. */
final class Printing {
    /** Asking a service loader would load the provider's class, which every window would then pay for. */
    private static final boolean IS_INSTALLED =
            Printing.class.getClassLoader().getResource("META-INF/services/" + PrintoutViewer.class.getName()) != null;

    private Printing() {}

    /** Whether Print has anything to work on. With no grid it needs a module that can lay out a form. */
    static boolean canPrint(CommandRegistry commands, Widget from) {
        Rows rows = commands.rows(from);
        return rows != null && (commands.grid(from) != null || (IS_INSTALLED && rows.current() != null));
    }

    /** Previews the grid that the user is in, or from a form the current row. With no viewer, it prints the grid. */
    static void print(WindowContext context, CommandRegistry commands, Widget from) {
        RowsWidget grid = commands.grid(from);
        PrintoutViewer viewer = ServiceLoader.load(PrintoutViewer.class, Printing.class.getClassLoader())
                .findFirst()
                .orElse(null);
        if (viewer == null) {
            print(requireNonNull(grid).label(), grid.pages());
            return;
        }
        Row row = requireNonNull(commands.rows(from)).current();
        if (row != null && (grid == null || commands.target(from) instanceof FieldWidget)) {
            viewer.preview(row, fieldsOf(context, row), detailsOf(context, row));
        } else {
            viewer.preview(requireNonNull(grid).printout());
        }
    }

    private static List<Stuff> fieldsOf(WindowContext context, Row row) {
        return context.root()
                .visible(Widget.class)
                .filter(widget -> !(widget instanceof RowsWidget) && row.rows().equals(widget.rows()))
                .map(Widget::field)
                .filter(field -> field != null && field.equals(row.stuff().find(field.name())))
                .filter(field -> !InputKinds.isSecret(field))
                .distinct()
                .toList();
    }

    private static List<GridPrintout> detailsOf(WindowContext context, Row row) {
        return context.root()
                .visible(RowsWidget.class)
                .filter(grid -> grid.rows() != null && row.equals(grid.rows().master()))
                .map(RowsWidget::printout)
                .toList();
    }

    private static void print(String title, Printable pages) {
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
