package org.skang.widget.internal.grid;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.skang.thing.Keyed;
import org.skang.widget.FormDriver;
import org.skang.widget.Widget;
import org.skang.widget.Window;

/** What a test does to a grid and its Swing table. */
interface GridSteps {
    void run(FormDriver ui, Widget grid, GridTable table);

    /** Runs the steps in a window that is laid out off screen, and fails if a handler raised. */
    default void runOn(Widget grid, Keyed rows) {
        Window window = new Window("Rows", grid).bind(rows);
        window.set("width", 560);
        List<RuntimeException> failures = new ArrayList<>();
        try (FormDriver ui = new FormDriver(failures::add)) {
            window.show();
            ui.settle();
            run(ui, grid, ((GridView) grid.component()).table);
        } finally {
            window.dispose();
        }
        assertThat(failures).isEmpty();
    }
}
