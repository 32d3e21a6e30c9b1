package org.skang.transfer;

/** Hears how far a transfer has come, on the thread that does the work. */
@FunctionalInterface
public interface Progress {
    /** Shows nothing. */
    Progress NONE = (table, rows) -> {};

    /** So many rows of this table have been handled. Throwing stops the transfer, which then changes nothing. */
    void reached(String table, long rows);
}
