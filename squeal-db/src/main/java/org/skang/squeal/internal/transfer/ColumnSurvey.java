package org.skang.squeal.internal.transfer;

import java.time.temporal.ChronoField;
import java.time.temporal.TemporalAccessor;
import org.skang.squeal.internal.ddl.TableTranslator;
import org.skang.squeal.internal.dialect.syntax.Syntax;
import org.skang.squeal.internal.rows.DatabaseContext;
import org.skang.squeal.internal.schema.Column;
import org.skang.squeal.internal.schema.Table;
import org.skang.squeal.internal.sql.Sql;

/** Asks a table's rows what its definition does not say. */
record ColumnSurvey(DatabaseContext store, Table table) implements TableTranslator.Contents {
    @Override
    public int longest(Column column) {
        String text = column.isText ? quoted(column) : syntax().asText(quoted(column), column);
        Sql query = new Sql("SELECT MAX(" + store.connections().dialect().ddl().function("CHAR_LENGTH") + "(" + text
                + "))" + source());
        return Math.toIntExact(store.connections().await(session -> session.queryLong(query)));
    }

    @Override
    public boolean fitsDigits(Column column) {
        String number = column.comparison.of(quoted(column));
        int scale = Math.max(0, column.scale);
        Sql query = new Sql("SELECT 1" + source() + " WHERE " + number + " <> ROUND(" + number + ", " + scale
                + ") OR ABS(" + number + ") >= 1E" + (column.size - scale) + syntax().limit(0, 1));
        return store.connections().await(session -> session.queryLong(query)) == 0;
    }

    @Override
    public boolean hasOffsets(Column column) {
        Sql first = new Sql("SELECT " + column.codec.of(quoted(column)) + source() + " WHERE " + quoted(column)
                + " IS NOT NULL" + syntax().limit(0, 1000));
        return store.connections()
                .await(session -> session.list(
                        first,
                        row -> column.codec.reader().read(row, 1) instanceof TemporalAccessor moment
                                && moment.isSupported(ChronoField.OFFSET_SECONDS)))
                .contains(true);
    }

    private String source() {
        return " FROM " + syntax().quote(table.name());
    }

    private String quoted(Column column) {
        return syntax().quote(column.name);
    }

    private Syntax syntax() {
        return store.connections().dialect().syntax();
    }
}
