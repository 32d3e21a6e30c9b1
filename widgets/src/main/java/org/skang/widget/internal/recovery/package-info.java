/**
 * Keeps unsaved rows through a crash. {@code DraftRecovery} takes a snapshot of a window's unsaved rows on the event
 * thread, at most every 400 ms, and {@code DraftJournals} writes it on a thread of its own. The cost follows the number
 * of unsaved rows. A save waits for one more write of the journal, just before its commit.
 */
@NullMarked
package org.skang.widget.internal.recovery;

import org.jspecify.annotations.NullMarked;
