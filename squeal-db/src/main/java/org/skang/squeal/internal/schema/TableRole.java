package org.skang.squeal.internal.schema;

import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * How a table serves another one.
 *
 * @param owner the table that it serves, or itself if that is not one table
 */
public record TableRole(Kind kind, TableName owner) {
    /** What such a table holds. */
    public enum Kind {
        /** Some of its owner's rows: it is a partition, or inherits all of its columns. */
        PART,
        /** Some of its owner's rows, with more columns. */
        SUBTYPE,
        /** An index of what other tables hold, which users query. */
        INDEX,
        /** The inside of an index, which only the engine may change. */
        INNER
    }

    /** The tables that are mere storage, which lists leave out. */
    public static Set<TableName> hidden(Map<TableName, TableRole> storage) {
        return storage.entrySet().stream()
                .filter(entry -> entry.getValue().kind == Kind.PART || entry.getValue().kind == Kind.INNER)
                .map(Map.Entry::getKey)
                .collect(Collectors.toSet());
    }
}
