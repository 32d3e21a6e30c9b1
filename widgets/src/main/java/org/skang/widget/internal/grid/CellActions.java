package org.skang.widget.internal.grid;

import java.awt.Rectangle;
import java.awt.event.ActionEvent;
import java.awt.event.MouseAdapter;
import java.awt.event.MouseEvent;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import javax.swing.Action;
import javax.swing.InputMap;
import javax.swing.JComponent;
import javax.swing.SwingUtilities;
import org.skang.thing.Row;
import org.skang.thing.Rows;
import org.skang.thing.Stuff;
import org.skang.widget.input.InputEditor;
import org.skang.widget.input.InputKind;
import org.skang.widget.internal.edit.InputKinds;
import org.skang.widget.internal.swing.Keys;
import org.skang.widget.internal.swing.Theme;

/** The keys and clicks that act on the selected cells. */
final class CellActions extends MouseAdapter {
    private final GridTable table;
    private final CellClipboard clipboard;
    private final GridView.Host host;

    private CellActions(GridTable table, GridView.Host host) {
        this.table = table;
        this.host = host;
        clipboard = new CellClipboard(table);
    }

    static void install(GridTable table, GridView.Host host) {
        CellActions actions = new CellActions(table, host);
        actions.bindKeys();
        table.addMouseListener(actions);
    }

    @Override
    public void mouseClicked(MouseEvent event) {
        if (!SwingUtilities.isLeftMouseButton(event) || table.rowAtPoint(event.getPoint()) < 0 || !table.hasLead()) {
            return;
        }
        Rectangle cell = table.getCellRect(table.leadRow(), table.leadColumn(), true);
        boolean isOnBox = Math.abs(event.getX() - cell.getCenterX()) < Theme.scale(Theme.MARGIN);
        if (isOnToggle() && isOnBox && event.getModifiersEx() == 0) {
            table.session.act(this::toggle);
        } else if (event.getClickCount() == 2 && !table.isEditing()) {
            host.activate();
        }
    }

    private void bindKeys() {
        bind("ctrl C", clipboard::copy);
        bind("ctrl V", clipboard::paste);
        bind("ctrl X", clipboard::cut);
        bind("ctrl D", () -> FillDown.run(table));
        bind("DELETE", () -> {
            if (table.getColumnCount() > 1 && table.getSelectedColumnCount() == table.getColumnCount()) {
                host.deleteSelected();
            } else {
                clipboard.clear();
            }
        });
        Keys.bind(table, "SPACE", this::isOnToggle, () -> table.session.act(this::toggle));
        Keys.bind(
                table,
                "shift SPACE",
                table::hasLead,
                () -> table.setColumnSelectionInterval(table.getColumnCount() - 1, 0));
        Keys.bind(table, "F2", () -> edit(editor -> {}));
        Keys.bind(table, "BACK_SPACE", () -> edit(editor -> editor.typeInCell("", true)));
        Keys.bind(table, "alt DOWN", () -> edit(InputEditor::openPopup));
        Action down = table.getActionMap().get(Keys.parse("ENTER"));
        Keys.bind(table, "ENTER", () -> {
            if (!table.model.setup().isLocked() || !host.activate()) {
                down.actionPerformed(new ActionEvent(table, ActionEvent.ACTION_PERFORMED, ""));
            }
        });
        // Spaces typed in an open cell reach these too, and would close it.
        InputMap inherited = table.getInputMap(JComponent.WHEN_ANCESTOR_OF_FOCUSED_COMPONENT);
        Stream.of("SPACE", "shift SPACE", "ESCAPE").forEach(key -> inherited.put(Keys.parse(key), "none"));
    }

    private void bind(String key, Runnable action) {
        Keys.bind(table, key, table::hasLead, () -> table.session.act(action));
    }

    private void edit(Consumer<InputEditor> then) {
        InputEditor editor = table.editing().begin();
        if (editor != null) {
            then.accept(editor);
        }
    }

    private boolean isOnToggle() {
        Stuff field = table.hasLead() ? table.field(table.leadColumn()) : null;
        return field != null && InputKinds.of(field).has(InputKind.Trait.TOGGLES) && table.model.isEditable(field);
    }

    private void toggle() {
        if (!table.mayChangeLead()) {
            return;
        }
        Rows rows = table.model.rows();
        Stuff field = table.field(table.leadColumn());
        Row row = table.model.isBlank(table.leadRow()) ? rows.add(Map.of()) : rows.get(table.leadRow());
        rows.setCurrent(row);
        row.set(field, InputKinds.of(field).toggled(field, row.get(field)));
    }
}
