package org.skang.squeal.engine;

/** What a database error means. It decides what the user is told, and whether the error is traced to a row. */
public enum ErrorKind {
    /** A primary key or unique constraint was violated. */
    UNIQUE,
    /** A foreign key was violated, on either side. */
    FOREIGN_KEY,
    /** A required column was given no value. */
    NOT_NULL,
    /** A check constraint or a trigger refused the row. */
    CHECK,
    /** A value does not fit its column. */
    DATA,
    /** The database or the connection is read-only. */
    READ_ONLY,
    /** Waiting for a lock timed out, or there was a deadlock. */
    LOCKED,
    /** Another program has the database file open. */
    IN_USE,
    /** The database file could not be written. */
    DISK,
    /** The user name or password was refused. */
    LOGIN,
    /** The database does not exist. */
    NO_DATABASE,
    /** The connection could not be made, or was lost. */
    CONNECTION,
    /** Anything else. */
    OTHER,
    /** The user lacks a privilege, or a row security policy refused the row. */
    DENIED;

    /** Whether one row's values caused it. */
    public boolean isAboutValues() {
        return compareTo(DATA) <= 0;
    }
}
