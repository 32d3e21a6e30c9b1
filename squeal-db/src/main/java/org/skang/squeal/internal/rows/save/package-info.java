/**
 * Connects edited rows to the {@code write} package. {@code RowChanges} turns rows into plain {@code Change} values and
 * applies the results, and {@code RowSaver} runs the transaction. Both belong to the thread that owns the rows; only
 * the changes go to the background.
 */
@NullMarked
package org.skang.squeal.internal.rows.save;

import org.jspecify.annotations.NullMarked;
