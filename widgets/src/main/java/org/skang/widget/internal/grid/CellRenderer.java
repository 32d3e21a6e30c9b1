package org.skang.widget.internal.grid;

import com.formdev.flatlaf.FlatLaf;
import java.awt.Color;
import java.awt.Component;
import java.awt.Font;
import javax.swing.BorderFactory;
import javax.swing.JCheckBox;
import javax.swing.JComponent;
import javax.swing.JLabel;
import javax.swing.JTable;
import javax.swing.SwingConstants;
import javax.swing.border.Border;
import javax.swing.table.TableCellRenderer;
import org.skang.thing.Stuff;
import org.skang.widget.internal.Look;
import org.skang.widget.internal.Texts;
import org.skang.widget.internal.edit.CheckEditor;
import org.skang.widget.internal.edit.Kind;
import org.skang.widget.internal.edit.TextEditor;

/** Paints a cell: striped, tinted when selected, and with a sign as well as a colour when it is wrong. */
final class CellRenderer implements TableCellRenderer {
    private static final int LONGEST_TEXT = 300;

    private final GridTable table;
    private final JLabel label = Texts.plain(new Stamp());
    private final JCheckBox box = Texts.plain(new JCheckBox());

    CellRenderer(GridTable table) {
        this.table = table;
        label.setOpaque(true);
        box.setOpaque(true);
        box.setBorderPainted(true);
        box.setHorizontalAlignment(SwingConstants.CENTER);
    }

    static int alignment(Stuff field) {
        if (Kind.of(field) == Kind.CHECK) {
            return SwingConstants.CENTER;
        }
        return TextEditor.isNumber(field) ? SwingConstants.TRAILING : SwingConstants.LEADING;
    }

    /** The colour of a row, before any cell of it is selected. */
    static Color background(GridTable table, int row) {
        if (table.isRowSelected(row)) {
            return Look.tint(table.getBackground(), Look.accent(), FlatLaf.isLafDark() ? 0.24f : 0.15f);
        }
        return Look.tint(table.getBackground(), table.getForeground(), row % 2 == 0 ? 0 : 0.03f);
    }

    @Override
    public Component getTableCellRendererComponent(
            JTable owner, Object text, boolean isSelected, boolean hasFocus, int row, int column) {
        Stuff field = table.field(column);
        Cell cell = table.model.cell(row, field);
        boolean isBox = Kind.of(field) == Kind.CHECK && !cell.equals(Cell.LOADING) && !table.model.isBlank(row);
        JComponent shown = isBox ? box : label;
        if (isBox) {
            CheckEditor.show(box, field, cell.value());
        } else {
            label.setText(Texts.oneLine(cell.text(), LONGEST_TEXT));
            label.setHorizontalAlignment(alignment(field));
            label.setIcon(cell.problem() == null ? null : Look.icon("invalid"));
        }
        boolean isRange = isSelected && (table.getSelectedColumnCount() > 1 || table.getSelectedRowCount() > 1);
        Color background = Look.tint(background(table, row), Look.accent(), isRange ? 0.2f : 0);
        shown.setBackground(Look.tint(background, Look.error(), cell.problem() == null ? 0 : 0.1f));
        shown.setForeground(
                cell.problem() != null ? Look.error() : table.isEnabled() ? table.getForeground() : Look.muted());
        shown.setFont(cell.isChanged() ? table.getFont().deriveFont(Font.BOLD) : table.getFont());
        shown.setBorder(hasFocus ? focusBorder() : Look.padding(0, Look.GAP));
        boolean isCut = shown.getPreferredSize().width
                > table.getColumnModel().getColumn(column).getWidth();
        if (isCut && cell.problem() == null) {
            table.columns.makeRoom(field, cell.text());
        }
        shown.setToolTipText(Texts.tip(cell.problem() != null ? cell.problem() : isCut ? cell.text() : null));
        return shown;
    }

    /** A label that is only painted with. Swing would otherwise lay out and repaint its window at each change. */
    private static final class Stamp extends JLabel {
        @Override
        public void invalidate() {}

        @Override
        public void validate() {}

        @Override
        public void revalidate() {}

        @Override
        public void repaint(long delay, int x, int y, int width, int height) {}
    }

    private static Border focusBorder() {
        return BorderFactory.createCompoundBorder(
                BorderFactory.createLineBorder(Look.accent(), Look.scale(2)), Look.padding(0, Look.GAP - 2));
    }
}
