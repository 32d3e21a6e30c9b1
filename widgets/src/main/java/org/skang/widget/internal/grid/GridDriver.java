package org.skang.widget.internal.grid;

import java.awt.Rectangle;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import javax.swing.JCheckBox;
import org.jspecify.annotations.Nullable;
import org.skang.internal.Names;
import org.skang.live.Background;
import org.skang.style.TextStyle;
import org.skang.thing.Row;
import org.skang.thing.Stuff;
import org.skang.widget.input.InputEditor;
import org.skang.widget.internal.loop.SwingLoop;
import org.skang.widget.internal.screen.Screen;
import org.skang.widget.internal.swing.Focus;
import org.skang.widget.internal.swing.Keys;

/** Clicks, types and reads in a grid for form tests. Positions start at 0. */
public final class GridDriver {
    private final GridView view;
    private final GridTable table;

    /** A driver for one grid. */
    public GridDriver(GridView view) {
        this.view = view;
        table = view.table;
    }

    /** Clicks a row, and Shift-clicks another if it differs. */
    public void select(int first, int last) {
        Focus.request(table);
        table.changeSelection(row(first), table.leadColumn(), false, false);
        if (last != first) {
            table.changeSelection(row(last), table.leadColumn(), false, true);
        }
    }

    /** Clicks a cell, or Shift-clicks it. */
    public void click(int row, String field, boolean withShift) {
        Focus.request(table);
        table.changeSelection(row(row), column(field), false, withShift);
    }

    /** Clicks a header. */
    public void sort(String field, boolean withShift) {
        view.header.sortBy(table.field(column(field)), withShift);
    }

    /** Right-clicks a cell. */
    public void rightClick(int row, String field) {
        Rectangle cell = table.getCellRect(row(row), column(field), true);
        view.menus.openOnCell(cell.getLocation());
    }

    /** Right-clicks a header. */
    public void rightClickHeader(String field) {
        view.menus.openOnHeader(
                table.getTableHeader().getHeaderRect(column(field)).getLocation());
    }

    /** Opens the find strip and presses Find next, or with a replacement Replace all. */
    public void find(String text, @Nullable String replacement, List<String> options) {
        ReplaceBar bar = view.menus.replaceBar();
        Map<String, JCheckBox> boxes =
                Map.of("matchCase", bar.matchCase, "wholeCell", bar.wholeCell, "thisColumn", bar.oneColumn);
        for (String option : options) {
            if (!boxes.containsKey(option)) {
                throw new IllegalArgumentException(
                        "'" + option + "' is not an option; use matchCase, wholeCell, thisColumn");
            }
        }
        bar.open();
        boxes.forEach((name, box) -> box.setSelected(options.contains(name)));
        bar.find.setText(text);
        if (replacement == null) {
            bar.findNext();
        } else {
            bar.replacement.setText(replacement);
            bar.replaceAll();
        }
    }

    /** Types in the search box. */
    public void search(String text) {
        view.find();
        view.search.enter(text);
    }

    /** Types in a column's filter. */
    public void filter(String field, String text) {
        view.filterSwitch.setSelected(true);
        view.filters.enter(table.field(column(field)), text);
    }

    /** Types in the selected cell and leaves its editor open. */
    public void type(String text) {
        Stuff field = table.field(table.leadColumn());
        String reason = table.model.whyNotChange(table.leadRow(), field);
        InputEditor editor = table.editing().begin();
        if (editor != null) {
            editor.type(text);
        } else if (reason != null) {
            throw new IllegalStateException("the column '" + field.name() + "' cannot be edited: " + reason);
        } else if (table.model.isEditable(field)) {
            // A check box has no editor, and takes text as it takes a paste.
            paste(text);
        } else {
            throw new IllegalStateException("the column '" + field.name() + "' cannot be edited");
        }
    }

    /** Pastes at the selected cell. */
    public void paste(String text) {
        Screen.copy(text);
        Keys.press(table, Keys.parse("ctrl V"));
    }

    /** A cell as it is shown, once it has loaded. */
    public Cell cell(int row, String field) {
        Cell cell = loaded(() -> table.model.cell(row(row), table.field(column(field))));
        String typed = table.editing().textAt(row, column(field));
        return typed == null ? cell : new Cell(cell.value(), typed, cell.problem(), cell.isChanged(), cell.style());
    }

    /** The style of a whole row, under those of its cells. */
    public TextStyle style(int row) {
        return loaded(() -> table.model.peek(TextStyle.PLAIN, () -> {
            Row found = row(row) < table.model.size() ? table.model.rows().at(row) : null;
            return found == null ? TextStyle.PLAIN : table.model.styleOf(found);
        }));
    }

    /** What the margin says about a row. */
    public RowMark mark(int row) {
        return loaded(() -> table.model.mark(row(row)));
    }

    /** The total under a column, or null. */
    public @Nullable String total(String field) {
        return view.footer.totalOf(table.field(column(field)));
    }

    /** The names of the columns, as they are on the screen. */
    public List<String> columns() {
        return table.fields().stream().map(Stuff::name).toList();
    }

    /** A reading of a full cache posts a task each time, so waiting only for an idle queue would never end. */
    private <T> T loaded(Supplier<T> reading) {
        T seen = reading.get();
        boolean mayChange = true;
        while (mayChange && Background.isBusy()) {
            SwingLoop.settle();
            seen = reading.get();
            mayChange = table.model.lastPeekMissed();
        }
        return seen;
    }

    private int row(int index) {
        if (index < 0 || index >= table.getRowCount()) {
            throw new IllegalArgumentException(
                    "there is no row " + (index + 1) + "; the grid lists " + table.model.size());
        }
        return index;
    }

    private int column(String name) {
        int column = table.fields().indexOf(table.model.rows().stuff().field(name));
        if (column < 0) {
            throw new IllegalArgumentException(
                    "the grid has no column '" + name + "'" + Names.suggestion(name, columns()));
        }
        return column;
    }
}
