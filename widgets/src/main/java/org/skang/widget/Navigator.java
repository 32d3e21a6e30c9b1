package org.skang.widget;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.skang.thing.Parent;
import org.skang.thing.Row;
import org.skang.thing.Rows;
import org.skang.thing.Stuff;
import org.skang.widget.internal.Live;
import org.skang.widget.internal.edit.Kind;

/** Takes the user to a row and a field, wherever the window shows them. */
final class Navigator {
    private final Window window;

    Navigator(Window window) {
        this.window = window;
    }

    /** Makes a row current and focuses a field of it. Returns whether some widget shows that field, or with null the row. */
    boolean reveal(Parent parent, @Nullable Stuff field) {
        Rows outermost = Work.outermost(parent);
        if (outermost != null) {
            // A window that shows one table at a time can bring this one forward.
            window.events().trigger("reveal", parent, outermost);
        }
        makeCurrent(parent);
        Live.flush();
        Grid grid = grids(parent.stuff())
                .filter(each -> field == null || each.view().shows(field))
                .findFirst()
                .orElse(null);
        Input input = inputs(parent.stuff())
                .filter(each -> field == null || each.field().equals(field))
                .findFirst()
                .orElse(null);
        Widget active = window.focused();
        if (field == null
                && active instanceof Input in
                && in.target().source().stuff().equals(parent.stuff())) {
            return true;
        }
        if (grid != null && (input == null || grid.equals(active))) {
            focus(grid, field);
        } else if (input != null) {
            input.focus();
        }
        return grid != null || input != null;
    }

    /** Makes a new row current, and focuses the field where entry starts. */
    void begin(Row row) {
        row.rows().setCurrent(row);
        Live.flush();
        Optional<Input> first = inputs(row.stuff())
                .filter(input -> input.isEditable() && !Kind.isAutomatic(input.field()))
                .findFirst();
        if (first.isPresent()) {
            first.get().focus();
        } else {
            grids(row.stuff()).findFirst().ifPresent(grid -> focus(grid, null));
        }
    }

    boolean hasInputsFor(Stuff own) {
        return inputs(own).findAny().isPresent();
    }

    private Stream<Input> inputs(Stuff own) {
        return window.all(Input.class)
                .filter(input -> input.target().source().stuff().equals(own));
    }

    private Stream<Grid> grids(Stuff own) {
        return window.all(Grid.class).filter(grid -> grid.lists(own) && grid.rows() != null);
    }

    private static void focus(Grid grid, @Nullable Stuff field) {
        grid.bringForward();
        grid.view().focus(field);
    }

    private static void makeCurrent(@Nullable Parent parent) {
        if (!(parent instanceof Row row)) {
            return;
        }
        Rows rows = row.rows();
        makeCurrent(rows.master());
        if (row.state() != Row.State.DELETED) {
            if (rows.view().narrows() && rows.indexOf(row) < 0) {
                rows.setView(rows.view().withSearch("").withFilters(List.of()));
            }
            rows.setCurrent(row);
        }
    }
}
