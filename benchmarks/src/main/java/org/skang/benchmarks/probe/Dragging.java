package org.skang.benchmarks.probe;

import java.util.Arrays;
import javax.swing.JTable;

/** Times how long a grid takes, after its scroll bar has jumped, to have the rows that are then in view. */
public final class Dragging {
    private final User user;

    private Dragging(JTable table) {
        user = new User(table);
    }

    /** Measures the next window to open, and ends the process. */
    public static void measure(int rows) {
        FirstPaint.then(table -> User.start(() -> {
            Dragging dragging = new Dragging(table);
            Jumps.print(Arrays.stream(Jumps.in(rows)).mapToDouble(dragging::jump).toArray());
        }));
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
