package org.skang.squeal.internal.sql;

import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Types;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How one kind of value is selected, read from a result and bound as a parameter.
 *
 * @param select the expression to select, with {@code %s} for the column
 * @param placeholder the SQL for a bound value: {@code ?}, or an expression around it
 */
public record Codec(String select, String placeholder, ValueReader reader, ValueBinder binder) {
    /** Reads one column of the current row. */
    @FunctionalInterface
    public interface ValueReader {
        /** Null for NULL. */
        @Nullable
        Object read(ResultSet row, int index) throws SQLException;
    }

    /** Sets parameters. */
    @FunctionalInterface
    public interface ValueBinder {
        /** Sets one to a value. */
        void bind(PreparedStatement statement, int index, Object value) throws SQLException;

        /** Sets one to NULL. */
        default void bindNull(PreparedStatement statement, int index) throws SQLException {
            statement.setNull(index, Types.NULL);
        }

        /** What the driver is given for a value, for sending many values as one parameter. */
        default Object bound(Object value) {
            return value;
        }

        /**
         * Where a column is compared through an expression: a condition that an index can answer, and that the rows which
         * hold any of the values meet. Otherwise null.
         */
        default @Nullable Sql near(String column, List<Object> values) {
            return null;
        }

        /** As {@link #near}, for the rows that hold a value or any that is greater; or any that is less. */
        default @Nullable Sql nearOrBeyond(String column, Object value, boolean upwards) {
            return null;
        }
    }

    /** A codec that needs no SQL around the column or the value. */
    public Codec(ValueReader reader, ValueBinder binder) {
        this("%s", "?", reader, binder);
    }

    /** This codec, selecting an expression of the column. */
    public Codec selecting(String template) {
        return new Codec(template, placeholder, reader, binder);
    }

    /** This codec, with SQL around the bound value. */
    public Codec binding(String template) {
        return new Codec(select, template, reader, binder);
    }

    /** This codec, reading in another way. */
    public Codec reading(ValueReader other) {
        return new Codec(select, placeholder, other, binder);
    }

    /** The expression to select for a column. */
    public String of(String column) {
        return select.replace("%s", column);
    }

    /** Binds a value or NULL. */
    public void bind(PreparedStatement statement, int index, @Nullable Object value) throws SQLException {
        if (value == null) {
            binder.bindNull(statement, index);
        } else {
            binder.bind(statement, index, value);
        }
    }
}
