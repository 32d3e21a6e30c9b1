/**
 * Change tracking, events, and keeping slow work off the thread that owns the Things.
 *
 * <p>Each piece of mutable state has a {@code Signal}. Reading it inside a {@link org.skang.live.Reaction} subscribes the
 * reaction, and changing it marks its subscribers stale. With no reaction running, a read costs one extra check. {@code
 * Background} runs database work on other threads, and {@link org.skang.live.Reports} takes the errors of callbacks,
 * which have no caller to throw to.
 *
 * <p>One thread owns a set of Things: the event thread, whenever there can be a window. Nothing here is safe to share
 * between threads unless it says so.
 */
@NullMarked
package org.skang.live;

import org.jspecify.annotations.NullMarked;
