package org.skang.benchmarks.baseline;

import com.formdev.flatlaf.FlatLightLaf;
import com.zaxxer.hikari.HikariDataSource;
import java.awt.EventQueue;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import javax.swing.JFrame;
import javax.swing.JScrollPane;
import javax.swing.JTable;
import org.skang.benchmarks.probe.Figures;
import org.skang.benchmarks.probe.FirstPaint;

/** The least program that shows a page of a table with Swing, FlatLaf and HikariCP. */
public final class BareWindow {
    private static final String[] COLUMNS = {"id", "name", "quantity", "price", "added"};

    private BareWindow() {}

    /** Takes a URL and a table's name. */
    public static void main(String[] arguments) throws SQLException {
        long start = System.nanoTime();
        HikariDataSource pool = new HikariDataSource();
        pool.setJdbcUrl(arguments[0]);
        List<Object[]> rows = new ArrayList<>();
        try (Connection connection = pool.getConnection();
                Statement statement = connection.createStatement();
                ResultSet result = statement.executeQuery(
                        "SELECT * FROM ".concat(arguments[1]).concat(" ORDER BY id LIMIT 200"))) {
            while (result.next()) {
                Object[] row = new Object[COLUMNS.length];
                for (int i = 0; i < row.length; i++) {
                    row[i] = result.getObject(i + 1);
                }
                rows.add(row);
            }
        }
        EventQueue.invokeLater(() -> {
            FirstPaint.then(table -> {
                Figures.print(Figures.MILLIS, Figures.millisSince(start));
                pool.close();
                System.exit(0);
            });
            FlatLightLaf.setup();
            JFrame frame = new JFrame("Items");
            frame.add(new JScrollPane(new JTable(rows.toArray(Object[][]::new), COLUMNS)));
            frame.setSize(800, 600);
            frame.setVisible(true);
        });
    }
}
