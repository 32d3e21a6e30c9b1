package org.skang.squeal.internal.ddl;

import org.skang.squeal.internal.dialect.syntax.Syntax;
import org.skang.squeal.internal.schema.TableName;

/** The statements that change when a table's foreign keys are checked. */
public final class KeyCheckStatements {
    private KeyCheckStatements() {}

    /** H2's switch. Unlike other ALTERs it does not commit, and it locks the table until the transaction ends. */
    public static String integrity(Syntax syntax, TableName table, boolean isOn) {
        return "ALTER TABLE " + syntax.quote(table) + " SET REFERENTIAL_INTEGRITY " + (isOn ? "TRUE" : "FALSE");
    }

    /** Gives a PostgreSQL foreign key a timing, such as NOT DEFERRABLE. */
    public static String timing(Syntax syntax, TableName table, String quotedKey, String timing) {
        return "ALTER TABLE " + syntax.quote(table) + " ALTER CONSTRAINT " + quotedKey + " " + timing;
    }
}
