package org.skang.squeal.internal.ddl;

import java.util.List;

/**
 * MariaDB cannot tell a view what its reader may do, so the view looks up the grants on tables and columns for the
 * reader's login. Whoever may read the whole database reads the log itself.
 */
final class MariaDbHistoryDdl extends HistoryDdl {
    private static final String HOST = "SUBSTRING_INDEX(USER(), '@', -1)";
    private static final String LOGIN = "LEFT(USER(), CHAR_LENGTH(USER()) - CHAR_LENGTH(" + HOST + ") - 1)";
    private static final String GRANTEE =
            bytes("SUBSTRING_INDEX(SUBSTRING(p.grantee, 2), CONCAT(QUOTE, '@', QUOTE), 1)");
    private static final String GRANTEE_HOST =
            bytes("SUBSTRING_INDEX(SUBSTRING_INDEX(p.grantee, QUOTE, -2), QUOTE, 1)");
    private static final String IS_OWN = "(" + GRANTEE + " = " + bytes(LOGIN) + " AND " + bytes(HOST) + " LIKE "
            + GRANTEE_HOST + ") OR (" + GRANTEE + " = 'PUBLIC' AND " + GRANTEE_HOST + " = '')";
    private static final String IS_OF_ROLE = GRANTEE_HOST + " = '' AND " + GRANTEE + " IN (WITH RECURSIVE held AS ("
            + "SELECT role FROM mysql.roles_mapping WHERE " + bytes("user") + " = " + bytes(LOGIN) + " AND "
            + bytes(HOST)
            + " LIKE " + bytes("host")
            + " UNION SELECT m.role FROM held JOIN mysql.roles_mapping m ON m.user = held.role AND m.host = '')"
            + " SELECT " + bytes("role") + " FROM held)";

    MariaDbHistoryDdl(Ddl ddl, String schema) {
        super(ddl, schema);
    }

    @Override
    public List<String> share() {
        return shareThroughView((table, column) -> isGranted(table, column, IS_OWN));
    }

    @Override
    public List<String> shareWithRoles() {
        return List.of(view((table, column) -> isGranted(table, column, IS_OWN + " OR (" + IS_OF_ROLE + ")")));
    }

    private String isGranted(String table, String column, String toReader) {
        String grant = " p WHERE p.privilege_type = 'SELECT' AND (" + toReader.replace("QUOTE", ddl.literal("'"))
                + ") AND " + bytes("p.table_schema") + " = " + bytes(ddl.literal(schema)) + " AND "
                + bytes("p.table_name") + " = " + bytes(table);
        return "(EXISTS (SELECT 1 FROM information_schema.table_privileges" + grant
                + ") OR EXISTS (SELECT 1 FROM information_schema.column_privileges" + grant
                + " AND " + bytes("LOWER(p.column_name)") + " = " + bytes("LOWER(" + column + ")") + "))";
    }

    private static String bytes(String text) {
        return "CAST(" + text + " AS BINARY)";
    }
}
