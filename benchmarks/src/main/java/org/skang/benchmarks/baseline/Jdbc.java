package org.skang.benchmarks.baseline;

import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.LocalDate;
import org.skang.benchmarks.probe.Figures;
import org.skang.benchmarks.probe.Jumps;

/** The database cases in plain JDBC. */
public final class Jdbc {
    private static final int BATCH = 2000;
    private static final int PAGE = 200;

    private final Connection connection;
    private final String table;

    private Jdbc(Connection connection, String table) {
        this.connection = connection;
        this.table = table;
    }

    /** Takes a case's name, a URL, a table's name, and a number of rows or a file. */
    public static void main(String[] arguments) throws SQLException, IOException {
        boolean streamsH2 = arguments[0].equals("walk") && arguments[1].startsWith("jdbc:h2:");
        try (Connection connection =
                DriverManager.getConnection(arguments[1] + (streamsH2 ? ";LAZY_QUERY_EXECUTION=TRUE" : ""))) {
            connection.setAutoCommit(false);
            Jdbc jdbc = new Jdbc(connection, arguments[2]);
            switch (arguments[0]) {
                case "walk" -> jdbc.walk();
                case "drag" -> jdbc.jump(Integer.parseInt(arguments[3]));
                case "write" -> jdbc.write(Integer.parseInt(arguments[3]));
                case "import" -> jdbc.load(Path.of(arguments[3]));
                default -> throw new IllegalArgumentException(arguments[0]);
            }
        }
    }

    private void walk() throws SQLException {
        long start = System.nanoTime();
        long checksum = read("");
        Figures.print(Figures.MILLIS, Figures.millisSince(start));
        Figures.print(Figures.CHECKSUM, (double) checksum);
        Figures.print("heap", Figures.liveBytes() / 1e6);
    }

    private void jump(int rows) throws SQLException {
        int[] places = Jumps.in(rows);
        double[] millis = new double[places.length];
        for (int i = 0; i < places.length; i++) {
            long start = System.nanoTime();
            read(" LIMIT " + PAGE + " OFFSET " + places[i]);
            millis[i] = Figures.millisSince(start);
        }
        Jumps.print("page", millis);
        Jumps.print("grid", millis);
    }

    private long read(String limit) throws SQLException {
        long checksum = 0;
        try (Statement statement = connection.createStatement()) {
            statement.setFetchSize(BATCH);
            try (ResultSet row = statement.executeQuery(
                    "SELECT id, name, quantity, price, added FROM " + table + " ORDER BY id" + limit)) {
                while (row.next()) {
                    checksum += row.getLong(1)
                            + row.getString(2).length()
                            + row.getInt(3)
                            + (row.getBigDecimal(4).signum() > 0 ? 1 : 0)
                            + (row.getObject(5, LocalDate.class) != null ? 1 : 0);
                }
            }
        }
        return checksum;
    }

    private void write(int rows) throws SQLException {
        long start = System.nanoTime();
        try (PreparedStatement insert = prepareInsert()) {
            for (int n = 1; n <= rows; n++) {
                add(
                        insert,
                        n,
                        "Item " + n,
                        n % 1000,
                        BigDecimal.valueOf(n % 100_000, 2),
                        LocalDate.of(2024, 1, 10 + n % 19));
            }
            insert.executeBatch();
        }
        connection.commit();
        Figures.print(Figures.MILLIS, Figures.millisSince(start));
    }

    private void load(Path file) throws SQLException, IOException {
        try (CsvReader<CsvRecord> csv = CsvReader.builder().ofCsvRecord(file);
                PreparedStatement insert = prepareInsert()) {
            csv.skipLines(1);
            int n = 0;
            for (CsvRecord line : csv) {
                add(
                        insert,
                        ++n,
                        line.getField(0),
                        Integer.parseInt(line.getField(1)),
                        new BigDecimal(line.getField(2)),
                        LocalDate.parse(line.getField(3)));
            }
            insert.executeBatch();
        }
        connection.commit();
    }

    private PreparedStatement prepareInsert() throws SQLException {
        return connection.prepareStatement(
                "INSERT INTO " + table + " (name, quantity, price, added) VALUES (?, ?, ?, ?)");
    }

    private static void add(
            PreparedStatement insert, int n, String name, int quantity, BigDecimal price, LocalDate added)
            throws SQLException {
        insert.setString(1, name);
        insert.setInt(2, quantity);
        insert.setBigDecimal(3, price);
        insert.setObject(4, added);
        insert.addBatch();
        if (n % BATCH == 0) {
            insert.executeBatch();
        }
    }
}
