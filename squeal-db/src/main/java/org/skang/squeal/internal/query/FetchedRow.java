package org.skang.squeal.internal.query;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.skang.value.Bytes;

/** The plain values of one row of a result. */
public final class FetchedRow {
    /** By slot. */
    public final @Nullable Object[] values;

    /** The key as the driver gave it, where binding the converted values might not find the row; else null. */
    public final @Nullable List<@Nullable Object> address;

    /** Stands in for binary data that was left in the database. */
    public record Unfetched(long length) {}

    /** Keeps the array. */
    public FetchedRow(@Nullable Object[] values, @Nullable List<@Nullable Object> address) {
        this.values = values;
        this.address = address;
    }

    /** The values to bind for its key columns in a WHERE clause. */
    public List<@Nullable Object> address(RowLayout layout) {
        return address != null ? address : layout.keyOf(values);
    }

    /** Roughly how many bytes it takes. */
    long weight() {
        long weight = 48;
        for (Object value : values) {
            weight += value instanceof String text
                    ? 48 + text.length()
                    : value instanceof Bytes bytes ? 48 + bytes.length() : 40;
        }
        return weight;
    }
}
