package org.skang.widget.internal.grid;

import java.awt.Graphics;
import java.awt.Point;
import java.awt.Rectangle;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import javax.swing.JTable;
import javax.swing.table.JTableHeader;
import org.skang.widget.internal.swing.Theme;

/**
 * Keeps a table's first columns in view while the rest scroll. There is one table, not two: it is painted as usual,
 * and then its frozen columns are painted again at the left edge of the viewport. Outside of painting, the table and
 * its header report the shifted places, so that clicks and editors go where the cells are seen.
 */
final class FrozenColumns {
    private static final int LEAST_SCROLLING_WIDTH = 40;

    private final JTable table;
    private int count;
    private boolean isPainting;

    FrozenColumns(JTable table) {
        this.table = table;
    }

    void setCount(int frozen) {
        count = frozen;
    }

    /** Whether the table is being painted with its frozen columns away from their usual place. */
    boolean isPainting() {
        return isPainting;
    }

    /** Moves a cell's or a header's rectangle to where it is seen. */
    Rectangle shift(Rectangle bounds, int column) {
        if (column >= 0 && column < count) {
            bounds.x += offset();
        }
        return bounds;
    }

    /** The point in the unshifted table that is seen at a point. */
    Point unshift(Point point) {
        int offset = offset();
        return offset > 0 && point.x >= offset && point.x < offset + width()
                ? new Point(point.x - offset, point.y)
                : point;
    }

    /** The part of a column's header that no frozen column covers. Its width may be 0. */
    Rectangle uncovered(int column) {
        Rectangle header = table.getTableHeader().getHeaderRect(column);
        int covered = column < count || offset() == 0 ? 0 : Math.max(0, offset() + width() - header.x);
        return new Rectangle(header.x + covered, header.y, Math.max(0, header.width - covered), header.height);
    }

    /** The part of the view beside the frozen columns. Swing measures a scroll step from the column at its left edge. */
    Rectangle scrollingPart(Rectangle visible) {
        int width = fitsIn(visible) ? width() : 0;
        return new Rectangle(visible.x + width, visible.y, visible.width - width, visible.height);
    }

    /** Scrolls a column out from under the frozen ones. */
    void reveal(int column) {
        if (offset() > 0 && column >= count) {
            int left = table.getCellRect(0, column, true).x - width();
            if (left < offset()) {
                table.scrollRectToVisible(new Rectangle(left, table.getVisibleRect().y, 1, 1));
            }
        }
    }

    /** Paints the table or its header, given how it paints itself. */
    void paint(Graphics graphics, int height, Consumer<Graphics> usual) {
        int offset = offset();
        if (offset == 0) {
            usual.accept(graphics);
            return;
        }
        int width = width();
        Graphics frozen = graphics.create(offset, 0, width, height);
        isPainting = true;
        try {
            usual.accept(graphics);
            if (frozen.hitClip(0, 0, width, height)) {
                usual.accept(frozen);
                frozen.setColor(Theme.line());
                frozen.drawLine(width - 1, 0, width - 1, height);
            }
        } finally {
            isPainting = false;
            frozen.dispose();
        }
    }

    /** A header that follows the frozen columns. */
    JTableHeader newHeader() {
        return new JTableHeader(table.getColumnModel()) {
            @Override
            public Rectangle getHeaderRect(int column) {
                return shift(super.getHeaderRect(column), column);
            }

            @Override
            public int columnAtPoint(Point point) {
                return super.columnAtPoint(unshift(point));
            }

            @Override
            protected void paintComponent(Graphics graphics) {
                FrozenColumns.this.paint(graphics, getHeight(), super::paintComponent);
            }
        };
    }

    /** How far the frozen columns are from their usual place. They scroll too if they would fill the viewport. */
    private int offset() {
        if (count == 0 || isPainting) {
            return 0;
        }
        Rectangle visible = table.getVisibleRect();
        return fitsIn(visible) ? visible.x : 0;
    }

    private boolean fitsIn(Rectangle visible) {
        return width() <= visible.width - Theme.scale(LEAST_SCROLLING_WIDTH);
    }

    private int width() {
        return IntStream.range(0, Math.min(count, table.getColumnCount()))
                .map(column -> table.getColumnModel().getColumn(column).getWidth())
                .sum();
    }
}
