package org.skang.internal;

import java.util.Iterator;

/** An iterator over a list that its own loop may change. */
public interface PositionedIterator<T> extends Iterator<T> {
    /** Where the item that it gave last is in the list, from 0. Items that have been deleted do not count. */
    int position();
}
