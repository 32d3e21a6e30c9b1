package org.skang.benchmarks;

import static java.util.Objects.requireNonNull;

import java.sql.SQLException;
import java.util.List;
import java.util.Map;
import org.skang.benchmarks.Comparison.Measure;
import org.skang.benchmarks.Comparison.Sides;
import org.skang.benchmarks.Tables.Table;
import org.skang.benchmarks.probe.Figures;

/** The sides of the cases that sort a table. */
record SortSides(Programs run, Tables tables) {
    static final List<Measure> UNINDEXED = List.of(
            new Measure(", first page", "first", "ms", 1.0),
            new Measure(", first jump", "second", "ms", null),
            new Measure(", later jumps", "page", "ms", 1.0),
            new Measure(", heap", "heap", "MB", null));

    private static final double JUMP_MILLIS = 50;

    /** A sort by a column with no index, beside one walk of the table. */
    Sides besideAWalk(int size, boolean byAlphabet) throws SQLException {
        Table table = tables.filled(size);
        return new Sides(
                () -> run.skang(run.script("sort"), table.url(), table.name(), byAlphabet ? "name" : "price", size),
                () -> {
                    Map<String, Double> walk = run.skang(run.script("walk"), table.url(), table.name());
                    Double millis = requireNonNull(walk.get(Figures.MILLIS));
                    return Map.of(
                            "first",
                            millis,
                            "second",
                            millis,
                            "page",
                            JUMP_MILLIS,
                            "heap",
                            requireNonNull(walk.get("heap")));
                });
    }

    /** A sort by an indexed column that allows NULL, beside one that does not. */
    Sides besideNotNull(int size) throws SQLException {
        Table table = tables.indexed(size);
        return new Sides(
                () -> run.skang(run.script("nulls"), table.url(), table.name(), "optional"),
                () -> run.skang(run.script("nulls"), table.url(), table.name(), "required"));
    }
}
