package org.skang.value;

import org.skang.internal.Internal;

/** A mutable value that knows how to make an independent copy of itself. */
@Internal
public interface Copyable {
    /** A copy that shares nothing mutable with this one. */
    Object deepCopy();
}
