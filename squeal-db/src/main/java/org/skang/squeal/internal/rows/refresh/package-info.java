/**
 * Brings rows up to date with the database: when a script asks, on a timer, and after a rollback. Unsaved changes are
 * always kept. All of it belongs to the thread that owns the rows.
 */
@NullMarked
package org.skang.squeal.internal.rows.refresh;

import org.jspecify.annotations.NullMarked;
