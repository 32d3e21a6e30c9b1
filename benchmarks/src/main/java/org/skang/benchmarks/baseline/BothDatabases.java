package org.skang.benchmarks.baseline;

import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.LocalDate;

/** The least that a sync must do: read every value of a table in two databases. */
public final class BothDatabases {
    private static final int FETCHED = 2000;

    private BothDatabases() {}

    /** Takes two URLs and a table's name. It fails if the tables differ. */
    public static void main(String[] arguments) throws SQLException {
        if (read(arguments[0], arguments[2]) != read(arguments[1], arguments[2])) {
            throw new IllegalStateException("The tables differ");
        }
    }

    private static long read(String url, String table) throws SQLException {
        long checksum = 0;
        try (Connection connection = DriverManager.getConnection(url);
                Statement statement = connection.createStatement()) {
            connection.setAutoCommit(false);
            statement.setFetchSize(FETCHED);
            try (ResultSet row = statement.executeQuery("SELECT id, name, quantity, price, added FROM " + table)) {
                while (row.next()) {
                    // SQLite's driver is very slow to give a date itself.
                    checksum += row.getLong(1)
                            + row.getString(2).hashCode()
                            + row.getInt(3)
                            + Math.round(row.getDouble(4) * 100)
                            + LocalDate.parse(row.getString(5)).toEpochDay();
                }
            }
        }
        return checksum;
    }
}
