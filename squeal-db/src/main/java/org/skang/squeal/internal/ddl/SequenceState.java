package org.skang.squeal.internal.ddl;

import static java.util.Objects.requireNonNullElse;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.skang.squeal.internal.dialect.syntax.Syntax;
import org.skang.squeal.internal.schema.Column;
import org.skang.squeal.internal.schema.TableName;
import org.skang.squeal.internal.sql.Session;
import org.skang.squeal.internal.sql.Sql;
import org.skang.squeal.internal.sql.Token;

/**
 * Where a sequence stands, and the arithmetic for moving it past keys that were given by hand.
 *
 * @param next a value in its series that is no further on than the one that it gives next
 * @param increment negative if it descends
 */
record SequenceState(BigInteger next, BigInteger increment, BigInteger min, BigInteger max) {
    /** Reads the first four columns of a row. */
    static SequenceState read(ResultSet row) throws SQLException {
        return new SequenceState(whole(row, 1), whole(row, 2), whole(row, 3), whole(row, 4));
    }

    static BigInteger whole(ResultSet row, int index) throws SQLException {
        return row.getBigDecimal(index).toBigInteger();
    }

    boolean ascends() {
        return increment.signum() > 0;
    }

    /**
     * The last value of the series that must be used up to pass a column's keys, or null if none is in the way. Keys
     * outside the bounds do not count, nor do those so near the end that passing them would leave no value.
     */
    @Nullable
    BigInteger lastToSkip(Session session, String table, String column) throws SQLException {
        BigInteger end = (ascends() ? max : min).subtract(increment);
        BigInteger lastStep = stepsTo(end);
        if (end.subtract(next).signum() == -increment.signum()) {
            return null;
        }
        BigInteger limit = after(lastStep.add(BigInteger.ONE)).subtract(BigInteger.valueOf(increment.signum()));
        BigDecimal key = session.list(
                        new Sql("SELECT " + (ascends() ? "MAX(" : "MIN(") + column + ") FROM " + table + " WHERE "
                                + column + " BETWEEN " + next.min(limit) + " AND " + next.max(limit)),
                        row -> Optional.ofNullable(row.getBigDecimal(1)))
                .get(0)
                .orElse(null);
        return key == null ? null : after(stepsTo(key.toBigInteger()));
    }

    /** The whole steps from {@link #next} to a value. */
    BigInteger stepsTo(BigInteger value) {
        return value.subtract(next).divide(increment);
    }

    private BigInteger after(BigInteger steps) {
        return next.add(increment.multiply(steps));
    }

    /** The sequence that a column's default names with its schema, or null. */
    static @Nullable TableName sequenceOf(Syntax syntax, Column column) {
        List<String> names = syntax.lexer().tokens(requireNonNullElse(column.defaultSql, "")).stream()
                .filter(token -> !token.is("(", ")", ".", "next", "value", "for", "nextval"))
                .map(Token::text)
                .toList();
        return names.size() == 2 ? new TableName(names.get(0), names.get(1)) : null;
    }
}
