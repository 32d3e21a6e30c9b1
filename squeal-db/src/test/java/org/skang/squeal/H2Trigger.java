package org.skang.squeal;

import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.util.Locale;
import org.h2.api.Trigger;

/** H2's triggers are classes. This one does the job that starts its name, on rows that begin with an id and a name. */
public final class H2Trigger implements Trigger {
    private String job = "";

    @Override
    public void init(Connection connection, String schema, String name, String table, boolean before, int type) {
        job = name.substring(0, name.indexOf('_')).toLowerCase(Locale.ROOT);
    }

    @Override
    public void fire(Connection connection, Object[] old, Object[] row) throws SQLException {
        switch (job) {
            case "upper" -> row[1] = row[1].toString().toUpperCase(Locale.ROOT);

            case "rekey" -> row[0] = ((Integer) row[0]) + 100;
            case "code" -> row[0] = row[0].toString().toUpperCase(Locale.ROOT);
            case "keep" -> row[1] = old[1];
            case "count" -> row[2] = ((Integer) old[2]) + 1;
            case "refuse" -> throw new SQLException("closed for the day", "23513");
            case "cancel" -> {
                if (row != null && !row[1].equals("no")) {
                    run(connection, "merge into item (id, name) values (?, ?)", row[0], row[1]);
                }
            }
            case "mark" -> run(connection, "update item set gone = 1 where id = ?", old[0]);
            default -> throw new IllegalArgumentException(job);
        }
    }

    private static void run(Connection connection, String sql, Object... values) throws SQLException {
        try (PreparedStatement statement = connection.prepareStatement(sql)) {
            for (int i = 0; i < values.length; i++) {
                statement.setObject(i + 1, values[i]);
            }
            statement.executeUpdate();
        }
    }
}
