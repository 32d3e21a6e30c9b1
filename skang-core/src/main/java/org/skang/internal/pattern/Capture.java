package org.skang.internal.pattern;

/** The text matched by the nodes from {@code firstNode} up to, but not including, {@code endNode}. */
record Capture(int firstNode, int endNode, Kind kind) {
    enum Kind {
        TEXT,
        /** Written {@code ()}. */
        POSITION,
        /** Its closing parenthesis has not been seen. */
        UNFINISHED
    }
}
