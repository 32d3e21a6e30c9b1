package org.skang.reportwidget.internal.preview;

import java.util.List;
import org.skang.report.Report;
import org.skang.report.ReportAlign;
import org.skang.report.ReportColumn;
import org.skang.report.ReportPart;
import org.skang.report.ReportParts;
import org.skang.report.ReportText;
import org.skang.reportwidget.internal.print.PrintTexts;
import org.skang.style.TextStyle;
import org.skang.thing.Computation;
import org.skang.thing.Row;
import org.skang.thing.Secrets;
import org.skang.thing.Stuff;
import org.skang.widget.Dialogs;
import org.skang.widget.internal.edit.InputKinds;
import org.skang.widget.internal.print.GridPrintout;
import org.skang.widget.internal.print.PrintoutViewer;

/** Makes a report of a grid or a form, for a window's Print. */
public final class ScreenReports implements PrintoutViewer {
    private static final int DETAIL_TITLE_SIZE = 12;

    /** For {@link java.util.ServiceLoader}. */
    public ScreenReports() {}

    @Override
    public void preview(GridPrintout grid) {
        if (printable(grid).isEmpty()) {
            Dialogs.alert(PrintTexts.get("print.noColumns"));
        } else {
            new Report(grid.title(), grid.rows())
                    .add(narrowing(grid), table(grid))
                    .preview(null);
        }
    }

    @Override
    public void preview(Row row, List<Stuff> fields, List<GridPrintout> details) {
        String title = PrintTexts.get("form.title", row.stuff().label(), row.name(null));
        Report report = new Report(title, row.rows()).add(ReportParts.heading(ReportText.literal(title)));
        if (!fields.isEmpty()) {
            report.add(ReportParts.fields(fields.stream().map(Stuff::name).toArray(String[]::new))
                    .align(ReportAlign.LEFT));
        }
        for (GridPrintout detail : details) {
            if (detail.rows().at(0) != null && !printable(detail).isEmpty()) {
                report.add(
                        ReportParts.space(8),
                        ReportParts.heading(ReportText.literal(detail.title())).size(DETAIL_TITLE_SIZE),
                        narrowing(detail),
                        table(detail));
            }
        }
        report.preview(row);
    }

    /** A reader should know that rows have been left out. */
    private static ReportPart narrowing(GridPrintout grid) {
        return ReportParts.text(ReportText.literal(grid.narrowing())).style(TextStyle.Look.MUTED);
    }

    private static ReportPart table(GridPrintout grid) {
        return ReportParts.table()
                .rows(grid.rows())
                .columns(printable(grid).stream()
                        .map(field -> ReportColumn.of(field.name())
                                .style((Computation) row -> grid.style().apply((Row) row, field)))
                        .toList())
                .totals(grid.totals().stream().map(Stuff::name).toArray(String[]::new));
    }

    private static List<Stuff> printable(GridPrintout grid) {
        return grid.fields().stream()
                .filter(field -> !InputKinds.isSecret(field) && !Secrets.isField(field))
                .toList();
    }
}
