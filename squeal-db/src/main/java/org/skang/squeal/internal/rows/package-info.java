/** A table's rows as Things. All of it belongs to the thread that owns them. */
@NullMarked
package org.skang.squeal.internal.rows;

import org.jspecify.annotations.NullMarked;
