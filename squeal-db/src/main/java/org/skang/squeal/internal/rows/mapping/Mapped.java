package org.skang.squeal.internal.rows.mapping;

/** Rows that come from a table or query. It lets a link's target be recognised without knowing its class. */
public interface Mapped {
    /** Their columns and fields. */
    TableMapping mapping();
}
