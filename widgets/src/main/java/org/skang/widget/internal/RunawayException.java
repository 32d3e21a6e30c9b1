package org.skang.widget.internal;

/** A formula did not end. */
final class RunawayException extends RuntimeException {
    RunawayException(String message) {
        super(message);
    }
}
