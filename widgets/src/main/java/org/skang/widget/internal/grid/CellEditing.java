package org.skang.widget.internal.grid;

import java.awt.Component;
import java.awt.event.MouseEvent;
import java.util.EventObject;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Supplier;
import javax.swing.AbstractCellEditor;
import javax.swing.BorderFactory;
import javax.swing.JTable;
import javax.swing.table.TableCellEditor;
import javax.swing.text.JTextComponent;
import org.jspecify.annotations.Nullable;
import org.skang.thing.Parent;
import org.skang.thing.Row;
import org.skang.thing.Rows;
import org.skang.thing.Stuff;
import org.skang.widget.internal.Focus;
import org.skang.widget.internal.Live;
import org.skang.widget.internal.Look;
import org.skang.widget.internal.edit.Entry;
import org.skang.widget.internal.edit.Kind;
import org.skang.widget.internal.edit.TextEditor;

/** Edits a cell in place, with the editors that forms use. */
final class CellEditing extends AbstractCellEditor implements TableCellEditor, Entry.Host {
    private final GridTable table;
    private final Consumer<Entry.Move> mover;
    private @Nullable Open open;

    private record Open(Entry entry, TextEditor editor, Live live) {}

    CellEditing(GridTable table, Consumer<Entry.Move> mover) {
        this.table = table;
        this.mover = mover;
    }

    /** Opens the selected cell, with the caret after its text. Returns null if it cannot be edited. */
    @Nullable
    TextEditor begin() {
        if (open == null && table.hasLead()) {
            table.showLeadCell();
            table.editCellAt(table.leadRow(), table.leadColumn());
        }
        if (open == null) {
            return null;
        }
        TextEditor editor = open.editor;
        Focus.request(editor.focusTarget());
        return editor;
    }

    /** A character typed on a closed cell replaces its text, as in a spreadsheet. */
    void typeFirst(String text) {
        if (open != null) {
            open.editor.focusTarget().replaceSelection(text);
        } else if (!text.equals(" ")) {
            TextEditor editor = begin();
            if (editor != null) {
                editor.type(text);
            }
        }
    }

    /** The editor's text if this cell is open, else null. */
    @Nullable
    String textAt(int row, int column) {
        return open != null && table.getEditingRow() == row && table.getEditingColumn() == column
                ? open.editor.text()
                : null;
    }

    /** The row being edited, or null. */
    @Nullable
    Parent row() {
        return open == null ? null : open.entry.parent();
    }

    @Override
    public boolean isCellEditable(@Nullable EventObject event) {
        return !(event instanceof MouseEvent click) || click.getClickCount() >= 2;
    }

    @Override
    public boolean shouldSelectCell(EventObject event) {
        // The first of the two clicks has selected it, and selecting it again would end the edit.
        return false;
    }

    @Override
    public Component getTableCellEditorComponent(JTable owner, Object text, boolean isSelected, int index, int column) {
        Stuff field = table.field(column);
        Rows rows = table.model.rows();
        Entry entry = new Entry(table.desk, field, field, this);
        if (table.model.isBlank(index)) {
            entry.aimAtNew(() -> {
                Row added = rows.add(Map.of());
                rows.setCurrent(added);
                return added;
            });
        } else {
            entry.aim(rows.get(index));
        }
        TextEditor editor = Kind.of(field).cellEditor(entry);
        Supplier<Runnable> reading = () -> {
            Parent row = entry.parent();
            return editor.read(row == null ? null : row.get(field));
        };
        // The first reading waits, since an editor must not open on text that is still loading.
        reading.get().run();
        editor.enter(false);
        dress(editor, field);
        entry.open();
        open = new Open(entry, editor, new Live(live -> reading.get()));
        open.live.refresh();
        return editor.component();
    }

    @Override
    public Object getCellEditorValue() {
        // The entry has already put it in the row.
        return "";
    }

    @Override
    public boolean stopCellEditing() {
        if (open != null) {
            open.entry.commit();
        }
        return true;
    }

    /** Swing cancels an edit for its own reasons, such as a resize, and that must not drop what was typed. */
    @Override
    public void cancelCellEditing() {
        stopCellEditing();
    }

    @Override
    public void move(Entry.Move move) {
        stopCellEditing();
        mover.accept(move);
    }

    @Override
    public void ended(boolean changed) {
        Open closing = open;
        open = null;
        if (closing != null) {
            closing.live.cancel();
            closing.editor.cancel();
            fireEditingCanceled();
        }
    }

    private static void dress(TextEditor editor, Stuff field) {
        JTextComponent text = editor.focusTarget();
        text.setBorder(BorderFactory.createCompoundBorder(
                BorderFactory.createLineBorder(Look.accent(), Look.scale(2)), Look.padding(0, Look.GAP - 2)));
        text.setCaretPosition(text.getDocument().getLength());
        text.getAccessibleContext().setAccessibleName(field.label());
    }
}
