package org.skang.widget.internal.grid;

import static org.assertj.core.api.Assertions.assertThat;

import java.awt.Component;
import java.awt.Point;
import java.awt.Rectangle;
import java.awt.event.InputEvent;
import java.awt.event.MouseEvent;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import javax.swing.JComponent;
import javax.swing.JScrollPane;
import javax.swing.RepaintManager;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.skang.thing.Keyed;
import org.skang.value.Type;
import org.skang.widget.Mouse;
import org.skang.widget.OnEventThread;
import org.skang.widget.Widgets;

/** Clicks that form tests leave out, because the driver calls what is behind them. */
@ExtendWith(OnEventThread.class)
class GridMouseTest {
    private final Keyed pets = new Keyed("pets");

    @Test
    void aHeaderClickSortsAndShiftAddsAColumn() {
        drive((ui, grid, table) -> {
            clickHeader(table, 1, 0);
            clickHeader(table, 0, InputEvent.SHIFT_DOWN_MASK);

            assertThat(Stream.of(0, 1, 2).map(row -> ui.cell(grid, row, "name")))
                    .containsExactly("Ada", "Bo", "Rex");
        });
    }

    @Test
    void theMarginSelectsWholeRowsWithShiftCtrlAndADrag() {
        drive((ui, grid, table) -> {
            Component margin = margin(table);
            Mouse.click(margin, inRow(table, 0), 1, 0);
            Mouse.click(margin, inRow(table, 2), 1, InputEvent.CTRL_DOWN_MASK);
            assertThat(table.getSelectedRows()).containsExactly(0, 2);
            assertThat(table.getSelectedColumnCount()).isEqualTo(3);

            Mouse.drag(margin, inRow(table, 1), inRow(table, 2));
            assertThat(table.getSelectedRows()).containsExactly(1, 2);

            Mouse.click(margin, inRow(table, 0), 1, InputEvent.SHIFT_DOWN_MASK);
            Mouse.click(margin, inRow(table, 9), 1, 0);
            assertThat(table.getSelectedRows()).containsExactly(0, 1);
        });
    }

    @Test
    void theMarginIsPaintedAgainWhenTheRowsGo() {
        drive((ui, grid, table) -> {
            List<Component> repainted = new ArrayList<>();
            RepaintManager usual = RepaintManager.currentManager(table);
            RepaintManager.setCurrentManager(new RepaintManager() {
                @Override
                public void addDirtyRegion(JComponent component, int x, int y, int width, int height) {
                    repainted.add(component);
                }
            });
            try {
                table.model.resize(0, false);
            } finally {
                RepaintManager.setCurrentManager(usual);
            }
            assertThat(repainted).contains(margin(table));
        });
    }

    @Test
    void theMarginExplainsItsMarks() {
        drive((ui, grid, table) -> {
            assertThat(tip(table, 3)).contains("Type here to add a row");
            assertThat(tip(table, 9)).isNull();
        });
    }

    @Test
    void aClickOnABoxTicksItAndOneBesideItOnlySelects() {
        drive((ui, grid, table) -> {
            ui.clickCell(grid, 1, "tame", false);
            Rectangle cell = table.getCellRect(1, 2, true);

            clicked(table, new Point(cell.x + 2, cell.y + 5), 1);
            assertThat(pets.get(1).get("tame")).isEqualTo(false);
            clicked(table, new Point((int) cell.getCenterX(), cell.y + 5), 1);
            assertThat(pets.get(1).get("tame")).isEqualTo(true);
        });
    }

    @Test
    void aDoubleClickInAReadOnlyGridRunsItsActionAndTicksNothing() {
        drive((ui, grid, table) -> {
            List<Object> opened = new ArrayList<>();
            grid.with("readOnly", true).with("action", (Runnable) () -> opened.add(grid.get("value")));
            ui.clickCell(grid, 1, "tame", false);
            Rectangle cell = table.getCellRect(1, 2, true);

            clicked(table, new Point((int) cell.getCenterX(), cell.y + 5), 1);
            clicked(table, new Point((int) cell.getCenterX(), cell.y + 5), 2);

            assertThat(opened).containsExactly(pets.get(1));
            assertThat(pets.get(1).get("tame")).isEqualTo(false);
        });
    }

    private void drive(GridSteps steps) {
        pets.stuff().declare("name", Type.STRING);
        pets.stuff().declare("legs", Type.INTEGER);
        pets.stuff().declare("tame", Type.BOOLEAN);
        pets.add(Map.of("name", "Rex", "legs", 4, "tame", true));
        pets.add(Map.of("name", "Bo", "legs", 4, "tame", false));
        pets.add(Map.of("name", "Ada", "legs", 2, "tame", true));
        steps.runOn(
                Widgets.grid().with("columns", List.of("name", "legs", Map.of("field", "tame", "width", 120))), pets);
    }

    private static void clickHeader(GridTable table, int column, int keys) {
        Rectangle header = table.getTableHeader().getHeaderRect(column);
        Mouse.click(table.getTableHeader(), new Point((int) header.getCenterX(), 5), 1, keys);
    }

    /** With no press before it, since Swing's handling of a press in a table needs a display. */
    private static void clicked(GridTable table, Point at, int count) {
        Mouse.send(table, MouseEvent.MOUSE_CLICKED, at, count, 0);
    }

    private static String tip(GridTable table, int row) {
        JComponent margin = margin(table);
        int y = inRow(table, row).y;
        return margin.getToolTipText(new MouseEvent(margin, MouseEvent.MOUSE_MOVED, 0, 0, 5, y, 5, y, 0, false, 0));
    }

    private static JComponent margin(GridTable table) {
        return (JComponent)
                ((JScrollPane) table.getParent().getParent()).getRowHeader().getView();
    }

    private static Point inRow(GridTable table, int row) {
        return new Point(5, row * table.getRowHeight() + 5);
    }
}
