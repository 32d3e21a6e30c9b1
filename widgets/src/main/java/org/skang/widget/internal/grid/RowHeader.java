package org.skang.widget.internal.grid;

import java.awt.Dimension;
import java.awt.Graphics;
import java.awt.Rectangle;
import java.awt.event.MouseAdapter;
import java.awt.event.MouseEvent;
import javax.swing.Icon;
import javax.swing.JComponent;
import javax.swing.ToolTipManager;
import org.jspecify.annotations.Nullable;
import org.skang.widget.internal.swing.Focus;
import org.skang.widget.internal.swing.Texts;
import org.skang.widget.internal.swing.Theme;

/** The strip left of the rows. It marks the new, changed and invalid ones, and a click in it selects whole rows. */
final class RowHeader extends JComponent {
    private static final int WIDTH_IN_GRID = 24;

    private final GridTable table;

    RowHeader(GridTable table) {
        this.table = table;
        table.model.addTableModelListener(event -> {
            revalidate();
            repaint();
        });
        ToolTipManager.sharedInstance().registerComponent(this);
        MouseAdapter selector = new MouseAdapter() {
            @Override
            public void mousePressed(MouseEvent event) {
                select(event, event.isShiftDown());
            }

            @Override
            public void mouseDragged(MouseEvent event) {
                select(event, true);
            }
        };
        addMouseListener(selector);
        addMouseMotionListener(selector);
    }

    @Override
    public Dimension getPreferredSize() {
        return new Dimension(Theme.scale(WIDTH_IN_GRID), table.getPreferredSize().height);
    }

    @Override
    public @Nullable String getToolTipText(MouseEvent event) {
        int row = event.getY() / table.getRowHeight();
        return row < table.getRowCount() ? Texts.tip(table.model.mark(row).tip()) : null;
    }

    @Override
    protected void paintComponent(Graphics graphics) {
        Rectangle clip = graphics.getClipBounds();
        int height = table.getRowHeight();
        graphics.setColor(table.getBackground());
        graphics.fillRect(clip.x, clip.y, clip.width, clip.height);
        int last = Math.min(table.getRowCount() - 1, (clip.y + clip.height) / height);
        for (int row = clip.y / height; row <= last; row++) {
            graphics.setColor(CellRenderer.background(table, row));
            graphics.fillRect(0, row * height, getWidth(), height);
            String name = table.model.mark(row).icon();
            if (!name.isEmpty()) {
                Icon icon = Theme.icon(name);
                int top = row * height + (height - icon.getIconHeight()) / 2;
                icon.paintIcon(this, graphics, (getWidth() - icon.getIconWidth()) / 2, top);
            }
        }
    }

    private void select(MouseEvent event, boolean extend) {
        int row = event.getY() / table.getRowHeight();
        if (row >= 0 && row < table.getRowCount() && table.isEnabled()) {
            Focus.request(table);
            table.selectRows(row, !extend && (event.isControlDown() || event.isMetaDown()), extend);
        }
    }
}
