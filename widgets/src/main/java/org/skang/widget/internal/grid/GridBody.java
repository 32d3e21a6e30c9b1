package org.skang.widget.internal.grid;

import java.awt.BorderLayout;
import java.awt.event.MouseAdapter;
import java.awt.event.MouseEvent;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import javax.swing.BorderFactory;
import javax.swing.JPanel;
import javax.swing.JScrollPane;
import javax.swing.JViewport;
import javax.swing.ScrollPaneConstants;
import org.skang.live.Background;
import org.skang.widget.internal.swing.Theme;

/** Puts the header, filters, cells, margin and totals together, and keeps them in step as the cells scroll. */
final class GridBody {
    private GridBody() {}

    static JPanel of(GridTable table, FilterRow filters, Footer footer) {
        JPanel top = new JPanel(new BorderLayout());
        top.add(table.getTableHeader(), BorderLayout.NORTH);
        top.add(filters, BorderLayout.CENTER);
        JScrollPane scroll = new JScrollPane(table);
        scroll.setBorder(BorderFactory.createEmptyBorder());
        scroll.setColumnHeaderView(top);
        scroll.setRowHeaderView(new RowHeader(table));
        for (String corner : List.of(ScrollPaneConstants.UPPER_LEFT_CORNER, ScrollPaneConstants.UPPER_RIGHT_CORNER)) {
            JPanel filler = new JPanel();
            filler.setBackground(table.getTableHeader().getBackground());
            filler.setBorder(BorderFactory.createMatteBorder(0, 0, 1, 0, Theme.line()));
            scroll.setCorner(corner, filler);
        }
        JViewport viewport = scroll.getViewport();
        // All of it is painted again after a scroll, so shifting the old pixels first would be wasted.
        viewport.setScrollMode(JViewport.SIMPLE_SCROLL_MODE);
        scroll.getRowHeader().setScrollMode(JViewport.SIMPLE_SCROLL_MODE);
        scroll.getColumnHeader().setScrollMode(JViewport.SIMPLE_SCROLL_MODE);
        AtomicInteger width = new AtomicInteger();
        viewport.addChangeListener(event -> {
            int before = width.getAndSet(viewport.getWidth());
            if (before != viewport.getWidth()) {
                table.columns.fit();
            }
            if (before <= 0 && viewport.getWidth() > 0) {
                Background.later(table::showLeadRow);
            }
            table.model.cancel();
            filters.revalidate();
            scroll.repaint();
            footer.repaint();
        });
        table.getTableHeader().addMouseMotionListener(new MouseAdapter() {
            @Override
            public void mouseDragged(MouseEvent event) {
                filters.revalidate();
                footer.repaint();
            }
        });
        JPanel body = new JPanel(new BorderLayout());
        body.setBorder(BorderFactory.createLineBorder(Theme.color("Component.borderColor", Theme.line())));
        body.add(scroll, BorderLayout.CENTER);
        body.add(footer, BorderLayout.SOUTH);
        return body;
    }
}
