package org.skang.transfer;

/** Is notified of the progress of a transfer, on the thread that does the work. */
@FunctionalInterface
public interface Progress {
    /** Shows nothing. */
    Progress NONE = (table, rows) -> {};

    /** So many rows of this table have been handled. While a long file is first looked through, it gets the file's name and 0.
     * Throwing stops the transfer, which then changes nothing. */
    void reached(String table, long rows);
}
