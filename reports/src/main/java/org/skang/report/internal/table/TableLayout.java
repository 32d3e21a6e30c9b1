package org.skang.report.internal.table;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import org.skang.report.internal.layout.Band;
import org.skang.report.internal.layout.GapBand;
import org.skang.report.internal.layout.PartContext;
import org.skang.report.internal.pdf.PdfFonts;
import org.skang.report.internal.pdf.PrintStyle;
import org.skang.style.TextStyle;

/** A listing of plain text, which knows no Things. Add every line, lay it out, and close it. */
public final class TableLayout implements AutoCloseable {
    private static final long MEMORY = 10L << 20;

    private final PartContext context;
    private final List<PrintedColumn> columns;
    private final List<String> groupCaptions;
    private final RecordSpool spool;

    /** No subtotal is above the sum of the positive amounts, or below that of the negative ones. */
    private final BigDecimal[] highest;

    private final BigDecimal[] lowest;
    private boolean isEmpty = true;

    /** One level of groups. */
    public record GroupLevel(String caption, boolean descending) {}

    public TableLayout(PartContext context, List<PrintedColumn> columns, List<GroupLevel> groups) {
        this.context = context;
        this.columns = columns;
        groupCaptions = groups.stream().map(GroupLevel::caption).toList();
        Comparator<List<GroupKey>> order = Comparator.comparingInt(List::size);
        for (int i = 0; i < groups.size(); i++) {
            int level = i;
            Comparator<List<GroupKey>> ascending = Comparator.comparing(keys -> keys.get(level));
            order = order.thenComparing(groups.get(i).descending ? ascending.reversed() : ascending);
        }
        spool = new RecordSpool(order, MEMORY);
        highest = zeros(columns);
        lowest = zeros(columns);
    }

    /**
     * Adds a line.
     *
     * @param styles one for each cell, or none
     * @param keys one for each level of groups
     * @param amounts one for each column that has totals
     */
    public void add(List<String> cells, List<TextStyle> styles, List<GroupKey> keys, BigDecimal... amounts) {
        List<String> cleaned = new ArrayList<>(cells.size());
        for (int i = 0; i < cells.size(); i++) {
            PrintedColumn column = columns.get(i);
            cleaned.add(context.fonts().clean(cells.get(i)));
            column.measure(
                    context.fonts(),
                    cleaned.get(i),
                    styles.isEmpty() ? PrintedColumn.UNIT : PrintedColumn.UNIT.with(styles.get(i)),
                    column.wraps);
        }
        for (int i = 0; i < amounts.length; i++) {
            BigDecimal[] bound = amounts[i].signum() < 0 ? lowest : highest;
            bound[i] = bound[i].add(amounts[i]);
        }
        spool.add(keys, amounts, new RecordSpool.Line(cleaned, styles));
        isEmpty = false;
        context.run().countRow();
    }

    /** Hands over the table's bands. */
    public void layOut(Consumer<Band> out) {
        measureHeaderAndTotals();
        boolean isFirst = true;
        for (TableSection section : TableSection.of(columns, context.width(), context.scale())) {
            if (!isFirst) {
                out.accept(new GapBand(2 * section.fontSize()));
            }
            isFirst = false;
            TableBands bands = new TableBands(context.run(), columns, groupCaptions, section, out);
            bands.start();
            spool.visit(bands);
            bands.finish(isEmpty);
        }
    }

    @Override
    public void close() {
        spool.close();
    }

    static BigDecimal[] zeros(List<PrintedColumn> columns) {
        return columns.stream()
                .filter(column -> column.total != null)
                .map(column -> BigDecimal.ZERO)
                .toArray(BigDecimal[]::new);
    }

    private void measureHeaderAndTotals() {
        PdfFonts fonts = context.fonts();
        PrintStyle bold = PrintedColumn.UNIT.strong();
        int place = 0;
        for (PrintedColumn column : columns) {
            column.measure(fonts, fonts.clean(column.caption), bold, true);
            if (column.total != null) {
                for (BigDecimal bound : List.of(highest[place], lowest[place], highest[place].add(lowest[place]))) {
                    column.measure(fonts, fonts.clean(column.total.apply(bound)), bold, false);
                }
                place++;
            }
        }
    }
}
