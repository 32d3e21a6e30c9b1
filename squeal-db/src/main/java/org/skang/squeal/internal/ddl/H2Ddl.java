package org.skang.squeal.internal.ddl;

import java.math.BigInteger;
import java.sql.SQLException;
import org.skang.squeal.engine.DatabaseEngine;
import org.skang.squeal.internal.dialect.syntax.Syntax;
import org.skang.squeal.internal.schema.Column;
import org.skang.squeal.internal.schema.TableDefinition;
import org.skang.squeal.internal.schema.TableName;
import org.skang.squeal.internal.sql.Session;
import org.skang.squeal.internal.sql.Sql;
import org.skang.value.Type;

/** H2's DDL. */
public final class H2Ddl extends Ddl {
    private static final int NOT_ENOUGH_RIGHTS = 90096;

    /** For the built-in engine. */
    public H2Ddl(DatabaseEngine engine, Syntax syntax) {
        super(engine, syntax);
    }

    @Override
    Idioms idioms() {
        return new H2Idioms(this);
    }

    @Override
    void advance(Session session, TableName table, Column column) throws SQLException {
        TableName sequence = SequenceState.sequenceOf(syntax, column);
        try {
            if (sequence != null) {
                String state = "SELECT BASE_VALUE AS UPCOMING, INCREMENT, MINIMUM_VALUE, MAXIMUM_VALUE, CACHE AS CACHED"
                        + " FROM INFORMATION_SCHEMA.SEQUENCES WHERE SEQUENCE_SCHEMA = " + literal(sequence.schema())
                        + " AND SEQUENCE_NAME = " + literal(sequence.name());
                restart(session, table, column, state, "ALTER SEQUENCE " + syntax.quote(sequence), " NO CACHE");
            } else if (column.isIdentity) {
                String state =
                        "SELECT IDENTITY_BASE AS UPCOMING, IDENTITY_INCREMENT, IDENTITY_MINIMUM, IDENTITY_MAXIMUM,"
                                + " IDENTITY_CACHE AS CACHED FROM INFORMATION_SCHEMA.COLUMNS WHERE TABLE_SCHEMA = "
                                + literal(table.schema())
                                + " AND TABLE_NAME = " + literal(table.name()) + " AND COLUMN_NAME = "
                                + literal(column.name);
                restart(
                        session,
                        table,
                        column,
                        state,
                        alter(table) + "ALTER COLUMN " + syntax.quote(column.name),
                        " SET NO CACHE");
            }
        } catch (SQLException e) {
            if (e.getErrorCode() != NOT_ENOUGH_RIGHTS) {
                throw e;
            }
        }
    }

    /** Unlike other ALTERs, a restart does not commit. */
    private void restart(Session session, TableName table, Column column, String query, String alter, String noCache)
            throws SQLException {
        String from = " FROM (" + query + ")";
        // One that has run out has no next value.
        for (SequenceState state :
                session.list(new Sql("SELECT *" + from + " WHERE UPCOMING IS NOT NULL"), SequenceState::read)) {
            BigInteger last = state.lastToSkip(session, syntax.quote(table), syntax.quote(column.name));
            if (last != null) {
                // H2 overflows the cache size of a descending BIGINT sequence, and then refuses to alter it.
                boolean hasOverflowed = session.queryLong(new Sql("SELECT CACHED" + from)) < 0;
                // It looks again, as others may have drawn values meanwhile.
                session.command(
                        alter + " RESTART WITH (SELECT " + (state.ascends() ? "GREATEST" : "LEAST") + "(UPCOMING, "
                                + last.add(state.increment()) + ")" + from + ")" + (hasOverflowed ? noCache : ""));
            }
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

    /** H2 would write TRUE and FALSE. */
    @Override
    String conversion(TableDefinition table, ColumnChange change) {
        return change.respellsTruth() && change.after().type == Type.STRING
                ? " USING LOWER(CAST(" + syntax.quote(change.after().name) + " AS VARCHAR))"
                : "";
    }

    @Override
    public Alterations alterations() {
        return new H2Alterations(this);
    }
}
