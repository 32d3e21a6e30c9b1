package org.skang.squeal.internal.dialect;

/** What an engine's error means. */
public enum Fault {
    UNIQUE,
    FOREIGN_KEY,
    NOT_NULL,
    CHECK,
    /** A value that its column cannot take. */
    DATA,
    READ_ONLY,
    /** Someone else held a lock for too long, or there was a deadlock. */
    LOCKED,
    /** Another program has the file. */
    IN_USE,
    /** The file could not be written. */
    DISK,
    LOGIN,
    NO_DATABASE,
    CONNECTION,
    OTHER;

    /** Whether one row's values caused it. */
    public boolean isAboutValues() {
        return compareTo(DATA) <= 0;
    }
}
