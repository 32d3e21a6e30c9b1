package org.skang.benchmarks;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.skang.benchmarks.probe.Figures;

/** One case on one engine. The sides take turns, so that whatever else the machine does slows both. */
record Comparison(Case subject, String engine, int size) {
    static final String HEADING = "| case | database | size | Skang | baseline | ratio | range | target |\n"
            + "| --- | --- | ---: | ---: | ---: | ---: | ---: | --- |";

    /** One run of a program. */
    interface Side {
        Map<String, Double> run() throws IOException, SQLException;
    }

    record Sides(Side skang, Side baseline) {}

    /** A figure that both sides give, and the most that its ratio should be. */
    record Measure(
            String suffix,
            String figure,
            String unit,
            @Nullable Double target) {}

    /** Returns a line of the table for each measure. */
    List<String> run(Sides sides, int rounds) throws IOException, SQLException {
        if (subject == Case.LAUNCH || subject == Case.OPEN || subject == Case.INVOICE) {
            // These are short enough for a cold file cache to decide them.
            sides.skang.run();
            sides.baseline.run();
        }
        List<Map<String, Double>> ours = new ArrayList<>();
        List<Map<String, Double>> theirs = new ArrayList<>();
        for (int round = 0; round < rounds; round++) {
            ours.add(sides.skang.run());
            theirs.add(sides.baseline.run());
            if (!Objects.equals(
                    ours.get(round).get(Figures.CHECKSUM), theirs.get(round).get(Figures.CHECKSUM))) {
                throw new IllegalStateException("The sides of '" + subject + "' did different work: " + ours + theirs);
            }
        }
        return subject.measures().stream()
                .map(measure -> line(measure, values(ours, measure), values(theirs, measure)))
                .toList();
    }

    private String line(Measure measure, double[] ours, double[] theirs) {
        double[] ratios = new double[ours.length];
        Arrays.setAll(ratios, round -> ours[round] / theirs[round]);
        double ratio = Figures.median(ours) / Figures.median(theirs);
        Double target = measure.target;
        return String.format(
                Locale.ROOT,
                "| %s | %s | %,d | %,.1f %s | %,.1f %s | %.2f | %.2f-%.2f | %s |",
                subject + measure.suffix,
                engine,
                size,
                Figures.median(ours),
                measure.unit,
                Figures.median(theirs),
                measure.unit,
                ratio,
                Figures.percentile(ratios, 0),
                Figures.percentile(ratios, 100),
                target == null ? "" : target + (ratio <= target ? " met" : " missed"));
    }

    private static double[] values(List<Map<String, Double>> runs, Measure measure) {
        return runs.stream()
                .mapToDouble(run -> requireNonNull(run.get(measure.figure), measure.figure))
                .toArray();
    }
}
