/**
 * Gives access by position to the stored rows of a query, in bounded memory.
 *
 * <p>{@code Listing} has a list's criteria and decides when its query must run afresh. One run is a {@code PagedResult},
 * which caches pages of 200 rows, gets them from a {@code PageFetcher}, and skips the {@code DeletedPositions}. A
 * <em>position</em> counts every row that the query gives; an <em>index</em> leaves out those that are deleted but
 * unsaved. All of it belongs to the thread that owns the rows.
 */
@NullMarked
package org.skang.squeal.internal.rows.page;

import org.jspecify.annotations.NullMarked;
