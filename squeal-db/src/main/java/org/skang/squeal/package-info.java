/** Squeal: database tables as rows of Things. Start at {@link org.skang.squeal.Database}. */
@NullMarked
package org.skang.squeal;

import org.jspecify.annotations.NullMarked;
