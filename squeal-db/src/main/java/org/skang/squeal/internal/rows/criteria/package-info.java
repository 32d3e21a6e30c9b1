/**
 * What a list of rows has been asked to show, and the SQL for it. Building that SQL runs no query, except that a search
 * of a link to rows outside this database looks up their names. It reads Stuff, so it belongs to the owning thread.
 */
@NullMarked
package org.skang.squeal.internal.rows.criteria;

import org.jspecify.annotations.NullMarked;
