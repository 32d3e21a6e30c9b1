/**
 * Gets query results to the thread that owns the rows. A script waits for them. A widget reads in {@code Reaction.peek}
 * and must not wait, so its query runs in the background and it reads again when the result arrives. The queries get
 * and give plain values; everything else here belongs to the owning thread.
 */
@NullMarked
package org.skang.squeal.internal.rows.load;

import org.jspecify.annotations.NullMarked;
