package org.skang.report;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.skang.thing.Row;
import org.skang.thing.Rows;

/**
 * Makes a report of a label for each row. What a label holds shrinks until it fits, to half its size at the least. If
 * that is not enough, the report fails and names the row. Its setters return the labels themselves.
 *
 * <pre>{@code
 * new Labels(LabelSheet.named("L7160"))
 *         .add(Labels.address(ReportText.template("{name}\n{street}\n{zip} {city}")))
 *         .report("Customers", customers)
 *         .save(Path.of("labels.pdf"));
 * }</pre>
 */
public final class Labels {
    /** Office printers cannot reach nearer to the edge of their paper, in millimetres. */
    private static final double UNPRINTABLE = 5;

    private final LabelSheet sheet;
    private final List<ReportPart> parts = new ArrayList<>();
    private Function<Row, ? extends @Nullable Object> copies = row -> 1;
    private int start = 1;
    private double sidePadding;
    private double endPadding;
    private boolean isOutlined;

    /** Empty labels on a sheet. */
    public Labels(LabelSheet sheet) {
        this.sheet = sheet;
        double edge = sheet.paper().width() >= Paper.A5.width() ? UNPRINTABLE : 0;
        sidePadding = Math.max(Math.min(sheet.width() / 16, 5), Math.min(edge - sheet.left(), sheet.width() / 4));
        endPadding = Math.max(Math.min(sheet.height() / 14, 4), Math.min(edge - sheet.top(), sheet.height() / 4));
    }

    /** A paragraph without its empty lines, and without the spaces and commas that empty fields leave behind. */
    public static TextPart address(ReportText text) {
        return ReportParts.text(text.map(Labels::closeUp));
    }

    /** Adds parts to every label, under those that it has. */
    public Labels add(ReportPart... more) {
        parts.addAll(List.of(more));
        return this;
    }

    /** Sets the first label to use on the first sheet, counted across from 1. */
    public Labels start(int label) {
        if (label < 1 || label > sheet.count()) {
            throw new IllegalArgumentException("start must be a label from 1 to " + sheet.count() + ", not " + label);
        }
        start = label;
        return this;
    }

    /** Sets how many labels each row gets. */
    public Labels copies(int count) {
        if (count < 1 || count > LabelsPart.MOST_COPIES) {
            throw new IllegalArgumentException("copies must be from 1 to " + LabelsPart.MOST_COPIES + ", not " + count);
        }
        return copies(row -> count);
    }

    /** Gives each row as many labels as a function says. With 0 or null it gets none. */
    public Labels copies(Function<Row, ? extends @Nullable Object> count) {
        copies = count;
        return this;
    }

    /** Sets the space inside each edge of a label. The default suits the label's size. */
    public Labels padding(double millimetres) {
        if (!(millimetres >= 0 && 2 * millimetres < Math.min(sheet.width(), sheet.height()))) {
            throw new IllegalArgumentException(
                    "padding must be 0 or more and leave room on a label, not " + millimetres + " mm");
        }
        sidePadding = millimetres;
        endPadding = millimetres;
        return this;
    }

    /** Sets whether the edges of the labels are drawn, for a trial on plain paper. */
    public Labels outline(boolean isDrawn) {
        isOutlined = isDrawn;
        return this;
    }

    /** The report, as the labels are set now. Its title is not printed. */
    public Report report(String title, Rows rows) {
        if (parts.isEmpty()) {
            throw new IllegalArgumentException("labels need a text, or parts such as a barcode");
        }
        return new Report(title, rows)
                .paper(sheet.paper())
                .landscape(false)
                .margins(0, 0, 0, 0)
                .footer("")
                .add(new LabelsPart(sheet, List.copyOf(parts), copies, start, sidePadding, endPadding, isOutlined));
    }

    private static String closeUp(String text) {
        return String.join(
                "\n",
                text.lines()
                        .map(line -> line.replaceAll("\\h*,(\\h+,)+", ",")
                                .replaceAll("^\\h*,\\h|,\\h+$", "")
                                .replaceAll(" {2,}", " ")
                                .strip())
                        .filter(line -> !line.isEmpty())
                        .toList());
    }
}
