package org.skang.benchmarks;

import java.io.IOException;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.skang.benchmarks.Comparison.Measure;
import org.skang.benchmarks.Comparison.Side;
import org.skang.benchmarks.Comparison.Sides;
import org.skang.benchmarks.Tables.Table;
import org.skang.benchmarks.baseline.BareWindow;
import org.skang.benchmarks.baseline.Jdbc;
import org.skang.benchmarks.lua.StockLua;
import org.skang.benchmarks.probe.Figures;

/** What is compared with what, and the ratio aimed for. */
enum Case {
    LAUNCH,
    OPEN,
    DRAG,
    SORT,
    ALPHABET,
    NULLS,
    STALLS,
    THING,
    WALK,
    WRITE,
    HISTORY,
    IMPORT,
    PSQL,
    SQLITE3,
    EXPORT,
    SYNC,
    MEMORY,
    TRIPS,
    INVOICE,
    LISTING,
    VOLUME;

    static final int FEW_ROWS = 1000;
    private static final int INVOICE_LINES = 12;
    private static final int ORDERS = 830;
    private static final int DELAY_MILLIS = 30;
    /** Long enough for the pool to check a connection, as it does for a person. */
    private static final int PAUSE_MILLIS = 1000;

    private static final Map<String, Integer> MOST_TRIPS = Map.of("open", 20, "next", 1, "save", 4);
    private static final double FRAME_MILLIS = 16;
    private static final double LONGEST_STALL_MILLIS = 100;

    boolean usesDatabase() {
        return this != THING && this != MEMORY && this != SQLITE3;
    }

    /** How many rows or turns it takes, given the size of a table. */
    int size(int rows) {
        return switch (this) {
            case LAUNCH -> FEW_ROWS;
            case INVOICE -> INVOICE_LINES;
            case TRIPS -> ORDERS;
            case WRITE, HISTORY, LISTING -> rows / 10;
            default -> rows;
        };
    }

    boolean runsOn(Engine engine) {
        return switch (this) {
            case SORT, ALPHABET -> true;
            case NULLS, TRIPS, PSQL, EXPORT, SYNC -> engine == Engine.POSTGRES;
            default -> engine == Engine.H2 || engine == Engine.POSTGRES;
        };
    }

    List<Measure> measures() {
        return switch (this) {
            case LAUNCH -> List.of(new Measure("", Programs.TO_FIRST_FIGURE, "ms", 0.9));
            case SORT, ALPHABET -> SortSides.UNINDEXED;
            case NULLS -> List.of(new Measure("", Figures.MILLIS, "ms", 1.5));
            case OPEN -> List.of(new Measure("", Figures.MILLIS, "ms", 1.1));
            case DRAG ->
                List.of(new Measure(", page", "page", "ms", 0.1), new Measure(", in the grid", "grid", "ms", 0.1));
            case STALLS ->
                List.of(new Measure(", 99%", "usual", "ms", 1.0), new Measure(", longest", "longest", "ms", 1.0));
            case THING -> List.of(new Measure("", "nanos", "ns", 2.5));
            case WALK -> List.of(new Measure("", Figures.MILLIS, "ms", 2.0), new Measure(", heap", "heap", "MB", null));
            case WRITE, HISTORY -> List.of(new Measure("", Figures.MILLIS, "ms", 1.5));
            case IMPORT, SYNC -> List.of(new Measure("", Programs.TO_EXIT, "ms", 1.25));
            case PSQL, SQLITE3 -> List.of(new Measure("", Programs.TO_EXIT, "ms", 1.5));
            case EXPORT -> List.of(new Measure("", Programs.TO_EXIT, "ms", 2.5));
            case MEMORY -> List.of(new Measure("", "filled", "B", 0.6), new Measure(", all read", "read", "B", null));
            case TRIPS ->
                Stream.of("open", "next", "save")
                        .flatMap(step -> Stream.of(
                                new Measure(", " + step + ", in a row", step + ".inARow", "", 1.0),
                                new Measure(", " + step + ", in all", step + ".trips", "", null),
                                new Measure(", " + step, step + ".millis", "ms", null)))
                        .toList();
            case INVOICE -> report(1.0);
            case LISTING -> report(0.4);
            case VOLUME -> report(null);
        };
    }

    /** Makes the data, and returns the two sides. */
    Sides sides(Programs run, Tables tables, int size) throws SQLException, IOException {
        return switch (this) {
            case SORT, ALPHABET -> new SortSides(run, tables).besideAWalk(size, this == ALPHABET);
            case NULLS -> new SortSides(run, tables).besideNotNull(size);
            case THING, MEMORY ->
                new Sides(
                        () -> run.skang(run.script(toString()), size, "skang"),
                        () -> run.java(StockLua.class, run.script(toString()), size));
            case WRITE ->
                new Sides(
                        filling(tables, into -> run.skang(run.script("write"), into.url(), into.name(), size)),
                        filling(tables, into -> run.java(Jdbc.class, "write", into.url(), into.name(), size)));
            case HISTORY ->
                new Sides(
                        filling(
                                tables,
                                into -> run.skang(run.script("write"), into.url(), into.name(), size, "history")),
                        filling(tables, into -> run.skang(run.script("write"), into.url(), into.name(), size)));
            case IMPORT -> {
                Path csv = tables.csv(size);
                yield new Sides(
                        filling(tables, into -> run.skang("import", into.url(), into.name(), csv)),
                        filling(tables, into -> run.java(Jdbc.class, "import", into.url(), into.name(), csv)));
            }
            case PSQL -> new BulkSides(run, tables).intoPostgres(size);
            case SQLITE3 -> new BulkSides(run, tables).intoSqlite(size);
            case EXPORT -> new BulkSides(run, tables).outOfPostgres(size);
            case SYNC -> new BulkSides(run, tables).unchanged(size);
            case INVOICE, LISTING -> new ReportSides(run, tables).besideJasper(toString(), size);
            case TRIPS -> {
                String url = tables.filled(FEW_ROWS).url();
                yield new Sides(
                        () -> run.skang(run.script("trips"), url, this, DELAY_MILLIS, PAUSE_MILLIS),
                        Case::allowedTrips);
            }
            case VOLUME -> new ReportSides(run, tables).besideATenth(size);
            default -> reading(run, tables, tables.filled(size), size);
        };
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }

    /** The targets, and the time that so many trips would spend on the way. */
    private static Map<String, Double> allowedTrips() {
        Map<String, Double> figures = new HashMap<>();
        MOST_TRIPS.forEach((step, most) -> {
            figures.put(step + ".inARow", (double) most);
            figures.put(step + ".trips", (double) most);
            figures.put(step + ".millis", (double) most * DELAY_MILLIS);
        });
        return figures;
    }

    private static List<Measure> report(@Nullable Double target) {
        return List.of(
                new Measure("", Programs.TO_EXIT, "ms", target), new Measure(", pages", ReportSides.PAGES, "", null));
    }

    private Sides reading(Programs run, Tables tables, Table table, int size) throws SQLException {
        Path script = run.script(this == LAUNCH ? "open" : toString());
        Table small = tables.filled(FEW_ROWS);
        Side baseline =
                switch (this) {
                    case LAUNCH -> () -> run.java(BareWindow.class, table.url(), table.name());
                    case OPEN -> () -> run.skang(script, small.url(), small.name());
                    case STALLS -> () -> Map.of("usual", FRAME_MILLIS, "longest", LONGEST_STALL_MILLIS);
                    default -> () -> run.java(Jdbc.class, this, table.url(), table.name(), size);
                };
        return new Sides(() -> run.skang(script, table.url(), table.name(), size), baseline);
    }

    /** Runs a program on an empty table, and checks afterwards what it has put there. */
    static Side filling(Tables tables, Filler filler) {
        return () -> {
            Table table = tables.empty();
            Map<String, Double> figures = filler.fill(table);
            figures.put(Figures.CHECKSUM, (double) tables.checksum(table));
            return figures;
        };
    }

    interface Filler {
        Map<String, Double> fill(Table table) throws IOException;
    }
}
