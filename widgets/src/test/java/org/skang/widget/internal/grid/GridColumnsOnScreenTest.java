package org.skang.widget.internal.grid;

import static org.assertj.core.api.Assertions.assertThat;

import java.awt.Component;
import java.awt.Graphics2D;
import java.awt.Point;
import java.awt.Rectangle;
import java.awt.image.BufferedImage;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import javax.swing.JScrollBar;
import javax.swing.JScrollPane;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.skang.thing.Computation;
import org.skang.thing.Keyed;
import org.skang.value.Type;
import org.skang.widget.Mouse;
import org.skang.widget.OnEventThread;
import org.skang.widget.Widgets;
import org.skang.widget.internal.swing.Theme;

/** The column model in a real table, worked with the mouse. */
@ExtendWith(OnEventThread.class)
class GridColumnsOnScreenTest {
    private final Keyed parts = new Keyed("parts");

    GridColumnsOnScreenTest() {
        Stream.of("a", "b", "c", "d", "e").forEach(name -> parts.stuff().declare(name, Type.INTEGER));
    }

    @Test
    void aFrozenColumnStaysWhileTheOthersScroll() {
        drive(true, (ui, grid, table) -> {
            int[] before = pixels(table);
            table.scrollRectToVisible(new Rectangle(table.getWidth() - 1, 0, 1, 1));
            int left = table.getVisibleRect().x;

            assertThat(left).isGreaterThan(200);
            assertThat(pixels(table)).isEqualTo(before);
            assertThat(table.columnAtPoint(new Point(left + 5, 5))).isZero();
            assertThat(table.getTableHeader().columnAtPoint(new Point(left + 5, 5)))
                    .isZero();
            assertThat(table.frozen.uncovered(1).width).isZero();

            ui.typeCell(grid, 0, "a", "7");
            pixels(table);
            assertThat(table.getEditorComponent().getX()).isEqualTo(left);

            ui.clickCell(grid, 0, "b", false);
            assertThat(table.frozen.uncovered(1).width).isEqualTo(200);
            assertThat(ui.cell(grid, 0, "a")).isEqualTo("7");
        });
    }

    @Test
    void aColumnWidensForItsTotalOnceTheTypingEnds() {
        Keyed sums = new Keyed("sums");
        sums.stuff().declare("name", Type.STRING);
        sums.stuff().declare("n", Type.INTEGER);
        sums.add(Map.of("n", 1));
        GridSteps steps = (ui, grid, table) -> {
            int before = table.getColumnModel().getColumn(1).getWidth();
            ui.typeCell(grid, 0, "n", "123456789012");
            assertThat(table.getColumnModel().getColumn(1).getWidth()).isEqualTo(before);

            table.getCellEditor().stopCellEditing();
            ui.settle();
            assertThat(table.getColumnModel().getColumn(1).getWidth())
                    .isGreaterThan(table.getFontMetrics(Header.font(table)).stringWidth("123456789012"));
        };
        steps.runOn(Widgets.grid().with("totals", List.of("n")), sums);
    }

    @Test
    void theScrollBarStepsByColumnsBesideTheFrozenOnes() {
        drive(true, (ui, grid, table) -> {
            JScrollBar bar = ((JScrollPane) table.getParent().getParent()).getHorizontalScrollBar();
            assertThat(bar.getUnitIncrement(1)).isEqualTo(200);

            bar.setValue(250);
            assertThat(bar.getUnitIncrement(-1)).isEqualTo(50);
            assertThat(bar.getUnitIncrement(1)).isEqualTo(150);
            assertThat(bar.getBlockIncrement(-1)).isGreaterThanOrEqualTo(250);
        });
    }

    @Test
    void aColumnThatIsNotFrozenScrollsAway() {
        drive(false, (ui, grid, table) -> {
            int[] before = pixels(table);
            table.scrollRectToVisible(new Rectangle(table.getWidth() - 1, 0, 1, 1));

            assertThat(pixels(table)).isNotEqualTo(before);
        });
    }

    @Test
    void draggedWidthsAndOrderLastButFrozenColumnsStayFirst() {
        drive(true, (ui, grid, table) -> {
            drag(table, 299, 339);
            table.columns.fit();
            assertThat(table.getColumnModel().getColumn(1).getWidth()).isEqualTo(240);

            drag(table, 400, 260);
            ui.settle();
            assertThat(ui.columns(grid)).containsExactly("a", "c", "b", "d", "e");

            drag(table, 50, 200);
            ui.settle();
            assertThat(ui.columns(grid)).containsExactly("a", "c", "b", "d", "e");
            assertThat(table.getColumnModel().getColumn(2).getWidth()).isEqualTo(240);
        });
    }

    @Test
    void aStyleIsDrawn() {
        drive(false, (ui, grid, table) -> {
            Computation lowStock = row -> row.get("b").equals(2L) ? "danger" : null;
            grid.set(
                    "columns",
                    List.of(Map.of("field", "a", "style", lowStock), Map.of("field", "b", "style", "strong")));
            ui.settle();
            assertThat(drawn(table, 0).getForeground()).isEqualTo(Theme.error());
            assertThat(drawn(table, 1).getFont().isBold()).isTrue();

            ui.typeCell(grid, 0, "b", "3");
            assertThat(drawn(table, 0).getForeground()).isEqualTo(table.getForeground());
        });
    }

    private void drive(boolean isFrozen, GridSteps steps) {
        parts.add(Map.of("a", 123, "b", 2, "c", 3, "d", 4, "e", 5));
        List<Object> columns = new ArrayList<>(List.of(Map.of("field", "a", "width", 100, "frozen", isFrozen)));
        Stream.of("b", "c", "d", "e").forEach(name -> columns.add(Map.of("field", name, "width", 200)));
        steps.runOn(Widgets.grid().with("columns", columns).with("totals", "a, e"), parts);
    }

    private static Component drawn(GridTable table, int column) {
        return table.prepareRenderer(table.getCellRenderer(0, column), 0, column);
    }

    /** The left edge of the first row as it is seen, short of the line beside a frozen column. */
    private static int[] pixels(GridTable table) {
        BufferedImage image = new BufferedImage(98, table.getRowHeight(), BufferedImage.TYPE_INT_RGB);
        Graphics2D graphics = image.createGraphics();
        graphics.translate(-table.getVisibleRect().x, 0);
        table.paint(graphics);
        graphics.dispose();
        return image.getRGB(0, 0, 98, image.getHeight(), null, 0, 98);
    }

    private static void drag(GridTable table, int from, int to) {
        Mouse.drag(table.getTableHeader(), new Point(from, 5), new Point(to, 5));
    }
}
