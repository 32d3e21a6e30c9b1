/**
 * How a change reaches whoever depends on it, and how slow work stays off the thread that owns the Things.
 *
 * <p>One thread owns a set of Things: the event thread, whenever there can be a window. Nothing here is safe to share
 * between threads unless it says so.
 */
@NullMarked
package org.skang.live;

import org.jspecify.annotations.NullMarked;
