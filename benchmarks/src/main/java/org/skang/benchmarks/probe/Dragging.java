package org.skang.benchmarks.probe;

import java.util.Arrays;
import javax.swing.JTable;
import org.skang.thing.Rows;

/**
 * Times jumps in two ways: from moving a grid's scroll bar until it has the rows then in view, which includes the
 * painting in between, and from asking the grid's rows for a position until they have its page.
 */
public final class Dragging {
    private final User user;

    private Dragging(JTable table) {
        user = new User(table);
    }

    /** Measures the next window to open, and ends the process. */
    public static void measure(Rows rows, int size) {
        FirstPaint.then(table -> User.start(() -> {
            Dragging dragging = new Dragging(table);
            int[] places = Jumps.in(size);
            Jumps.print(
                    "grid", Arrays.stream(places).mapToDouble(dragging::jump).toArray());
            // Rows hold fewer pages than there are places, so these have all been dropped again.
            Jumps.print(
                    "page",
                    Arrays.stream(places).mapToDouble(row -> fetch(rows, row)).toArray());
        }));
    }

    private static double fetch(Rows rows, int row) {
        User.settle();
        return User.ask(() -> {
            long start = System.nanoTime();
            rows.get(row);
            return Figures.millisSince(start);
        });
    }

    private double jump(int row) {
        User.settle();
        int last = row + User.ask(() -> user.table.getVisibleRect().height / user.table.getRowHeight());
        long start = System.nanoTime();
        User.act(() -> user.scrollTo(row));
        while (!User.ask(() -> FirstPaint.hasRow(user.table, row) && FirstPaint.hasRow(user.table, last))) {
            User.pause(100);
        }
        return Figures.millisSince(start);
    }
}
