package org.skang.squeal.internal.dialect.catalog;

import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Savepoint;
import org.skang.squeal.internal.dialect.syntax.Syntax;
import org.skang.squeal.internal.schema.Privilege;
import org.skang.squeal.internal.schema.TableName;
import org.skang.squeal.internal.sql.Session;
import org.skang.squeal.internal.sql.Sql;

/** Finds a privilege that H2's catalog does not list, by seeing whether it refuses a statement that matches no row. */
final class PrivilegeProbe {
    private static final int NOT_ENOUGH_RIGHTS = 90096;

    private PrivilegeProbe() {}

    /** The statement is rolled back, in case it fired a statement trigger. */
    static boolean isGranted(Session session, Syntax syntax, TableName table, Privilege privilege) throws SQLException {
        String name = syntax.quote(table);
        String statement =
                switch (privilege) {
                    case SELECT -> "SELECT 1 FROM " + name;
                    case INSERT -> "INSERT INTO " + name + " (" + anyColumn(session, syntax, table) + ") SELECT NULL";
                    case UPDATE -> "UPDATE " + name + " SET " + anyColumn(session, syntax, table) + " = DEFAULT";
                    case DELETE -> "DELETE FROM " + name;
                };
        Connection connection = session.connection();
        boolean autoCommit = connection.getAutoCommit();
        connection.setAutoCommit(false);
        Savepoint before = connection.setSavepoint();
        try {
            return isPermitted(session, statement + " WHERE FALSE");
        } finally {
            connection.rollback(before);
            connection.setAutoCommit(autoCommit);
        }
    }

    private static String anyColumn(Session session, Syntax syntax, TableName table) throws SQLException {
        Sql query = Sql.of(
                "SELECT COALESCE(MIN(COLUMN_NAME), '') FROM INFORMATION_SCHEMA.COLUMNS WHERE TABLE_SCHEMA = ? AND TABLE_NAME = ?",
                table.schema(),
                table.name());
        return syntax.quote(session.list(query, row -> row.getString(1)).get(0));
    }

    /** Rights are checked first, so any other refusal of the statement means that the privilege is there. */
    private static boolean isPermitted(Session session, String statement) throws SQLException {
        try {
            session.command(statement);
            return true;
        } catch (SQLException e) {
            if (String.valueOf(e.getSQLState()).startsWith("08")) {
                throw e;
            }
            return e.getErrorCode() != NOT_ENOUGH_RIGHTS;
        }
    }
}
