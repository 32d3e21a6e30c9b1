package org.skang.benchmarks.probe;

import java.util.Arrays;
import java.util.List;
import org.skang.thing.Rows;
import org.skang.thing.View;

/** Sorts rows as a click on a header does, and times the first page, the first jump and later ones. */
public final class Sorting {
    private Sorting() {}

    /** Measures rows that have been read. */
    public static void measure(Rows rows, String field, int size) {
        long start = System.nanoTime();
        rows.browse(View.ALL.withOrder(List.of(new View.Order(rows.stuff().field(field), false, true))));
        rows.get(0);
        Figures.print("first", Figures.millisSince(start));
        // An engine that finds the first page quickly sorts all the keys only now.
        Figures.print("second", jump(rows, size / 10 * 6));
        Jumps.print(
                "page",
                Arrays.stream(Jumps.in(size))
                        .mapToDouble(row -> jump(rows, row))
                        .toArray());
        Figures.print("heap", Figures.liveBytes() / 1e6);
    }

    private static double jump(Rows rows, int row) {
        long start = System.nanoTime();
        rows.get(row);
        return Figures.millisSince(start);
    }
}
