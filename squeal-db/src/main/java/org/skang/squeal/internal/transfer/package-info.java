/**
 * Import and sync. A {@code MergePlan} gathers what is needed of the Things, and a {@code TableMerge} then takes the
 * records a thousand at a time: {@code RecordConverter} gives cells their fields' types, {@code KeyMatcher} finds the
 * stored rows, {@code ChangeValidator} works out and checks the differences, and the write path makes them.
 * {@code MergeRunner} orders the steps of several tables inside one transaction. For whole databases,
 * {@code SyncSources} chooses the tables, {@code SyncTargets} names their copies and {@code TableOrder} orders them.
 *
 * <p>Memory holds one batch and a few bytes for each key; whatever else must wait goes to a scratch file. The work runs
 * off the event thread, and hands the steps that read Stuff back to the thread that owns it.
 */
@NullMarked
package org.skang.squeal.internal.transfer;

import org.jspecify.annotations.NullMarked;
