package org.skang.squeal.internal.query;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.skang.value.Bytes;

/** One row as it was read. */
public final class Fetched {
    /** By slot. */
    public final @Nullable Object[] values;

    /** The key as the engine spells it, where that may differ from the values; else null. */
    public final @Nullable List<@Nullable Object> address;

    /** Stands in for binary data that was left in the database. */
    public record Unfetched(long length) {}

    /** Keeps the array. */
    public Fetched(@Nullable Object[] values, @Nullable List<@Nullable Object> address) {
        this.values = values;
        this.address = address;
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
