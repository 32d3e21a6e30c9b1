package org.skang.benchmarks.probe;

import java.awt.AWTEvent;
import java.awt.Component;
import java.awt.Container;
import java.awt.EventQueue;
import java.awt.Toolkit;
import java.awt.event.WindowEvent;
import java.util.function.Consumer;
import javax.swing.JTable;
import org.jspecify.annotations.Nullable;

/** Finds the moment at which a window has rows on the screen, in the same way for both sides. */
public final class FirstPaint {
    private FirstPaint() {}

    /** Calls back on the event thread, once the next window to open has painted a table with its first row. */
    public static void then(Consumer<JTable> painted) {
        Toolkit.getDefaultToolkit()
                .addAWTEventListener(
                        event -> {
                            JTable table = event.getID() == WindowEvent.WINDOW_OPENED
                                    ? tableIn((Component) event.getSource())
                                    : null;
                            if (table != null) {
                                paintOnceLoaded(table, painted);
                            }
                        },
                        AWTEvent.WINDOW_EVENT_MASK);
    }

    /** Whether a row's data has arrived. Asking makes it load, as painting does. */
    static boolean hasRow(JTable table, int row) {
        return row < table.getRowCount()
                && String.valueOf(table.getValueAt(row, 1)).startsWith("Item");
    }

    private static void paintOnceLoaded(JTable table, Consumer<JTable> painted) {
        if (hasRow(table, 0)) {
            table.getRootPane().paintImmediately(table.getRootPane().getVisibleRect());
            Toolkit.getDefaultToolkit().sync();
            painted.accept(table);
        } else {
            EventQueue.invokeLater(() -> paintOnceLoaded(table, painted));
        }
    }

    private static @Nullable JTable tableIn(Component component) {
        if (component instanceof JTable table) {
            return table;
        }
        for (Component child : component instanceof Container parent ? parent.getComponents() : new Component[0]) {
            JTable table = tableIn(child);
            if (table != null) {
                return table;
            }
        }
        return null;
    }
}
