package org.skang.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.Map;
import java.util.stream.Stream;
import org.skang.benchmarks.Comparison.Side;
import org.skang.benchmarks.Comparison.Sides;
import org.skang.benchmarks.Tables.Table;
import org.skang.benchmarks.baseline.BothDatabases;
import org.skang.benchmarks.probe.Figures;

/** The sides of the cases that move a whole table. They need psql and sqlite3 on the path. */
record BulkSides(Programs run, Tables tables) {
    private static final String FIELDS =
            "name VARCHAR(40) NOT NULL, quantity INTEGER NOT NULL CHECK (quantity >= 0), price DECIMAL(10, 2), added DATE";

    /** An import beside psql's. */
    Sides intoPostgres(int size) throws IOException {
        Path csv = tables.csv(size);
        return new Sides(
                Case.filling(tables, into -> run.skang("import", into.url(), into.name(), csv)),
                Case.filling(tables, into -> psql(into, "(name, quantity, price, added) FROM", csv)));
    }

    /** An import beside sqlite3's, which needs a column in the file for each in the table. Rows have SQLite's own ids. */
    Sides intoSqlite(int size) throws IOException {
        Path csv = tables.csv(size);
        Path file = tables.folder().resolve("scratch.sqlite");
        return new Sides(
                fillingSqlite(file, () -> run.skang("import", "jdbc:sqlite:" + file, "scratch", csv)),
                fillingSqlite(file, () -> sqlite(file, ".import --csv --skip 1 '" + csv + "' scratch")));
    }

    /** An export beside psql's, which is not asked for an order. The files must have the same lines. */
    Sides outOfPostgres(int size) throws SQLException {
        Table table = tables.filled(size);
        Path file = tables.folder().resolve("exported.csv");
        return new Sides(
                writing(file, () -> run.skang("export", table.url(), table.name(), file)),
                writing(file, () -> psql(table, "TO", file)));
    }

    /** A sync from SQLite that finds nothing to change, beside reading both tables. */
    Sides unchanged(int size) throws SQLException, IOException {
        Table table = tables.filled(size);
        Path csv = tables.folder().resolve("exported.csv");
        Path file = tables.folder().resolve("source.sqlite");
        Files.deleteIfExists(file);
        psql(table, "TO", csv);
        sqlite(file, "CREATE TABLE " + table.name() + " (id INTEGER PRIMARY KEY, " + FIELDS + ")");
        sqlite(file, ".import --csv --skip 1 '" + csv + "' " + table.name());
        String source = "jdbc:sqlite:" + file;
        return new Sides(
                () -> run.skang("sync", source, table.url()),
                () -> run.javaWithSqlite(BothDatabases.class, source, table.url(), table.name()));
    }

    private Map<String, Double> psql(Table table, String direction, Path file) throws IOException {
        String copy = "\\copy " + table.name() + " " + direction + " '" + file + "' CSV HEADER";
        return run.tool("psql", "--no-psqlrc", "--command", copy, table.url().substring("jdbc:".length()));
    }

    private Map<String, Double> sqlite(Path file, String command) throws IOException {
        return run.tool("sqlite3", "-bail", file, command);
    }

    private Side fillingSqlite(Path file, Side side) {
        return () -> {
            Files.deleteIfExists(file);
            sqlite(file, "CREATE TABLE scratch (" + FIELDS + ")");
            Map<String, Double> figures = side.run();
            String sum = "SUM(LENGTH(name) + quantity + ROUND(price * 100) + STRFTIME('%d', added))";
            figures.put(
                    Figures.CHECKSUM,
                    sqlite(file, "SELECT 'figure sum=' || " + sum + " FROM scratch")
                            .getOrDefault("sum", 0.0));
            return figures;
        };
    }

    private static Side writing(Path file, Side side) {
        return () -> {
            Files.deleteIfExists(file);
            Map<String, Double> figures = side.run();
            try (Stream<String> lines = Files.lines(file)) {
                figures.put(Figures.CHECKSUM, (double)
                        lines.mapToLong(String::hashCode).sum());
            }
            return figures;
        };
    }
}
