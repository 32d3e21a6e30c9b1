package org.skang.widget.internal.grid;

import static java.util.Objects.requireNonNullElse;

import com.formdev.flatlaf.FlatClientProperties;
import java.awt.BorderLayout;
import java.awt.Dimension;
import java.awt.Rectangle;
import java.awt.print.Printable;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import javax.swing.JComponent;
import javax.swing.JPanel;
import javax.swing.JToggleButton;
import net.miginfocom.swing.MigLayout;
import org.jspecify.annotations.Nullable;
import org.skang.live.Subscription;
import org.skang.thing.Row;
import org.skang.thing.Rows;
import org.skang.thing.Stuff;
import org.skang.thing.View;
import org.skang.widget.internal.edit.EditSession;
import org.skang.widget.internal.edit.Permissions;
import org.skang.widget.internal.loop.Updater;
import org.skang.widget.internal.print.GridPrintout;
import org.skang.widget.internal.swing.Focus;
import org.skang.widget.internal.swing.Keys;
import org.skang.widget.internal.swing.Texts;
import org.skang.widget.internal.swing.Theme;

/**
 * A whole grid: search box, header, filters, cells, row header and totals. The selection and the current row follow
 * each other.
 *
 * <p>Three updaters follow the row count and view, the totals, and the first rows for the columns' widths. None waits
 * for the database. It belongs to the event thread.
 */
public final class GridView extends JPanel implements Subscription {
    private static final int PREFERRED_ROWS = 10;
    private static final int WIDEST_PREFERRED = 1100;

    final GridTable table;
    final Header header;
    final FilterRow filters;
    final Footer footer;
    final QueryField search;
    final GridMenus menus;
    final JToggleButton filterSwitch = Theme.tool(new JToggleButton(), "filter", Texts.get("grid.filters"));
    private final JPanel bar = new JPanel(new MigLayout("insets 0 0 6 0, gap 4", "", "[top]"));
    private final GridModel model;
    private final ColumnSizer columns;
    private final Updater listing = new Updater(this::readListing);
    private final List<Updater> updaters;
    private Subscription invalidHandler = () -> {};
    private View shownView = View.ALL;
    private boolean staysAtTop;
    private boolean wereFiltersAskedFor;
    private int wantedRow = -1;
    private Position synced = Position.NONE;

    /** The widget that a grid belongs to. */
    public interface Host {
        /** Runs the grid's action on the current row. Returns false if it has none. */
        boolean activate();

        /** Deletes the selected rows. */
        void deleteSelected();

        /** Asks for a line of text. Returns null if the user cancels. */
        @Nullable
        String ask(String question, String preset);

        /** The user is now working in this grid. */
        void entered();
    }

    private record Position(@Nullable Row row, int index) {
        static final Position NONE = new Position(null, -1);
    }

    /** An empty grid. */
    public GridView(EditSession session, Host host) {
        super(new BorderLayout());
        model = new GridModel(session.problemTracker(), this::repaint);
        table = new GridTable(model, session, this::goTo);
        header = new Header(table);
        filters = new FilterRow(table);
        footer = new Footer(table);
        columns = table.columns;
        search = new QueryField(
                Texts.get("grid.search"),
                Texts.get("grid.search"),
                table,
                text -> session.act(
                        () -> model.rows().browse(model.rows().view().withLooseSearch(text))));
        updaters = List.of(listing, new Updater(footer::read), new Updater(columns::measure));
        CellActions.install(table, host);
        menus = new GridMenus(this, host);
        columns.onRearranged(() -> {
            filters.revalidate();
            repaint();
        });
        Focus.listen(search, byMouse -> host.entered());
        Focus.listen(table, byMouse -> {
            host.entered();
            if (!table.hasLead() && table.getRowCount() > 0) {
                table.place(0, table.firstEditableColumn());
            }
        });
        add(searchBar(), BorderLayout.NORTH);
        add(GridBody.of(table, filters, footer), BorderLayout.CENTER);
    }

    /** Shows other rows or columns. */
    public void setUp(GridSetup setup) {
        GridSetup before = model.setup();
        if (setup.equals(before)) {
            return;
        }
        table.editing().stopCellEditing();
        Rows rows = setup.rows();
        if (!Objects.equals(rows, before.rows())) {
            model.resize(0, false);
            wantedRow = -1;
            synced = Position.NONE;
            invalidHandler.cancel();
            // Problems are shown in the cells, and need no line on standard error.
            invalidHandler = rows == null ? () -> {} : rows.events().on("invalid", problem -> {});
        }
        model.setUp(setup);
        if (!setup.columns().equals(before.columns())) {
            columns.rebuild();
            synced = Position.NONE;
        }
        search.setEnabled(rows != null);
        offerFilters(false);
        updaters.forEach(Updater::refresh);
    }

    /** A grid with no search box gets one when the user filters it, so that no filter is out of sight. */
    void offerFilters(boolean isAskedFor) {
        wereFiltersAskedFor |= isAskedFor;
        bar.setVisible(model.setup().hasSearch() || wereFiltersAskedFor);
        filters.offer(bar.isVisible() ? model.setup().filterable() : List.of());
    }

    /** The table, which takes the focus. */
    public JComponent cells() {
        return table;
    }

    /** The selected rows. It may wait for the database. */
    public List<Row> selection() {
        return Arrays.stream(table.selectedPositions())
                .mapToObj(index -> model.rows().get(index))
                .toList();
    }

    /** The field of the selected cell, or null. */
    public @Nullable Stuff selectedField() {
        return table.hasLead() ? table.field(table.leadColumn()) : null;
    }

    /** Whether a field is one of the columns. */
    public boolean shows(Stuff field) {
        return model.setup().fields().contains(field);
    }

    /** Focuses a cell of the current row: the field's, or else where entry starts. */
    public void focus(@Nullable Stuff field) {
        Row current = model.rows().current();
        int index = current == null ? -1 : model.rows().indexOf(current);
        if (field != null
                && shows(field)
                && !table.fields().contains(field)
                && current != null
                && current.problem(field) != null) {
            columns.setHidden(field, false);
        }
        listing.refresh();
        if (index >= 0 && table.getColumnCount() > 0) {
            int column = field == null ? -1 : table.fields().indexOf(field);
            table.place(index, column < 0 ? table.firstEditableColumn() : column);
            table.showLeadCell();
        }
        Focus.request(table);
    }

    /** Puts the caret in the search box, showing it if need be. */
    public void find() {
        bar.setVisible(true);
        search.selectAll();
        Focus.request(search);
    }

    /** The listed rows on paper. */
    public Printable pages(String title) {
        return new GridPages(title, table);
    }

    /** What it shows, for a report. */
    public GridPrintout printout(String title) {
        return GridPages.printout(title, table);
    }

    @Override
    public Dimension getPreferredSize() {
        int width = Math.min(columns.naturalWidth(), Theme.scale(WIDEST_PREFERRED)) + Theme.scale(40);
        return new Dimension(width, getMinimumSize().height + (PREFERRED_ROWS - 3) * table.getRowHeight());
    }

    @Override
    public Dimension getMinimumSize() {
        int lines = 4 + (bar.isVisible() ? 1 : 0) + (footer.isVisible() ? 1 : 0);
        return new Dimension(Theme.scale(160), lines * table.getRowHeight() + Theme.scale(Theme.MARGIN));
    }

    @Override
    public void cancel() {
        table.editing().stopCellEditing();
        updaters.forEach(Updater::cancel);
        invalidHandler.cancel();
        model.cancel();
        model.resize(0, false);
        model.setUp(GridSetup.NONE);
        synced = Position.NONE;
    }

    private void goTo(int index) {
        staysAtTop = false;
        wantedRow = model.isBlank(index) ? -1 : index;
        listing.refresh();
        Updater.flush();
        repaint();
    }

    private Runnable readListing(Updater updater) {
        Rows rows = model.setup().rows();
        if (rows == null) {
            return () -> table.setEmptyText("");
        }
        View view = rows.view();
        boolean isEmpty = updater.orElse(() -> rows.at(0) == null, false);
        int count = updater.orElse(rows::size, -1);
        // While the same list is counted again, as after a save, the grid keeps its length and so its place.
        boolean isRecount = count < 0 && view.equals(shownView);
        int size = count >= 0 ? count : Math.max(rows.sizeSoFar(), isRecount ? model.size() : 0);
        String trouble = rows.trouble();
        boolean isRead = rows.isRead();
        boolean mayAdd = updater.orElse(() -> Permissions.whyNotAdd(rows) == null, false);
        Row wanted = wantedRow < 0 ? null : updater.orNull(() -> rows.at(wantedRow));
        Position current = wantedRow >= 0 ? synced : updater.orElse(() -> position(rows), synced);
        return () -> {
            boolean canAdd = mayAdd && !model.setup().isLocked() && table.getColumnCount() > 0;
            // Swing measures a table in an int of pixels.
            model.resize(
                    Math.min(size, Integer.MAX_VALUE / table.getRowHeight() - 100),
                    canAdd && (count >= 0 || (isRecount && model.isBlank(size))));
            if (!view.order().equals(shownView.order())) {
                // A new order scrolls to the top. The current row stays current, even out of view.
                table.scrollRectToVisible(new Rectangle(table.getVisibleRect().x, 0, 1, 1));
                staysAtTop = true;
            }
            shownView = view;
            table.setEmptyText(
                    trouble != null ? trouble : Texts.get(isEmpty ? emptyKey(view, isRead, canAdd) : "loading"));
            showCurrent(view);
            if (wanted != null) {
                synced = new Position(wanted, wantedRow);
                wantedRow = -1;
                rows.setCurrent(wanted);
                listing.refresh();
            } else if (wantedRow >= size && count >= 0) {
                wantedRow = -1;
                listing.refresh();
            } else {
                follow(current);
            }
            revalidate();
            repaint();
        };
    }

    private static String emptyKey(View view, boolean isRead, boolean canAdd) {
        if (!isRead) {
            return "grid.empty.unread";
        }
        return view.narrows() ? "grid.empty.narrowed" : canAdd ? "grid.empty.add" : "grid.empty";
    }

    private static Position position(Rows rows) {
        Row current = rows.current();
        return current == null ? Position.NONE : new Position(current, rows.indexOf(current));
    }

    private void follow(Position current) {
        if ((current.equals(synced) && table.getSelectedRow() >= 0) || current.index >= table.getRowCount()) {
            return;
        }
        staysAtTop &= Objects.equals(current.row, synced.row);
        synced = current;
        if (current.index >= 0 && Objects.equals(current.row, table.editing().row())) {
            // The open cell moves with its row.
            table.setEditingRow(current.index);
        } else if (!table.isEditing() || table.editing().row() != null) {
            table.editing().stopCellEditing();
        } else {
            // The blank row is open, and nothing has been typed in it yet.
            return;
        }
        if (current.index < 0 && model.size() > 0) {
            table.clearSelection();
        } else if (current.index >= 0 && table.getColumnCount() > 0) {
            table.place(current.index, table.leadColumn());
            if (!staysAtTop) {
                table.showLeadRow();
            }
        }
    }

    private void showCurrent(View view) {
        header.showCurrent(view);
        search.showCurrent(view.search());
        filters.showCurrent(view);
        if (!view.filters().isEmpty()) {
            filterSwitch.setSelected(true);
        }
    }

    private JPanel searchBar() {
        search.putClientProperty(FlatClientProperties.TEXT_FIELD_LEADING_ICON, Theme.icon("find"));
        search.putClientProperty(FlatClientProperties.TEXT_FIELD_SHOW_CLEAR_BUTTON, true);
        filterSwitch.addItemListener(event -> {
            filters.setVisible(filterSwitch.isSelected());
            if (!filterSwitch.isSelected()) {
                filters.clear();
            }
        });
        Keys.bind(this, WHEN_ANCESTOR_OF_FOCUSED_COMPONENT, Keys.parse("ctrl shift L"), bar::isVisible, () -> {
            filterSwitch.doClick(0);
            Focus.request(requireNonNullElse(Focus.first(filters), table));
        });
        bar.add(search, "width 80:280:280");
        bar.add(filterSwitch);
        bar.add(menus.viewsButton());
        bar.setVisible(false);
        return bar;
    }
}
