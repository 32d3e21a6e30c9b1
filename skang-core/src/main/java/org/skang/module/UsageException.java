package org.skang.module;

/** The command line is wrong. */
public final class UsageException extends RuntimeException {
    /** The message names the option. */
    public UsageException(String message) {
        super(message);
    }
}
