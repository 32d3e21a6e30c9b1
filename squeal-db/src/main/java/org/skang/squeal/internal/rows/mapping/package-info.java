/**
 * Maps the columns of a table or query to the fields of a Stuff, and a detail's foreign key to its master's columns. A
 * mapping is made once when rows are opened and holds no rows. It belongs to the thread that owns them.
 */
@NullMarked
package org.skang.squeal.internal.rows.mapping;

import org.jspecify.annotations.NullMarked;
