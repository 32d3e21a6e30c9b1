package org.skang.widget.internal.grid;

import java.awt.Dimension;
import java.awt.Graphics;
import java.awt.Rectangle;
import java.util.HashMap;
import java.util.Map;
import javax.swing.BorderFactory;
import javax.swing.JLabel;
import javax.swing.JPanel;
import javax.swing.SwingConstants;
import javax.swing.SwingUtilities;
import org.jspecify.annotations.Nullable;
import org.skang.thing.Rows;
import org.skang.thing.Stuff;
import org.skang.widget.internal.loop.Updater;
import org.skang.widget.internal.swing.Texts;
import org.skang.widget.internal.swing.Theme;

/** The totals, each under its column. */
final class Footer extends JPanel {
    private final GridTable table;
    private final JLabel label = Texts.label("");
    private Map<Stuff, String> totals = Map.of();

    Footer(GridTable table) {
        this.table = table;
        label.setBorder(Theme.padding(0, Theme.GAP));
        setBorder(BorderFactory.createMatteBorder(1, 0, 0, 0, Theme.line()));
        setPreferredSize(new Dimension(0, table.getRowHeight() + Theme.scale(2)));
        setVisible(false);
    }

    /** A sum as its field shows it. */
    static String total(Rows rows, Stuff field) {
        return field.show(field.coerce(rows.sum(field)));
    }

    /** Reads the totals, and returns the change that shows them. */
    Runnable read(Updater updater) {
        GridSetup setup = table.model.setup();
        Rows rows = setup.rows();
        Map<Stuff, String> sums = new HashMap<>();
        for (Stuff field : setup.totals()) {
            try {
                sums.put(field, rows == null ? "" : updater.orElse(() -> total(rows, field), Cell.LOADING.text()));
            } catch (RuntimeException shownInItsCell) {
                sums.put(field, "?");
            }
        }
        return () -> {
            totals = sums;
            sums.forEach(table.columns::makeRoom);
            setVisible(!sums.isEmpty());
            repaint();
        };
    }

    /** The total shown under a field, or null. */
    @Nullable
    String totalOf(Stuff field) {
        return totals.get(field);
    }

    @Override
    protected void paintComponent(Graphics graphics) {
        super.paintComponent(graphics);
        Rectangle visible = SwingUtilities.convertRectangle(table, table.getVisibleRect(), this);
        label.setFont(Header.font(table));
        for (int column = 0; column < table.getColumnCount(); column++) {
            String text = totals.getOrDefault(table.field(column), column == 0 ? Texts.get("grid.total") : "");
            Rectangle cell = SwingUtilities.convertRectangle(
                    table, table.getTableHeader().getHeaderRect(column), this);
            label.setText(text);
            label.setHorizontalAlignment(
                    totals.containsKey(table.field(column)) ? SwingConstants.TRAILING : SwingConstants.LEADING);
            boolean isCaption = !totals.containsKey(table.field(column));
            if (isCaption && label.getPreferredSize().width > cell.width) {
                continue;
            }
            label.setSize(cell.width, getHeight());
            Graphics area = graphics.create();
            area.clipRect(visible.x, 0, visible.width, getHeight());
            Rectangle uncovered = SwingUtilities.convertRectangle(table, table.frozen.uncovered(column), this);
            area.clipRect(uncovered.x, 0, uncovered.width, getHeight());
            area.translate(cell.x, 0);
            label.paint(area);
            area.dispose();
        }
    }
}
