package org.skang.squeal.internal.sql;

import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Types;
import org.jspecify.annotations.Nullable;

/**
 * How one kind of value crosses JDBC.
 *
 * @param select the expression to select, with {@code %s} for the column
 * @param placeholder what stands for a bound value
 */
public record Codec(String select, String placeholder, Reader reader, Binder binder) {
    /** Reads one column of the current row. */
    @FunctionalInterface
    public interface Reader {
        /** Null for NULL. */
        @Nullable
        Object read(ResultSet row, int index) throws SQLException;
    }

    /** Binds a value that is not null. */
    @FunctionalInterface
    public interface Binder {
        /** Sets one parameter. */
        void bind(PreparedStatement statement, int index, Object value) throws SQLException;
    }

    /** A codec that needs no SQL around the column or the value. */
    public Codec(Reader reader, Binder binder) {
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
    public Codec reading(Reader other) {
        return new Codec(select, placeholder, other, binder);
    }

    /** The expression to select for a column. */
    public String of(String column) {
        return select.replace("%s", column);
    }

    /** Binds a value or NULL. */
    public void bind(PreparedStatement statement, int index, @Nullable Object value) throws SQLException {
        if (value == null) {
            statement.setNull(index, Types.NULL);
        } else {
            binder.bind(statement, index, value);
        }
    }
}
