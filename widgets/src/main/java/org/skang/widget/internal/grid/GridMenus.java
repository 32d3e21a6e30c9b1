package org.skang.widget.internal.grid;

import java.awt.BorderLayout;
import java.awt.Point;
import java.awt.Rectangle;
import java.util.List;
import java.util.stream.Stream;
import javax.swing.JButton;
import javax.swing.JComponent;
import javax.swing.JMenu;
import javax.swing.JMenuItem;
import javax.swing.JPopupMenu;
import javax.swing.SwingConstants;
import javax.swing.table.JTableHeader;
import org.jspecify.annotations.Nullable;
import org.skang.thing.Entries;
import org.skang.thing.Row;
import org.skang.thing.Rows;
import org.skang.thing.Stuff;
import org.skang.thing.View;
import org.skang.value.Unparsed;
import org.skang.widget.internal.edit.FieldTraits;
import org.skang.widget.internal.edit.InputKinds;
import org.skang.widget.internal.menu.Menus;
import org.skang.widget.internal.swing.Focus;
import org.skang.widget.internal.swing.Keys;
import org.skang.widget.internal.swing.Texts;
import org.skang.widget.internal.swing.Theme;

/** The right-click menus of the cells and the headers. */
final class GridMenus {
    private final GridView grid;
    private final GridTable table;
    private final GridView.Host host;
    private final CellClipboard clipboard;
    private final NamedViews views;
    private @Nullable ReplaceBar replaceBar;

    GridMenus(GridView grid, GridView.Host host) {
        this.grid = grid;
        this.host = host;
        table = grid.table;
        clipboard = new CellClipboard(table);
        views = new NamedViews(grid, host);
        Menus.onRightClick(table, this::openOnCell);
        Menus.onRightClick(table.getTableHeader(), this::openOnHeader);
        Menus.onMenuKey(table, () -> {
            table.showLeadCell();
            Rectangle cell = table.getCellRect(table.leadRow(), table.leadColumn(), true);
            show(table, new Point(cell.x, cell.y + cell.height), table.leadColumn(), table.leadRow());
        });
        Keys.bind(table, "ctrl H", () -> replaceBar().open());
    }

    /** The button that drops the named views down. */
    JButton viewsButton() {
        JButton button = Theme.tool(new JButton(), "list", Texts.get("grid.views"));
        button.setText(Texts.get("grid.views"));
        button.setHorizontalTextPosition(SwingConstants.LEADING);
        button.addActionListener(
                event -> Menus.show(button, new Point(0, button.getHeight()), () -> views.fill(new JPopupMenu())));
        return button;
    }

    ReplaceBar replaceBar() {
        if (replaceBar == null) {
            replaceBar = new ReplaceBar(table);
            grid.add(replaceBar, BorderLayout.SOUTH);
        }
        return replaceBar;
    }

    void openOnCell(Point at) {
        int row = table.rowAtPoint(at);
        int column = table.columnAtPoint(at);
        Focus.request(table);
        if (row >= 0 && column >= 0 && !table.isCellSelected(row, column)) {
            table.changeSelection(row, column, false, false);
        }
        show(table, at, column < 0 ? table.leadColumn() : column, row);
    }

    void openOnHeader(Point at) {
        JTableHeader header = table.getTableHeader();
        int column = header.columnAtPoint(at);
        if (column >= 0 && table.isEnabled()) {
            show(header, at, column, -1);
        }
    }

    private void show(JComponent owner, Point at, int column, int row) {
        if (table.model.setup().rows() == null || table.getColumnCount() == 0) {
            return;
        }
        table.session.commit();
        Stuff field = table.field(column);
        Menus.show(owner, at, () -> {
            // The menu takes the release of the button, which would have ended a drag.
            table.getTableHeader().setDraggedColumn(null);
            table.getTableHeader().setResizingColumn(null);
            JPopupMenu menu = new JPopupMenu();
            if (row >= 0) {
                addEditing(menu, row);
            }
            menu.add(item(
                    "grid.findAndReplace", "ctrl H", true, () -> replaceBar().open()));
            menu.addSeparator();
            addQuerying(menu, field, row);
            menu.addSeparator();
            addColumns(menu, field);
            return menu;
        });
    }

    private void addEditing(JPopupMenu menu, int row) {
        boolean isOpen = !table.model.setup().isLocked();
        boolean isRow = row < table.model.size();
        menu.add(item("grid.cut", "ctrl X", isOpen && isRow, clipboard::cut));
        menu.add(item("grid.copy", "ctrl C", isRow, clipboard::copy));
        menu.add(item("grid.paste", "ctrl V", isOpen, clipboard::paste));
        menu.add(item("grid.clear", "", isOpen && isRow, clipboard::clear));
        menu.add(item("grid.delete", "", isOpen && isRow, host::deleteSelected));
        menu.addSeparator();
        menu.add(item("grid.fill", "ctrl D", isOpen && isRow, () -> FillDown.run(table)));
    }

    private void addQuerying(JPopupMenu menu, Stuff field, int row) {
        Rows rows = table.model.rows();
        boolean canQuery = rows.canQuery(field);
        menu.add(item("grid.sort.up", "", canQuery, () -> sort(field, false)));
        menu.add(item("grid.sort.down", "", canQuery, () -> sort(field, true)));
        if (row >= 0) {
            boolean canFilter =
                    canQuery && row < table.model.size() && !FieldTraits.isFile(field) && !InputKinds.isSecret(field);
            menu.add(item("grid.filter.byValue", "", canFilter, () -> filterBy(rows.get(row), field)));
        }
        menu.add(item(
                "grid.filter.clear",
                "",
                rows.view().narrows(),
                () -> rows.browse(View.ALL.withOrder(rows.view().order()))));
    }

    private void addColumns(JPopupMenu menu, Stuff field) {
        ColumnSizer columns = table.columns;
        menu.add(item("grid.column.hide", "", table.getColumnCount() > 1, () -> columns.setHidden(field, true)));
        menu.add(Menus.submenu(
                Texts.get("grid.column.show"),
                table.model.setup().fields().stream()
                        .filter(other -> !table.fields().contains(other))
                        .map(other -> Menus.item(
                                other.label(),
                                "",
                                true,
                                () -> table.session.act(() -> columns.setHidden(other, false))))
                        .toList()));
        boolean isFrozen = columns.isFrozen(field);
        menu.add(item(
                isFrozen ? "grid.column.unfreeze" : "grid.column.freeze",
                "",
                true,
                () -> columns.choose(columns.choices().withFrozen(field.name(), !isFrozen))));
        menu.add(item("grid.column.fit", "", true, () -> columns.fitToContent(field)));
        JMenu named = new JMenu(Texts.get("grid.views"));
        views.fill(named.getPopupMenu());
        menu.add(named);
    }

    private void sort(Stuff field, boolean descending) {
        Rows rows = table.model.rows();
        rows.browse(rows.view().withOrder(List.of(new View.Order(field, descending, true))));
    }

    private void filterBy(Row row, Stuff field) {
        Object value = Entries.get(row, field);
        if (value instanceof Unparsed unparsed) {
            table.session.showError(Texts.get("grid.filter.bad", field.label(), unparsed.reason()));
            return;
        }
        View.Filter filter = value == null || "".equals(value)
                ? new View.Filter(field, View.Test.EMPTY, null)
                : new View.Filter(field, View.Test.EQUAL, value);
        Rows rows = table.model.rows();
        Stream<View.Filter> others =
                rows.view().filters().stream().filter(other -> !other.field().equals(field));
        grid.offerFilters(true);
        rows.browse(
                rows.view().withFilters(Stream.concat(others, Stream.of(filter)).toList()));
    }

    private JMenuItem item(String textKey, String key, boolean isEnabled, Runnable action) {
        return Menus.item(Texts.get(textKey), key, isEnabled, () -> table.session.act(action));
    }
}
