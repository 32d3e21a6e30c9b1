package org.skang.widget.internal.grid;

import java.awt.Component;
import java.awt.Dimension;
import java.awt.Graphics;
import java.awt.Point;
import java.awt.Rectangle;
import java.awt.event.KeyEvent;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.swing.JLabel;
import javax.swing.JTable;
import javax.swing.ListSelectionModel;
import javax.swing.SwingConstants;
import javax.swing.SwingUtilities;
import javax.swing.event.ChangeEvent;
import javax.swing.table.TableCellRenderer;
import org.skang.live.Reports;
import org.skang.live.Signal;
import org.skang.thing.Stuff;
import org.skang.widget.internal.edit.EditSession;
import org.skang.widget.internal.edit.FieldTraits;
import org.skang.widget.internal.edit.Permissions;
import org.skang.widget.internal.swing.Focus;
import org.skang.widget.internal.swing.Texts;
import org.skang.widget.internal.swing.Theme;

/** The cells of a grid. */
final class GridTable extends JTable {
    final GridModel model;
    final EditSession session;
    final ColumnSizer columns;
    final FrozenColumns frozen = new FrozenColumns(this);
    final CellRenderer renderer = new CellRenderer(this);
    private final CellEditing editing;
    private final IntConsumer moved;
    private String emptyText = "";

    /** {@code moved} hears of the row that the user goes to. */
    GridTable(GridModel model, EditSession session, IntConsumer moved) {
        super(model);
        this.model = model;
        this.session = session;
        this.moved = moved;
        setTableHeader(frozen.newHeader());
        setAutoCreateColumnsFromModel(false);
        setAutoResizeMode(AUTO_RESIZE_OFF);
        setCellSelectionEnabled(true);
        setSelectionMode(ListSelectionModel.MULTIPLE_INTERVAL_SELECTION);
        getColumnModel().getSelectionModel().setSelectionMode(ListSelectionModel.SINGLE_INTERVAL_SELECTION);
        setFillsViewportHeight(true);
        setShowGrid(false);
        setIntercellSpacing(new Dimension());
        setRowHeight(Math.max(getRowHeight(), getFontMetrics(getFont()).getHeight() + Theme.scale(Theme.GAP)));
        putClientProperty("JTable.autoStartsEdit", false);
        columns = new ColumnSizer(this);
        setDefaultRenderer(Object.class, renderer);
        editing = new CellEditing(this, new CellKeys(this)::move);
        setDefaultEditor(Object.class, editing);
        Focus.setStop(this, true);
        Signal selected = new Signal();
        Stream.of(getSelectionModel(), getColumnModel().getSelectionModel())
                .forEach(selection -> selection.addListSelectionListener(event -> selected.fire()));
        // By focus, since a detail's selection also moves whenever its master's does.
        Focus.listen(
                this,
                byMouse -> session.describeSelection(() -> {
                    selected.track();
                    return SelectionSummary.of(this);
                }));
    }

    CellEditing editing() {
        return editing;
    }

    /** The field of a column, by its position on the screen. */
    Stuff field(int column) {
        return (Stuff) getColumnModel().getColumn(column).getIdentifier();
    }

    /** The fields in the order they are on the screen. */
    List<Stuff> fields() {
        return IntStream.range(0, getColumnCount()).mapToObj(this::field).toList();
    }

    int leadRow() {
        int lead = getSelectionModel().getLeadSelectionIndex();
        return lead < getRowCount() ? lead : -1;
    }

    int leadColumn() {
        int lead = getColumnModel().getSelectionModel().getLeadSelectionIndex();
        return lead >= 0 && lead < getColumnCount() ? lead : firstEditableColumn();
    }

    boolean hasLead() {
        return leadRow() >= 0 && getColumnCount() > 0;
    }

    /** Whether the selected cell's row lets it change. If not, the status line says why. */
    boolean mayChangeLead() {
        String reason = model.whyNotChange(leadRow(), field(leadColumn()));
        if (reason != null) {
            session.showObstacle(reason);
        }
        return reason == null;
    }

    /** Where entry starts in a row. A key that the database makes is passed over. */
    int firstEditableColumn() {
        return IntStream.range(0, getColumnCount())
                .filter(this::isEntryColumn)
                .findFirst()
                .orElse(0);
    }

    boolean isEntryColumn(int column) {
        return model.isEditable(field(column)) && !FieldTraits.isAutomatic(field(column));
    }

    /** Selects one cell without making its row current. */
    void place(int row, int column) {
        setRowSelectionInterval(row, row);
        setColumnSelectionInterval(column, column);
    }

    void showLeadRow() {
        Rectangle visible = getVisibleRect();
        if (leadRow() >= 0 && getParent().getHeight() > 0) {
            scrollRectToVisible(new Rectangle(visible.x, leadRow() * getRowHeight(), visible.width, getRowHeight()));
        }
    }

    void showLeadCell() {
        if (hasLead()) {
            scrollRectToVisible(getCellRect(leadRow(), leadColumn(), true));
            frozen.reveal(leadColumn());
        }
    }

    /** Selects whole rows, as a click in the margin does. */
    void selectRows(int row, boolean toggle, boolean extend) {
        changeSelection(row, 0, toggle, extend);
        if (getColumnCount() > 0) {
            setColumnSelectionInterval(getColumnCount() - 1, 0);
        }
    }

    /** The selected positions, less the blank row. */
    int[] selectedPositions() {
        return Arrays.stream(getSelectedRows())
                .filter(row -> row < model.size())
                .toArray();
    }

    List<Stuff> selectedFields() {
        return Arrays.stream(getSelectedColumns()).mapToObj(this::field).toList();
    }

    /** Whether the grid takes changes at all. If not, the status line says why. */
    boolean mayChangeCells() {
        if (model.setup().isLocked()) {
            session.showError(
                    Objects.requireNonNullElse(Permissions.whyNotChange(model.rows()), Texts.get("grid.readOnly")));
        }
        return !model.setup().isLocked();
    }

    void setEmptyText(String text) {
        emptyText = text;
    }

    @Override
    public void changeSelection(int row, int column, boolean toggle, boolean extend) {
        session.commit();
        session.selectionMoved();
        super.changeSelection(row, column, toggle, extend);
        frozen.reveal(column);
        moved.accept(row);
        repaint();
    }

    @Override
    public Rectangle getCellRect(int row, int column, boolean includeSpacing) {
        Rectangle cell = super.getCellRect(row, column, includeSpacing);
        // JTable's constructor calls this before the fields are set.
        return frozen == null ? cell : frozen.shift(cell, column);
    }

    @Override
    public int columnAtPoint(Point point) {
        return super.columnAtPoint(frozen.unshift(point));
    }

    @Override
    public int getScrollableUnitIncrement(Rectangle visible, int orientation, int direction) {
        return super.getScrollableUnitIncrement(frozen.scrollingPart(visible), orientation, direction);
    }

    @Override
    public int getScrollableBlockIncrement(Rectangle visible, int orientation, int direction) {
        return super.getScrollableBlockIncrement(frozen.scrollingPart(visible), orientation, direction);
    }

    /** Swing's painting would move an open editor to its cell's unshifted place. */
    @Override
    public boolean isEditing() {
        return super.isEditing() && !frozen.isPainting();
    }

    /**
     * Swing would close the open cell whenever a column's width changes, as it does when a new row brings a scroll
     * bar. The next keystroke would then replace what had been typed.
     */
    @Override
    public void columnMarginChanged(ChangeEvent event) {
        if (isEditing()) {
            resizeAndRepaint();
        } else {
            super.columnMarginChanged(event);
        }
    }

    /** The renderer reads its cell itself, so Swing need not have the model read it too. */
    @Override
    public Component prepareRenderer(TableCellRenderer painter, int row, int column) {
        boolean hasFocus = row == leadRow()
                && column == getColumnModel().getSelectionModel().getLeadSelectionIndex()
                && isFocusOwner();
        return painter.getTableCellRendererComponent(this, null, isCellSelected(row, column), hasFocus, row, column);
    }

    @Override
    public void removeEditor() {
        // Otherwise the focus would visit the next field of the window on its way back.
        if (getEditorComponent() != null
                && getRootPane() != null
                && SwingUtilities.isDescendingFrom(Focus.owner(getRootPane()), getEditorComponent())) {
            Focus.request(this);
        }
        super.removeEditor();
    }

    @Override
    protected void configureEnclosingScrollPane() {
        // The header shares its place with the filters, so GridView puts it there.
    }

    @Override
    protected void unconfigureEnclosingScrollPane() {
        // Nothing was configured.
    }

    @Override
    protected void processKeyEvent(KeyEvent event) {
        if (event.getID() == KeyEvent.KEY_TYPED && isText(event) && hasLead()) {
            Reports.guard(() -> editing.typeFirst(String.valueOf(event.getKeyChar())));
            event.consume();
        }
        super.processKeyEvent(event);
    }

    @Override
    protected void paintComponent(Graphics graphics) {
        frozen.paint(graphics, getHeight(), super::paintComponent);
        if (isEditing()) {
            getEditorComponent().setBounds(getCellRect(getEditingRow(), getEditingColumn(), false));
        }
        if (model.size() == 0 && !emptyText.isEmpty()) {
            Rectangle visible = getVisibleRect();
            int top = getRowCount() * getRowHeight();
            JLabel hint = Texts.label(emptyText);
            hint.setForeground(Theme.muted());
            hint.setHorizontalAlignment(SwingConstants.CENTER);
            hint.setSize(visible.width, Math.min(visible.height - top, 3 * getRowHeight()));
            Graphics area = graphics.create(visible.x, top, hint.getWidth(), hint.getHeight());
            hint.paint(area);
            area.dispose();
        }
    }

    private static boolean isText(KeyEvent event) {
        // AltGr, which types characters, arrives as Ctrl and Alt together. On macOS Option alone does.
        boolean isShortcut =
                event.isMetaDown() || (event.isControlDown() != event.isAltDown() && event.getKeyChar() < 128);
        return !isShortcut
                && !Character.isISOControl(event.getKeyChar())
                && event.getKeyChar() != KeyEvent.CHAR_UNDEFINED;
    }
}
