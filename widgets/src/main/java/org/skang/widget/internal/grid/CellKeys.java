package org.skang.widget.internal.grid;

import java.awt.Point;
import org.skang.widget.input.InputContext;
import org.skang.widget.internal.loop.Updater;
import org.skang.widget.internal.swing.Focus;
import org.skang.widget.internal.swing.Keys;

/** Tab and Enter in a grid. Tab goes through the cells that take entry; Enter goes down, to where the Tabs began. */
final class CellKeys {
    private final GridTable table;
    private int runStart = -1;
    private Point runEnd = new Point(-1, -1);

    CellKeys(GridTable table) {
        this.table = table;
        Keys.bind(table, "TAB", () -> move(InputContext.Move.TAB));
        Keys.bind(table, "shift TAB", () -> move(InputContext.Move.BACK_TAB));
        Keys.bind(table, "ENTER", () -> move(InputContext.Move.ENTER));
        Keys.bind(table, "shift ENTER", () -> move(InputContext.Move.BACK_ENTER));
        // Swing does this itself on a display, before any binding is looked at.
        Keys.bind(table, "control TAB", () -> Focus.move(table, true));
        Keys.bind(table, "control shift TAB", () -> Focus.move(table, false));
    }

    void move(InputContext.Move move) {
        Updater.flush();
        int row = table.leadRow();
        int column = table.leadColumn();
        int step = move.isForward() ? 1 : -1;
        if (!runEnd.equals(new Point(column, row))) {
            runStart = column;
        }
        if (move == InputContext.Move.TAB || move == InputContext.Move.BACK_TAB) {
            tab(row, column, step);
        } else if (table.hasLead() && row + step >= 0 && row + step < table.getRowCount()) {
            table.changeSelection(row + step, runStart, false, false);
        }
    }

    private void tab(int row, int column, int step) {
        int next = entryColumn(column + step, step);
        int nextRow = next >= 0 ? row : row + step;
        if (next < 0) {
            next = entryColumn(step > 0 ? 0 : table.getColumnCount() - 1, step);
            runStart = next;
        }
        if (row < 0 || next < 0 || nextRow < 0 || nextRow >= table.getRowCount()) {
            Focus.move(table, step > 0);
        } else {
            table.changeSelection(nextRow, next, false, false);
            runEnd = new Point(next, nextRow);
        }
    }

    private int entryColumn(int from, int step) {
        for (int column = from; column >= 0 && column < table.getColumnCount(); column += step) {
            if (table.isEntryColumn(column)) {
                return column;
            }
        }
        return -1;
    }
}
