package org.skang.widget.internal.grid;

import java.awt.Component;
import java.awt.event.MouseEvent;
import java.util.EventObject;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Supplier;
import javax.swing.AbstractCellEditor;
import javax.swing.JComponent;
import javax.swing.JTable;
import javax.swing.table.TableCellEditor;
import org.jspecify.annotations.Nullable;
import org.skang.thing.Entries;
import org.skang.thing.Parent;
import org.skang.thing.Row;
import org.skang.thing.Rows;
import org.skang.thing.Stuff;
import org.skang.widget.input.InputContext;
import org.skang.widget.input.InputEditor;
import org.skang.widget.internal.edit.EditorKeys;
import org.skang.widget.internal.edit.FieldEdit;
import org.skang.widget.internal.edit.InputKinds;
import org.skang.widget.internal.loop.Updater;
import org.skang.widget.internal.swing.Focus;

/** Edits a cell in place, with the editors that forms use. */
final class CellEditing extends AbstractCellEditor implements TableCellEditor, FieldEdit.Host {
    private final GridTable table;
    private final Consumer<InputContext.Move> mover;
    private @Nullable Open open;

    private record Open(FieldEdit edit, InputEditor editor, Updater updater) {}

    CellEditing(GridTable table, Consumer<InputContext.Move> mover) {
        this.table = table;
        this.mover = mover;
    }

    /** Opens the selected cell, with the caret after its text. Returns null if it cannot be edited. */
    @Nullable
    InputEditor begin() {
        if (open == null && table.hasLead() && table.mayChangeLead()) {
            table.showLeadCell();
            table.editCellAt(table.leadRow(), table.leadColumn());
        }
        if (open == null) {
            return null;
        }
        InputEditor editor = open.editor;
        Focus.request(editor.focusTarget());
        return editor;
    }

    /** A character typed on a closed cell replaces its text, as in a spreadsheet. */
    void typeFirst(String text) {
        if (open != null) {
            open.editor.typeInCell(text, false);
        } else if (!text.equals(" ")) {
            InputEditor editor = begin();
            if (editor != null) {
                editor.typeInCell(text, true);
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
        return open == null ? null : open.edit.parent();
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
        FieldEdit edit = new FieldEdit(table.session, field, field, this);
        if (table.model.isBlank(index)) {
            edit.setNewTarget(() -> {
                Row added = rows.add(Map.of());
                rows.setCurrent(added);
                return added;
            });
        } else {
            edit.setTarget(rows.get(index));
        }
        InputEditor editor = InputKinds.of(field).cellEditor(edit);
        Supplier<Runnable> reading = () -> {
            edit.track();
            Parent row = edit.parent();
            return editor.read(row == null ? null : Entries.get(row, field));
        };
        // The first reading waits, since an editor must not open on text that is still loading.
        reading.get().run();
        prepare(editor, edit);
        edit.open();
        open = new Open(edit, editor, new Updater(updater -> reading.get()));
        open.updater.refresh();
        return editor.component();
    }

    @Override
    public Object getCellEditorValue() {
        // The edit has already put it in the row.
        return "";
    }

    @Override
    public boolean stopCellEditing() {
        if (open != null) {
            open.edit.commit();
        }
        return true;
    }

    /** Swing cancels an edit for its own reasons, such as a resize, and that must not drop what was typed. */
    @Override
    public void cancelCellEditing() {
        stopCellEditing();
    }

    @Override
    public void move(InputContext.Move move) {
        stopCellEditing();
        mover.accept(move);
    }

    @Override
    public void ended(boolean changed) {
        Open closing = open;
        open = null;
        if (closing != null) {
            closing.updater.cancel();
            closing.editor.dispose();
            fireEditingCanceled();
        }
    }

    private static void prepare(InputEditor editor, FieldEdit edit) {
        editor.component().setBorder(CellRenderer.focusBorder());
        JComponent target = editor.focusTarget();
        target.getAccessibleContext().setAccessibleName(edit.field().label());
        EditorKeys.bindInCell(target, edit);
        Focus.listen(target, new Focus.Listener() {
            @Override
            public void gained(boolean byMouse) {}

            @Override
            public void lost() {
                edit.commit();
            }
        });
        editor.allow(true, true);
        editor.openedInCell();
    }
}
