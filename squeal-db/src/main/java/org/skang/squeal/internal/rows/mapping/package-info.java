/**
 * Maps the columns of a table or query to the fields of a Stuff, and a detail's foreign key to its master's columns. A
 * mapping is made when rows are opened, follows changes to the columns, and holds no rows. It belongs to the thread that owns them.
 */
@NullMarked
package org.skang.squeal.internal.rows.mapping;

import org.jspecify.annotations.NullMarked;
