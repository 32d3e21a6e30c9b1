package org.skang.benchmarks.probe;

import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.function.BiConsumer;

/** Measurements, and the lines in which a process hands them over. */
public final class Figures {
    /** How long the work took. */
    public static final String MILLIS = "millis";

    /** A number that both sides must agree on. */
    public static final String CHECKSUM = "checksum";

    private static final String PREFIX = "figure ";

    private Figures() {}

    /** Hands over one figure. */
    public static void print(String name, double value) {
        // Joined without +, whose first use would cost a baseline tens of milliseconds.
        System.out.println(PREFIX.concat(name).concat("=").concat(Double.toString(value)));
    }

    /** Takes a figure from a line, if it holds one. */
    public static void read(String line, BiConsumer<String, Double> figure) {
        if (line.startsWith(PREFIX)) {
            int equals = line.indexOf('=');
            figure.accept(line.substring(PREFIX.length(), equals), Double.valueOf(line.substring(equals + 1)));
        }
    }

    /** The time since a reading of {@link System#nanoTime}. */
    public static double millisSince(long start) {
        return (System.nanoTime() - start) / 1e6;
    }

    /** The bytes of heap that are still reachable. */
    public static double liveBytes() {
        // The serial collector leaves some dead objects in place in all but every fourth full collection.
        long least = Long.MAX_VALUE;
        for (int i = 0; i < 4; i++) {
            ManagementFactory.getMemoryMXBean().gc();
            least = Math.min(
                    least,
                    ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed());
        }
        return (double) least;
    }

    /** The middle value. */
    public static double median(double[] values) {
        return percentile(values, 50);
    }

    /** The least value that so many percent of the values do not exceed. */
    public static double percentile(double[] values, int percent) {
        double[] sorted = values.clone();
        Arrays.sort(sorted);
        return sorted[Math.max(0, (int) Math.ceil(sorted.length * percent / 100.0) - 1)];
    }
}
