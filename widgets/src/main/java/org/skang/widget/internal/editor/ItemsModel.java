package org.skang.widget.internal.editor;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import javax.swing.table.AbstractTableModel;
import org.jspecify.annotations.Nullable;
import org.skang.widget.internal.swing.Texts;

/** A list's items as a table: the text, and whether the item is NULL. A blank row follows, for one more. */
final class ItemsModel extends AbstractTableModel {
    static final int TEXT = 0;
    static final int IS_NULL = 1;

    private final List<@Nullable String> items;

    ItemsModel(List<@Nullable String> items) {
        this.items = new ArrayList<>(items);
    }

    List<@Nullable String> items() {
        return Collections.unmodifiableList(items);
    }

    boolean isItem(int row) {
        return row >= 0 && row < items.size();
    }

    void remove(int row) {
        items.remove(row);
        fireTableRowsDeleted(row, row);
    }

    void swap(int row, int other) {
        Collections.swap(items, row, other);
        fireTableRowsUpdated(Math.min(row, other), Math.max(row, other));
    }

    @Override
    public int getRowCount() {
        return items.size() + 1;
    }

    @Override
    public int getColumnCount() {
        return 2;
    }

    @Override
    public String getColumnName(int column) {
        return Texts.get(column == TEXT ? "items.item" : "items.null");
    }

    @Override
    public Class<?> getColumnClass(int column) {
        return column == TEXT ? String.class : Boolean.class;
    }

    @Override
    public boolean isCellEditable(int row, int column) {
        return true;
    }

    @Override
    public Object getValueAt(int row, int column) {
        String item = isItem(row) ? items.get(row) : "";
        return column == IS_NULL ? (Object) (item == null) : item == null ? "" : item;
    }

    @Override
    public void setValueAt(Object value, int row, int column) {
        if (value.equals(getValueAt(row, column))) {
            return;
        }
        String item = column == TEXT ? value.toString() : value.equals(true) ? null : "";
        if (isItem(row)) {
            items.set(row, item);
        } else {
            items.add(item);
            fireTableRowsInserted(items.size(), items.size());
        }
        fireTableRowsUpdated(0, items.size());
    }
}
