package org.skang.widget.internal.grid;

import java.awt.Component;
import java.awt.Cursor;
import java.awt.Font;
import java.awt.event.MouseAdapter;
import java.awt.event.MouseEvent;
import java.util.ArrayList;
import java.util.List;
import javax.swing.BorderFactory;
import javax.swing.JLabel;
import javax.swing.JTable;
import javax.swing.SwingConstants;
import javax.swing.SwingUtilities;
import javax.swing.UIManager;
import javax.swing.table.JTableHeader;
import javax.swing.table.TableCellRenderer;
import org.skang.thing.Rows;
import org.skang.thing.Stuff;
import org.skang.thing.View;
import org.skang.widget.internal.swing.Texts;
import org.skang.widget.internal.swing.Theme;

/** The column captions. A click sorts up, then down, then not at all; with Shift it adds to the order. */
final class Header extends MouseAdapter implements TableCellRenderer {
    private final GridTable table;
    private final JLabel label = Texts.label("");
    private List<View.Order> order = List.of();

    Header(GridTable table) {
        this.table = table;
        label.setHorizontalTextPosition(SwingConstants.LEADING);
        label.setBorder(BorderFactory.createCompoundBorder(
                BorderFactory.createMatteBorder(0, 0, 1, 1, Theme.line()), Theme.padding(5, Theme.GAP)));
        table.getTableHeader().setDefaultRenderer(this);
        table.getTableHeader().addMouseListener(this);
    }

    static Font font(JTable table) {
        return table.getFont().deriveFont(Font.BOLD);
    }

    void showCurrent(View view) {
        order = view.order();
        table.getTableHeader().repaint();
    }

    void sortBy(Stuff field, boolean adding) {
        table.session.act(() -> {
            Rows rows = table.model.rows();
            if (!rows.canQuery(field)) {
                table.session.showError(Texts.get("grid.unsortable", field.label()));
                return;
            }
            List<View.Order> steps = new ArrayList<>(rows.view().order());
            steps.removeIf(step -> !adding && !step.field().equals(field));
            int at = position(steps, field);
            if (at < 0) {
                steps.add(new View.Order(field, false, true));
            } else if (steps.get(at).descending()) {
                steps.remove(at);
            } else {
                steps.set(at, new View.Order(field, true, true));
            }
            rows.browse(rows.view().withOrder(steps));
        });
    }

    @Override
    public void mouseClicked(MouseEvent event) {
        JTableHeader header = table.getTableHeader();
        int column = header.columnAtPoint(event.getPoint());
        boolean isOnEdge = header.getCursor().getType() == Cursor.E_RESIZE_CURSOR;
        if (column >= 0
                && !isOnEdge
                && SwingUtilities.isLeftMouseButton(event)
                && table.model.setup().rows() != null) {
            sortBy(table.field(column), event.isShiftDown());
        }
    }

    @Override
    public Component getTableCellRendererComponent(
            JTable owner, Object value, boolean isSelected, boolean hasFocus, int row, int column) {
        if (column < 0) {
            return label;
        }
        Stuff field = table.field(column);
        int at = position(order, field);
        String caption = table.model.peek("", field::label);
        label.setText(at >= 0 && order.size() > 1 ? caption + " (" + (at + 1) + ")" : caption);
        label.setIcon(
                at < 0
                        ? null
                        : UIManager.getIcon(
                                order.get(at).descending() ? "Table.descendingSortIcon" : "Table.ascendingSortIcon"));
        label.setHorizontalAlignment(CellRenderer.alignment(field));
        label.setFont(font(table));
        label.setToolTipText(Texts.tip(field.help().isEmpty() ? caption : field.help()));
        return label;
    }

    private static int position(List<View.Order> steps, Stuff field) {
        return steps.stream().map(View.Order::field).toList().indexOf(field);
    }
}
