package org.skang.benchmarks.probe;

import java.util.Arrays;
import java.util.Random;

/** The places in a table that both sides of the drag case go to. */
public final class Jumps {
    /** So many of the first jumps only warm up. */
    public static final int WARM_UP = 20;

    private static final int MEASURED = 40;

    private Jumps() {}

    /** Positions of rows, the same in every run. */
    public static int[] in(int rows) {
        return new Random(1).ints(WARM_UP + MEASURED, 0, rows - 100).toArray();
    }

    /** Prints the median time of the jumps after the warm-up. */
    public static void print(String name, double[] millis) {
        Figures.print(name, Figures.median(Arrays.copyOfRange(millis, WARM_UP, millis.length)));
    }
}
