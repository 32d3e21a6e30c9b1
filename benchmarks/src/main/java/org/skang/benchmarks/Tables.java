package org.skang.benchmarks;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.Writer;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.LocalDate;
import org.jspecify.annotations.Nullable;

/** The generated data: tables of five columns, which are kept between runs. */
record Tables(Engine engine, Path folder, @Nullable String server) {
    private static final String DATABASE = "skang_benchmarks";
    private static final int ROWS_AT_ONCE = 100_000;
    private static final String COLUMNS = """
             (id %s PRIMARY KEY, name VARCHAR(40) NOT NULL,
              quantity INTEGER NOT NULL CHECK (quantity >= 0), price DECIMAL(10, 2), added DATE)""";

    /** Where a table is. */
    record Table(String url, String name) {}

    /** A table with so many rows. One that an interrupted run left short is completed. */
    Table filled(int rows) throws SQLException {
        Table table = table("items_" + rows);
        try (Connection connection = connect(table);
                Statement statement = connection.createStatement()) {
            statement.execute("CREATE TABLE IF NOT EXISTS " + table.name + COLUMNS.formatted(engine.identity()));
            long present = number(statement, "SELECT MAX(id) FROM " + table.name);
            if (present < rows) {
                System.err.println("Making " + rows + " rows on " + engine.title + "...");
                fill(connection, table, present, rows);
                statement.execute(engine.analyze + table.name);
            }
        }
        return table;
    }

    /** PostgreSQL's table of two indexed columns with the same numbers, but for a NULL in every 1,000th {@code optional}. */
    Table indexed(int rows) throws SQLException {
        Table source = filled(rows);
        Table table = table("indexed_" + rows);
        try (Connection connection = connect(table);
                Statement statement = connection.createStatement()) {
            statement.execute("""
                    CREATE TABLE IF NOT EXISTS %1$s (id BIGINT PRIMARY KEY, required INTEGER NOT NULL, optional INTEGER);
                    INSERT INTO %1$s SELECT id, n, CASE WHEN quantity > 0 THEN n END
                    FROM (SELECT id, quantity, MOD(id * 7919, 1000003) AS n FROM %2$s) items WHERE NOT EXISTS (SELECT 1 FROM %1$s);
                    CREATE INDEX IF NOT EXISTS %1$s_required ON %1$s (required);
                    CREATE INDEX IF NOT EXISTS %1$s_optional ON %1$s (optional)""".formatted(table.name, source.name));
            statement.execute(engine.analyze + table.name);
        }
        return table;
    }

    /** A new table with no rows. */
    Table empty() throws SQLException, IOException {
        Files.deleteIfExists(folder.resolve("scratch.mv.db"));
        Table table = table("scratch");
        try (Connection connection = connect(table);
                Statement statement = connection.createStatement()) {
            // History would outlive its table, and be kept for the next case too.
            statement.execute("DROP TABLE IF EXISTS skang_history_v1, skang_history_columns_v1, " + table.name);
            statement.execute("CREATE TABLE " + table.name + COLUMNS.formatted(engine.identity()));
        }
        return table;
    }

    /** A number that two tables share if they were given the same rows. */
    long checksum(Table table) throws SQLException {
        try (Connection connection = connect(table);
                Statement statement = connection.createStatement()) {
            return number(
                    statement,
                    "SELECT SUM(LENGTH(name) + quantity + price * 100 + EXTRACT(DAY FROM added)) FROM " + table.name);
        }
    }

    /** The sum of the prices, in cents. */
    long cents(Table table) throws SQLException {
        try (Connection connection = connect(table);
                Statement statement = connection.createStatement()) {
            return number(statement, "SELECT SUM(price) * 100 FROM " + table.name);
        }
    }

    /** A CSV file with so many rows for {@link #empty}. */
    Path csv(int rows) throws IOException {
        Path file = folder.resolve("items_" + rows + ".csv");
        if (!Files.exists(file)) {
            Path partial = Files.createTempFile(folder, "items", ".part");
            try (Writer out = Files.newBufferedWriter(partial)) {
                out.write("name,quantity,price,added\n");
                for (int n = 1; n <= rows; n++) {
                    out.write("Item " + n + "," + n % 1000 + "," + BigDecimal.valueOf(n % 100_000, 2) + ","
                            + LocalDate.of(2020, 1, 1).plusDays(n % 2000) + "\n");
                }
            }
            Files.move(partial, file);
        }
        return file;
    }

    private void fill(Connection connection, Table table, long present, int rows) throws SQLException {
        try (PreparedStatement insert = connection.prepareStatement("INSERT INTO " + table.name
                + " SELECT n, CONCAT('Item ', n * 7919 % 1000003), n % 1000, n % 100000 / 100.0, "
                + engine.day() + " FROM " + engine.numbers)) {
            for (long done = present; done < rows; done += ROWS_AT_ONCE) {
                insert.setLong(1, done + 1);
                insert.setLong(2, Math.min(rows, done + ROWS_AT_ONCE));
                insert.execute();
            }
        }
    }

    private Table table(String name) {
        if (engine == Engine.H2) {
            // Skang sets this itself, and the baseline must be as durable.
            return new Table("jdbc:h2:file:" + folder.resolve(name) + ";WRITE_DELAY=0", name);
        }
        if (engine == Engine.SQLITE) {
            return new Table("jdbc:sqlite:" + folder.resolve(name + ".sqlite"), name);
        }
        // A database of its own, since the tests that share the server expect to find no other tables.
        return new Table(requireNonNull(server).replaceFirst("(//[^/?]*)[^?]*", "$1/" + DATABASE), name);
    }

    private Connection connect(Table table) throws SQLException {
        if (engine.isServer()) {
            try (Connection first = DriverManager.getConnection(server);
                    Statement statement = first.createStatement()) {
                if (engine == Engine.MARIADB) {
                    statement.execute("CREATE DATABASE IF NOT EXISTS " + DATABASE);
                } else if (number(statement, "SELECT COUNT(*) FROM pg_database WHERE datname = '" + DATABASE + "'")
                        == 0) {
                    statement.execute("CREATE DATABASE " + DATABASE);
                }
            }
        }
        return DriverManager.getConnection(table.url);
    }

    private static long number(Statement statement, String query) throws SQLException {
        try (ResultSet result = statement.executeQuery(query)) {
            result.next();
            return result.getLong(1);
        }
    }
}
