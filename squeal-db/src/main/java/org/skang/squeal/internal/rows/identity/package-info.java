/**
 * The row objects, and the ways to find one by its key, a value or its name. A list has one object for a stored row for
 * as long as anyone holds it, so an edit shows wherever the row does. Rows that nobody holds are collected. All of it
 * belongs to the thread that owns the rows.
 */
@NullMarked
package org.skang.squeal.internal.rows.identity;

import org.jspecify.annotations.NullMarked;
