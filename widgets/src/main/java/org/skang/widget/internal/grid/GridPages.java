package org.skang.widget.internal.grid;

import java.awt.Color;
import java.awt.Font;
import java.awt.FontMetrics;
import java.awt.Graphics;
import java.awt.Graphics2D;
import java.awt.print.PageFormat;
import java.awt.print.Printable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import javax.swing.table.TableColumn;
import org.skang.thing.Row;
import org.skang.thing.Rows;
import org.skang.thing.Stuff;
import org.skang.thing.View;
import org.skang.widget.internal.edit.FieldTraits;
import org.skang.widget.internal.print.GridPrintout;
import org.skang.widget.internal.swing.Texts;

/** A grid on paper: black on white, scaled to the page's width, with the captions on every page and totals at the end. */
final class GridPages implements Printable {
    private static final int PADDING = 6;

    private final String title;
    private final Rows rows;
    private final List<Stuff> fields;
    private final List<Stuff> totals;
    private final int[] widths;
    private final Font font;
    private final int lineHeight;

    GridPages(String title, GridTable table) {
        this.title = title;
        rows = table.model.rows();
        fields = table.fields();
        totals = table.model.setup().totals();
        widths = Collections.list(table.getColumnModel().getColumns()).stream()
                .mapToInt(TableColumn::getWidth)
                .toArray();
        font = table.getFont();
        lineHeight = font.getSize() * 3 / 2;
    }

    @Override
    public int print(Graphics graphics, PageFormat format, int page) {
        int width = Arrays.stream(widths).sum();
        double scale = Math.min(9.0 / font.getSize(), format.getImageableWidth() / width);
        // The title, the captions and the totals take four lines.
        int perPage = Math.max(1, (int) (format.getImageableHeight() / scale / lineHeight) - 4);
        int first = page * perPage;
        if (page > 0 && rows.at(first) == null) {
            return NO_SUCH_PAGE;
        }
        Graphics2D paper = (Graphics2D) graphics.create();
        paper.translate(format.getImageableX(), format.getImageableY());
        paper.scale(scale, scale);
        paper.setColor(Color.BLACK);
        paper.setFont(font.deriveFont(Font.BOLD));
        paper.drawString(title + " – " + Texts.get("grid.page", page + 1), PADDING, font.getSize());
        drawLine(paper, 2, Stuff::label);
        paper.drawLine(0, 3 * lineHeight, width, 3 * lineHeight);
        paper.setFont(font);
        int count = 0;
        for (Row row = rows.at(first); row != null && count < perPage; row = rows.at(first + count)) {
            Row printed = row;
            drawLine(paper, 3 + count++, field -> Cell.text(field, printed.get(field)));
        }
        if (!totals.isEmpty() && rows.at(first + count) == null) {
            paper.drawLine(0, (3 + count) * lineHeight, width, (3 + count) * lineHeight);
            paper.setFont(font.deriveFont(Font.BOLD));
            drawLine(paper, 3 + count, field -> totals.contains(field) ? Footer.total(rows, field) : "");
        }
        paper.dispose();
        return PAGE_EXISTS;
    }

    private void drawLine(Graphics2D paper, int line, Function<Stuff, String> cells) {
        FontMetrics metrics = paper.getFontMetrics();
        int left = 0;
        for (int column = 0; column < fields.size(); column++) {
            Stuff field = fields.get(column);
            String text = Texts.oneLine(cells.apply(field), 300);
            int room = widths[column] - 2 * PADDING;
            // A number is never cut, since part of one would read as another.
            for (int kept = text.length() - 1;
                    !FieldTraits.isNumber(field) && kept > 0 && metrics.stringWidth(text) > room;
                    kept--) {
                text = Texts.oneLine(text, kept);
            }
            int indent = FieldTraits.isNumber(field) ? room - metrics.stringWidth(text) : 0;
            paper.drawString(text, left + PADDING + indent, line * lineHeight + font.getSize() + 1);
            left += widths[column];
        }
    }

    /** The same rows, for a module that lays them out itself. */
    static GridPrintout printout(String title, GridTable table) {
        GridModel model = table.model;
        View view = model.rows().view();
        List<String> narrowing = new ArrayList<>();
        if (!view.search().isEmpty()) {
            narrowing.add(Texts.get("print.narrowing", Texts.get("grid.search"), view.search()));
        }
        view.filters().stream()
                .collect(Collectors.groupingBy(View.Filter::field, LinkedHashMap::new, Collectors.toList()))
                .forEach((field, filters) -> narrowing.add(
                        Texts.get("print.narrowing", field.label(), new FilterText(field).describe(filters))));
        List<Stuff> fields = table.fields();
        return new GridPrintout(
                title,
                model.rows(),
                fields,
                model.setup().totals().stream().filter(fields::contains).toList(),
                String.join("; ", narrowing),
                (row, field) -> model.setup().columns().of(field).styleOf(row).over(model.styleOf(row)));
    }
}
