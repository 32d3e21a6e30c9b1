package org.skang.squeal.internal.dialect.catalog;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.sql.Types;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.skang.squeal.internal.schema.Column;
import org.skang.squeal.internal.sql.Codec;

/** PostgreSQL's money as a decimal. It goes by way of numeric, since its own text follows the server's locale. */
final class PostgresMoney {
    /** The decimal places of the server's currency. */
    private static final String PLACES = "scale(CAST(CAST(0 AS money) AS numeric))";

    private static final int DIGITS = 19;

    private volatile int places = -1;

    void describe(Column.Builder column) {
        column.size = column.scale < 0 ? -1 : DIGITS;
        Codec numeric = column.codec.reading(this::read).selecting("CAST(%s AS numeric)");
        column.codec = numeric.binding("CAST(CAST(? AS numeric) AS money)");
        column.comparison = numeric;
        column.order = List.of(numeric);
    }

    /** A script's own query gives text such as {@code -$1,234.50}. */
    private @Nullable Object read(ResultSet row, int index) throws SQLException {
        String text = row.getString(index);
        if (text == null || row.getMetaData().getColumnType(index) == Types.NUMERIC) {
            return row.getBigDecimal(index);
        }
        if (places < 0) {
            try (Statement statement = row.getStatement().getConnection().createStatement();
                    ResultSet result = statement.executeQuery("SELECT " + PLACES)) {
                places = result.next() ? result.getInt(1) : 0;
            }
        }
        BigDecimal amount = new BigDecimal(new BigInteger(text.replaceAll("\\D", "")), places);
        return text.contains("-") || text.contains("(") ? amount.negate() : amount;
    }
}
