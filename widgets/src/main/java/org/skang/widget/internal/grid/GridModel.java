package org.skang.widget.internal.grid;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Supplier;
import javax.swing.table.AbstractTableModel;
import org.jspecify.annotations.Nullable;
import org.skang.live.Reaction;
import org.skang.live.Subscription;
import org.skang.style.Styles;
import org.skang.style.TextStyle;
import org.skang.thing.Row;
import org.skang.thing.Rows;
import org.skang.thing.Stuff;
import org.skang.widget.input.InputKind;
import org.skang.widget.internal.edit.FieldTraits;
import org.skang.widget.internal.edit.InputKinds;
import org.skang.widget.internal.edit.Permissions;
import org.skang.widget.internal.edit.ProblemTracker;
import org.skang.widget.internal.loop.Formulas;
import org.skang.widget.internal.swing.Texts;

/**
 * Rows as a table's model. It holds no data: each cell is read as it is painted, and never waits. Where rows can be
 * added, a blank one follows the last, and becomes real when it is typed in.
 */
final class GridModel extends AbstractTableModel implements Subscription {
    private final ProblemTracker problemTracker;
    private final Reaction painted;
    private GridSetup setup = GridSetup.NONE;
    private int size;
    private boolean lastPeekMissed;
    private boolean hasBlankRow;

    GridModel(ProblemTracker problemTracker, Runnable repaint) {
        this.problemTracker = problemTracker;
        painted = new Reaction(repaint);
    }

    GridSetup setup() {
        return setup;
    }

    void setUp(GridSetup changed) {
        setup = changed;
    }

    /** The rows, for an action that is offered only when there are some. */
    Rows rows() {
        return requireNonNull(setup.rows(), "The grid is not bound to any rows");
    }

    /** How many rows there are, less the blank one. */
    int size() {
        return size;
    }

    void resize(int rows, boolean withBlankRow) {
        int before = getRowCount();
        size = rows;
        hasBlankRow = withBlankRow;
        // Fired as a change at the end, which leaves the selection and the open editor alone.
        if (getRowCount() > before) {
            fireTableRowsInserted(before, getRowCount() - 1);
        } else if (getRowCount() < before) {
            fireTableRowsDeleted(getRowCount(), before - 1);
        }
    }

    boolean isBlank(int index) {
        return hasBlankRow && index == size;
    }

    boolean isEditable(Stuff field) {
        return !setup.isLocked() && FieldTraits.isWritable(field) && !FieldTraits.isFile(field);
    }

    /** Why the row at a position keeps a field from changing, or null. */
    @Nullable
    String whyNotChange(int index, Stuff field) {
        if (setup.rows() == null) {
            return null;
        }
        return index < size ? Permissions.whyNotChange(rows().at(index), field) : Permissions.whyNotAdd(rows(), field);
    }

    Cell cell(int index, Stuff field) {
        AtomicReference<@Nullable Row> found = new AtomicReference<>();
        try {
            return peek(Cell.LOADING, () -> {
                Row row = index < size ? rows().at(index) : null;
                found.set(row);
                if (row == null) {
                    return Cell.BLANK;
                }
                Object value = Formulas.value(row, field);
                boolean isChanged = row.state() == Row.State.CHANGED && row.isChanged(field);
                return styled(row, field, value, isChanged);
            });
        } catch (RuntimeException e) {
            Row row = found.get();
            String reason = row == null ? e.getMessage() : Formulas.explain(row, e);
            return reason == null
                    ? Cell.BLANK
                    : new Cell(null, Texts.get("grid.error"), reason, false, TextStyle.PLAIN);
        }
    }

    RowMark mark(int index) {
        if (isBlank(index)) {
            return new RowMark("blank", Texts.get("grid.mark.BLANK"));
        }
        try {
            return peek(RowMark.NONE, () -> mark(rows().at(index)));
        } catch (RuntimeException e) {
            return new RowMark("invalid", String.valueOf(e.getMessage()));
        }
    }

    /** Reads for painting: a change to what was read repaints. */
    <T> T peek(T whileLoading, Supplier<T> reading) {
        List<T> result = new ArrayList<>(1);
        // Cleared first, since a reading that raises has missed nothing.
        lastPeekMissed = false;
        lastPeekMissed = !painted.peekMore(() -> result.add(reading.get()));
        return lastPeekMissed ? whileLoading : result.get(0);
    }

    /** Whether the last {@link #peek} met data that is still loading. */
    boolean lastPeekMissed() {
        return lastPeekMissed;
    }

    /** Stops following what was painted, so that rows which have scrolled away are let go. */
    @Override
    public void cancel() {
        painted.cancel();
    }

    @Override
    public int getRowCount() {
        return size + (hasBlankRow ? 1 : 0);
    }

    @Override
    public int getColumnCount() {
        return setup.fields().size();
    }

    @Override
    public String getValueAt(int row, int column) {
        return cell(row, setup.fields().get(column)).text();
    }

    @Override
    public boolean isCellEditable(int row, int column) {
        Stuff field = setup.fields().get(column);
        return isEditable(field)
                && !InputKinds.of(field).has(InputKind.Trait.TOGGLES)
                && whyNotChange(row, field) == null;
    }

    /** The grid's style for a row, over that of the rows' Stuff. */
    TextStyle styleOf(Row row) {
        return Styles.evaluate(setup.style(), row, row.stuff()).over(Styles.ofRow(row));
    }

    private Cell styled(Row row, Stuff field, @Nullable Object value, boolean isChanged) {
        TextStyle style = setup.columns().of(field).styleOf(row).over(styleOf(row));
        return new Cell(value, Cell.text(field, value), problemTracker.messageFor(row, field), isChanged, style);
    }

    private RowMark mark(@Nullable Row row) {
        if (row == null) {
            return RowMark.NONE;
        }
        String problem = problemTracker.messageForRow(row);
        if (problem != null) {
            return new RowMark("invalid", problem);
        }
        return switch (row.state()) {
            case NEW -> new RowMark("added", Texts.get("grid.mark.NEW"));
            case CHANGED -> new RowMark("changed", Texts.get("grid.mark.CHANGED"));
            default -> {
                String lock = row.lockReason(null);
                yield lock == null ? RowMark.NONE : new RowMark("locked", lock);
            }
        };
    }
}
