/**
 * The write path: all SQL that changes rows, for saves, imports and syncs alike. A caller describes each row's fate as
 * a {@link org.skang.squeal.internal.write.Change} and hands them to a {@link org.skang.squeal.internal.write.ChangeWriter}.
 *
 * <p>A save costs one locking read, one batch for each kind of statement and one read back, for every 500 rows of a
 * table. Nothing here touches Things, so all of it runs in the background; an object serves one write on one thread.
 *
 * <p>On PostgreSQL, a {@code SingleUpdate} sends all that follows the lock in one round trip, if only one row changes.
 *
 * <p>Counts are always checked. A table's {@link org.skang.squeal.internal.schema.WriteTraits} say where that is not
 * enough, and there each row is read before and after its own statement.
 *
 * <p>Where history is kept, a {@code HistoryRecorder} compares rows before and after the statements, and adds the
 * differences to the log in the same transaction.
 */
@NullMarked
package org.skang.squeal.internal.write;

import org.jspecify.annotations.NullMarked;
