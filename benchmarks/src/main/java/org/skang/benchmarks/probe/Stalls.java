package org.skang.benchmarks.probe;

import java.awt.EventQueue;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.DoubleStream;
import org.skang.squeal.Database;
import org.skang.thing.Row;
import org.skang.thing.Rows;
import org.skang.widget.Widgets;
import org.skang.widget.Window;

/**
 * Scrolls, sorts, searches and saves in a window on a slow database. Meanwhile an event is posted every 2 ms, and a
 * stall is how long one waits for its turn.
 */
public final class Stalls {
    private static final int PULSE_MICROS = 2000;
    private static final int FRAME_MICROS = 16_000;
    private static final int FRAMES = 60;

    private final Rows rows;
    private final Window window;
    private final User user;
    private final Random random = new Random(1);

    /** Only the event thread touches it. */
    private final DoubleStream.Builder waits = DoubleStream.builder();

    private volatile boolean isOver;

    private Stalls(Rows rows, Window window, User user) {
        this.rows = rows;
        this.window = window;
        this.user = user;
    }

    /** Opens the window, measures it, and ends the process. Call it on the event thread. */
    public static void measure(String url, String table) {
        Rows rows = Database.open(new SlowSource(url)).table(table).read();
        Window window = new Window("Items", Widgets.toolbar(), Widgets.grid());
        FirstPaint.then(grid -> User.start(new Stalls(rows, window, new User(grid))::run));
        window.bind(rows).show();
    }

    private void run() {
        work("quantity", "Item 12");
        Thread pulse = new Thread(this::pulse);
        pulse.start();
        work("name", "Item 34");
        isOver = true;
        while (pulse.isAlive()) {
            User.pause(PULSE_MICROS);
        }
        double[] millis = User.ask(() -> waits.build().toArray());
        Figures.print("usual", Figures.percentile(millis, 99));
        Figures.print("longest", Arrays.stream(millis).max().orElseThrow());
    }

    private void pulse() {
        long due = System.nanoTime();
        while (!isOver) {
            // Timed from when it was due, so that a pause of the whole JVM counts in full.
            long posted = due;
            EventQueue.invokeLater(() -> waits.add(Figures.millisSince(posted)));
            due += PULSE_MICROS * 1000L;
            User.pause((due - System.nanoTime()) / 1000);
        }
    }

    private void work(String sortBy, String search) {
        User.settle();
        scroll();
        save();
        step(() -> rows.setView(rows.view().sortedBy(rows.stuff(), sortBy)));
        step(() -> rows.setView(rows.view().withSearch(search)));
        step(() -> rows.setView(rows.view().withSearch("").sortedBy(rows.stuff())));
    }

    /** Turns the wheel for a second, and then drags the scroll bar about for another. */
    private void scroll() {
        int size = User.ask(user.table::getRowCount);
        for (int frame = 0; frame < 2 * FRAMES; frame++) {
            int row = frame < FRAMES ? 3 * frame : random.nextInt(size);
            User.act(() -> user.scrollTo(row));
            User.pause(FRAME_MICROS);
        }
        step(() -> user.scrollTo(0));
    }

    /** Edits a row and puts it back, so that the table serves the next run too. */
    private void save() {
        Row row = User.ask(() -> rows.get(0));
        Object before = User.ask(() -> String.valueOf(row.get("added")));
        for (Object value : new Object[] {LocalDate.of(1999, 1, 1), before}) {
            step(() -> {
                row.set("added", value);
                if (!window.save()) {
                    throw new IllegalStateException("The row was not saved");
                }
            });
        }
    }

    private static void step(Runnable action) {
        User.act(action);
        User.settle();
    }
}
