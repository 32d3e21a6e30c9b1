/**
 * Loops over rows that meet each row once, in the order that the list had when they began, although the table changes
 * under them. A loop belongs to the thread that owns the rows. {@code LoopPages} says how it works and what it costs.
 */
@NullMarked
package org.skang.squeal.internal.rows.loop;

import org.jspecify.annotations.NullMarked;
