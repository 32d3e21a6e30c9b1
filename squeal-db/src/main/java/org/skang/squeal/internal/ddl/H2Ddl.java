package org.skang.squeal.internal.ddl;

import java.sql.SQLException;
import org.skang.squeal.engine.DatabaseEngine;
import org.skang.squeal.internal.dialect.syntax.Syntax;
import org.skang.squeal.internal.schema.Column;
import org.skang.squeal.internal.schema.TableName;
import org.skang.squeal.internal.sql.Session;
import org.skang.squeal.internal.sql.Sql;
import org.skang.value.Type;

/** H2's DDL. */
public final class H2Ddl extends Ddl {
    /** For the built-in engine. */
    public H2Ddl(DatabaseEngine engine, Syntax syntax) {
        super(engine, syntax);
    }

    @Override
    public void advanceIdentity(Session session, TableName table, Column identity) throws SQLException {
        long highest = session.queryLong(
                new Sql("SELECT MAX(" + syntax.quote(identity.name) + ") FROM " + syntax.quote(table)));
        long next = session.queryLong(Sql.of(
                "SELECT identity_base FROM information_schema.columns"
                        + " WHERE table_schema = ? AND table_name = ? AND column_name = ?",
                table.schema(),
                table.name(),
                identity.name));
        if (next <= highest) {
            // Unlike other ALTERs, this one does not commit.
            session.command("ALTER TABLE " + syntax.quote(table) + " ALTER COLUMN " + syntax.quote(identity.name)
                    + " RESTART WITH " + (highest + 1));
        }
    }

    @Override
    String typeFor(Column column, boolean isIndexed) {
        if (column.type == Type.DECIMAL && column.size < 0) {
            // NUMERIC alone has no decimal places here.
            return column.scale < 0 ? "DECFLOAT" : "NUMERIC(100000, " + column.scale + ")";
        }
        return column.type == Type.BYTES && isIndexed ? "VARBINARY" : super.typeFor(column, isIndexed);
    }
}
