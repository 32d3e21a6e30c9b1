package org.skang.squeal.internal.dialect.catalog;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Savepoint;
import java.util.HexFormat;
import org.skang.squeal.internal.dialect.syntax.Syntax;
import org.skang.squeal.internal.schema.Privilege;
import org.skang.squeal.internal.schema.Table;
import org.skang.squeal.internal.sql.Session;

/**
 * Finds the privileges that an engine's catalog does not list, by seeing whether the engine refuses a statement. None of
 * these statements can change a row. Each probe is one statement on the caller's connection.
 */
final class PrivilegeProbe {
    private static final int H2_NOT_ENOUGH_RIGHTS = 90096;
    private static final int MARIADB_COMMAND_DENIED = 1142;

    private PrivilegeProbe() {}

    /**
     * Only an administrator can list grants on a schema or the roles of PUBLIC, so this runs a statement that matches
     * no row. It is rolled back, in case it fired a statement trigger.
     */
    static boolean onH2(Session session, Syntax syntax, Table table, Privilege privilege) throws SQLException {
        String name = syntax.quote(table.name());
        String column = syntax.quote(table.columns().get(0).name);
        String statement =
                switch (privilege) {
                    case SELECT -> "SELECT 1 FROM " + name;
                    case INSERT -> "INSERT INTO " + name + " (" + column + ") SELECT NULL";
                    case UPDATE -> "UPDATE " + name + " SET " + column + " = DEFAULT";
                    case DELETE -> "DELETE FROM " + name;
                };
        Connection connection = session.connection();
        boolean autoCommit = connection.getAutoCommit();
        connection.setAutoCommit(false);
        Savepoint before = connection.setSavepoint();
        try {
            return isPermitted(session, statement + " WHERE FALSE", H2_NOT_ENOUGH_RIGHTS);
        } finally {
            connection.rollback(before);
            connection.setAutoCommit(autoCommit);
        }
    }

    /** No view lists a DELETE privilege that comes through a role, so this prepares a statement. It is never run. */
    static boolean mayDeleteOnMariaDb(Session session, Syntax syntax, Table table) throws SQLException {
        String delete = HexFormat.of().formatHex(("DELETE FROM " + syntax.quote(table.name())).getBytes(UTF_8));
        return isPermitted(session, "PREPARE skang_probe FROM _utf8mb4 X'" + delete + "'", MARIADB_COMMAND_DENIED);
    }

    /** Engines check rights first, so any other refusal of the statement means that the privilege is there. */
    private static boolean isPermitted(Session session, String statement, int deniedCode) throws SQLException {
        try {
            session.command(statement);
            return true;
        } catch (SQLException e) {
            if (String.valueOf(e.getSQLState()).startsWith("08")) {
                throw e;
            }
            return e.getErrorCode() != deniedCode;
        }
    }
}
