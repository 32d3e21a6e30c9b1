/**
 * Builds and runs the SELECT statements that read rows. A {@code RowLayout} describes a table or query, and a
 * {@code ListQuery} adds conditions and an order. Its pages use keyset pagination where the order has no ties: a
 * <em>keyset</em> is one row's values for the ORDER BY terms, and the next page is the rows that sort after it.
 *
 * <p>Where no index has the order of a long list, a {@code KeySorter} writes its keys to a temporary file in order, and
 * pages are read by those {@code SortedKeys}. The engine sorts them, unless a {@code SortRecipe} lets a
 * {@code RecordSorter} do it sooner.
 *
 * <p>Everything here is immutable or plain values and touches no Things, so it can run on any thread.
 */
@NullMarked
package org.skang.squeal.internal.query;

import org.jspecify.annotations.NullMarked;
