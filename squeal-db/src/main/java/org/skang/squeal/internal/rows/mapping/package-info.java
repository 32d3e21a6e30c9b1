/**
 * Maps the columns of a table or query to the fields of a Stuff, and a detail's foreign key to its master's columns. A
 * mapping is made when rows are opened, follows changes to the columns, and holds no rows. It belongs to the thread that owns them.
 *
 * <p>A field with {@code sql}, and a path through links, has a derived column: an expression that queries sort, filter
 * and sum by. It is not read with the rows, so declaring one costs nothing until it is used. Its values load with one
 * query for a page, and are kept for as long as their rows are in memory and no data has changed.
 */
@NullMarked
package org.skang.squeal.internal.rows.mapping;

import org.jspecify.annotations.NullMarked;
