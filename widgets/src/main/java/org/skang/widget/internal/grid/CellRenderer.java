package org.skang.widget.internal.grid;

import com.formdev.flatlaf.FlatLaf;
import java.awt.Color;
import java.awt.Component;
import java.awt.Font;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import javax.swing.BorderFactory;
import javax.swing.JComponent;
import javax.swing.JLabel;
import javax.swing.JTable;
import javax.swing.SwingConstants;
import javax.swing.border.Border;
import javax.swing.table.TableCellRenderer;
import org.jspecify.annotations.Nullable;
import org.skang.style.TextStyle;
import org.skang.thing.Stuff;
import org.skang.widget.input.CellPainter;
import org.skang.widget.input.InputKind;
import org.skang.widget.internal.edit.FieldTraits;
import org.skang.widget.internal.edit.InputKinds;
import org.skang.widget.internal.swing.StyleColors;
import org.skang.widget.internal.swing.Texts;
import org.skang.widget.internal.swing.Theme;

/** Paints a cell: striped, tinted when selected, and with a sign as well as a colour when it is wrong. */
final class CellRenderer implements TableCellRenderer {
    private static final int LONGEST_TEXT = 300;

    private final GridTable table;
    private final JLabel label = Texts.plain(new RendererLabel());
    private final Map<InputKind, Optional<CellPainter>> painters = new HashMap<>();

    CellRenderer(GridTable table) {
        this.table = table;
        label.setOpaque(true);
    }

    static int alignment(Stuff field) {
        if (InputKinds.of(field).has(InputKind.Trait.TOGGLES)) {
            return SwingConstants.CENTER;
        }
        return FieldTraits.isNumber(field) ? SwingConstants.TRAILING : SwingConstants.LEADING;
    }

    /** The colour of a row, before any cell of it is selected. */
    static Color background(GridTable table, int row) {
        return background(table, row, TextStyle.PLAIN);
    }

    private static Color background(GridTable table, int row, TextStyle style) {
        Color base = StyleColors.background(style, table.getBackground());
        if (table.isRowSelected(row)) {
            return Theme.tint(base, Theme.accent(), FlatLaf.isLafDark() ? 0.24f : 0.15f);
        }
        return Theme.tint(base, table.getForeground(), row % 2 == 0 ? 0 : 0.03f);
    }

    /** The component with which a field's input draws a value, or null if the value is drawn as text. */
    @Nullable
    JComponent custom(Stuff field, @Nullable Object value) {
        JComponent custom = painters.computeIfAbsent(
                        InputKinds.of(field), kind -> Optional.ofNullable(kind.cellPainter()))
                .map(painter -> painter.component(field, value))
                .orElse(null);
        if (custom != null) {
            custom.setOpaque(true);
        }
        return custom;
    }

    @Override
    public Component getTableCellRendererComponent(
            JTable owner, Object text, boolean isSelected, boolean hasFocus, int row, int column) {
        Stuff field = table.field(column);
        Cell cell = table.model.cell(row, field);
        JComponent shown = cell.equals(Cell.LOADING) || table.model.isBlank(row) ? null : custom(field, cell.value());
        if (shown == null) {
            shown = label;
            label.setText(Texts.oneLine(cell.text(), LONGEST_TEXT));
            label.setHorizontalAlignment(alignment(field));
            label.setIcon(cell.problem() == null ? null : Theme.icon("invalid"));
        }
        boolean isRange = isSelected && (table.getSelectedColumnCount() > 1 || table.getSelectedRowCount() > 1);
        TextStyle style = cell.style();
        Color selected = Theme.tint(background(table, row, style), Theme.accent(), isRange ? 0.2f : 0);
        Color background = Theme.tint(selected, Theme.error(), cell.problem() == null ? 0 : 0.1f);
        shown.setBackground(background);
        shown.setForeground(
                cell.problem() == null && table.isEnabled()
                        ? StyleColors.foreground(style, table.getForeground(), background)
                        : StyleColors.legible(cell.problem() != null ? Theme.error() : Theme.muted(), background));
        shown.setFont(
                StyleColors.font(style, cell.isChanged() ? table.getFont().deriveFont(Font.BOLD) : table.getFont()));
        shown.setBorder(hasFocus ? focusBorder() : Theme.padding(0, Theme.GAP));
        boolean isCut = shown.getPreferredSize().width
                > table.getColumnModel().getColumn(column).getWidth();
        if (isCut && cell.problem() == null) {
            table.columns.makeRoom(field, cell.text());
        }
        shown.setToolTipText(Texts.tip(cell.problem() != null ? cell.problem() : isCut ? cell.text() : null));
        return shown;
    }

    /** A label that is only painted with. Swing would otherwise lay out and repaint its window at each change. */
    private static final class RendererLabel extends JLabel {
        @Override
        public void invalidate() {}

        @Override
        public void validate() {}

        @Override
        public void revalidate() {}

        @Override
        public void repaint(long delay, int x, int y, int width, int height) {}
    }

    static Border focusBorder() {
        return BorderFactory.createCompoundBorder(
                BorderFactory.createLineBorder(Theme.accent(), Theme.scale(2)), Theme.padding(0, Theme.GAP - 2));
    }
}
