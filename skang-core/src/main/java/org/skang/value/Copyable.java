package org.skang.value;

/** A changeable value that knows how to make an independent copy of itself. */
public interface Copyable {
    /** A copy that shares nothing changeable with this one. */
    Object deepCopy();
}
