package org.skang.widget.internal.loop;

/** A formula did not end. */
final class RunawayException extends RuntimeException {
    RunawayException(String message) {
        super(message);
    }
}
