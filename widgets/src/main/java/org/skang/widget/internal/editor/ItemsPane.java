package org.skang.widget.internal.editor;

import java.awt.Component;
import java.awt.Dimension;
import java.util.List;
import javax.swing.DefaultCellEditor;
import javax.swing.JButton;
import javax.swing.JComponent;
import javax.swing.JPanel;
import javax.swing.JScrollPane;
import javax.swing.JTable;
import javax.swing.JTextField;
import javax.swing.ListSelectionModel;
import javax.swing.table.DefaultTableCellRenderer;
import javax.swing.text.AbstractDocument;
import net.miginfocom.swing.MigLayout;
import org.jspecify.annotations.Nullable;
import org.skang.value.Notation;
import org.skang.widget.internal.menu.TextMenu;
import org.skang.widget.internal.swing.Focus;
import org.skang.widget.internal.swing.Keys;
import org.skang.widget.internal.swing.Texts;
import org.skang.widget.internal.swing.Theme;

/** A list's items, one to a row, to change, add to, take from and put in order. */
final class ItemsPane implements ValuePane {
    private final Notation notation;
    private final ItemsModel model;
    private final JTable table;

    ItemsPane(String label, Notation notation, List<@Nullable String> items) {
        this.notation = notation;
        model = new ItemsModel(items);
        table = new JTable(model);
        table.getAccessibleContext().setAccessibleName(label);
        table.setSelectionMode(ListSelectionModel.SINGLE_SELECTION);
        table.setDefaultEditor(String.class, new ItemEditor());
        table.setDefaultRenderer(String.class, Texts.plain(new ItemRenderer()));
        table.putClientProperty("terminateEditOnFocusLost", true);
        table.setSurrendersFocusOnKeystroke(true);
        table.setShowGrid(true);
        table.getTableHeader().setReorderingAllowed(false);
        table.getColumnModel().getColumn(ItemsModel.IS_NULL).setMaxWidth(Theme.scale(80));
        table.setPreferredScrollableViewportSize(new Dimension(Theme.scale(380), 9 * table.getRowHeight()));
        select(items.size());
    }

    @Override
    public JComponent component(Runnable submit) {
        Focus.setStop(table, true);
        Keys.bind(table, "ctrl ENTER", submit);
        Keys.bind(table, "TAB", table::transferFocus);
        JPanel panel = new JPanel(new MigLayout("insets 0 12 0 12, fill", "[grow][]"));
        panel.add(new JScrollPane(table), "grow, push");
        panel.add(button("items.up", "alt UP", () -> move(-1)), "split 3, flowy, top, growx");
        panel.add(button("items.down", "alt DOWN", () -> move(1)), "growx");
        panel.add(button("items.remove", "DELETE", this::remove), "growx");
        return panel;
    }

    @Override
    public boolean accept() {
        return !table.isEditing() || table.getCellEditor().stopCellEditing();
    }

    /** The name is a position from 1. With none, the text is one more item. */
    @Override
    public void type(@Nullable String name, String text) {
        int last = model.getRowCount() - 1;
        table.editCellAt(name == null ? last : Math.min(last, Integer.parseInt(name) - 1), ItemsModel.TEXT);
        ((JTextField) table.getEditorComponent()).setText(text);
        accept();
    }

    @Override
    public String text() {
        return notation.join(model.items());
    }

    private JButton button(String text, String key, Runnable action) {
        JButton button = new JButton(Texts.get(text));
        button.setToolTipText(Keys.describe(Keys.parse(key)));
        button.addActionListener(event -> {
            accept();
            action.run();
        });
        Keys.bind(table, key, () -> button.doClick(0));
        return button;
    }

    private void move(int by) {
        int row = table.getSelectedRow();
        if (model.isItem(row) && model.isItem(row + by)) {
            model.swap(row, row + by);
            select(row + by);
        }
    }

    private void remove() {
        int row = table.getSelectedRow();
        if (model.isItem(row)) {
            model.remove(row);
            select(row);
        }
    }

    private void select(int row) {
        table.changeSelection(row, ItemsModel.TEXT, false, false);
    }

    private static final class ItemRenderer extends DefaultTableCellRenderer {
        @Override
        protected void setValue(@Nullable Object item) {
            setText(item == null ? "" : Texts.oneLine(item.toString(), 200));
        }
    }

    /** Swing's own would turn an item's line breaks into spaces. */
    private static final class ItemEditor extends DefaultCellEditor {
        private final LineBreaks breaks = new LineBreaks();

        ItemEditor() {
            super(new JTextField());
            AbstractDocument document = (AbstractDocument) ((JTextField) getComponent()).getDocument();
            document.setDocumentFilter(breaks);
            document.putProperty("filterNewlines", false);
            TextMenu.install((JTextField) getComponent());
        }

        @Override
        public Component getTableCellEditorComponent(
                JTable owner, Object item, boolean isSelected, int row, int column) {
            breaks.startFrom(item.toString());
            return super.getTableCellEditorComponent(owner, breaks.mark(item.toString()), isSelected, row, column);
        }

        @Override
        public Object getCellEditorValue() {
            return breaks.restore(super.getCellEditorValue().toString());
        }
    }
}
