package org.skang.widget.internal.window;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.skang.thing.Parent;
import org.skang.thing.Row;
import org.skang.thing.Rows;
import org.skang.thing.Stuff;
import org.skang.widget.FieldWidget;
import org.skang.widget.RowsWidget;
import org.skang.widget.Widget;
import org.skang.widget.WindowContext;
import org.skang.widget.internal.binding.RowPositions;
import org.skang.widget.internal.edit.FieldTraits;
import org.skang.widget.internal.loop.Updater;

/** Takes the user to a row and a field, in whichever input or grid shows them. */
final class Navigator {
    private final WindowContext context;

    Navigator(WindowContext context) {
        this.context = context;
    }

    /** Makes a row current and focuses a field of it. Returns whether some widget shows that field, or with null the row. */
    boolean reveal(Parent parent, @Nullable Stuff field) {
        Rows outermost = RowPositions.outermost(parent);
        if (outermost != null) {
            // A window that shows one table at a time can bring this one forward.
            context.root().events().trigger("reveal", parent, outermost);
        }
        makeCurrent(parent);
        Updater.flush();
        RowsWidget grid = grids(parent.stuff())
                .filter(each -> field == null || each.shows(field))
                .findFirst()
                .orElse(null);
        FieldWidget input = inputs(parent.stuff())
                .filter(each -> field == null || each.field().equals(field))
                .findFirst()
                .orElse(null);
        Widget active = context.focused();
        if (field == null && active instanceof FieldWidget in && in.edits(parent.stuff())) {
            return true;
        }
        if (grid != null && (input == null || grid.equals(active))) {
            grid.focusCell(field);
        } else if (input != null) {
            input.focus();
        }
        return grid != null || input != null;
    }

    /** Makes a new row current, and focuses the field where entry starts. */
    void begin(Row row) {
        row.rows().setCurrent(row);
        Updater.flush();
        Optional<FieldWidget> first = inputs(row.stuff())
                .filter(input -> input.isEditable() && !FieldTraits.isAutomatic(input.field()))
                .findFirst();
        if (first.isPresent()) {
            first.get().focus();
        } else {
            grids(row.stuff()).findFirst().ifPresent(grid -> grid.focusCell(null));
        }
    }

    private Stream<FieldWidget> inputs(Stuff own) {
        return context.inputs().filter(input -> input.edits(own));
    }

    private Stream<RowsWidget> grids(Stuff own) {
        return context.listing(own).filter(grid -> grid.rows() != null);
    }

    private static void makeCurrent(@Nullable Parent parent) {
        if (!(parent instanceof Row row)) {
            return;
        }
        Rows rows = row.rows();
        makeCurrent(rows.master());
        if (row.state() != Row.State.DELETED) {
            if (rows.view().narrows() && rows.indexOf(row) < 0) {
                rows.browse(rows.view().withSearch("").withFilters(List.of()));
            }
            rows.setCurrent(row);
        }
    }
}
