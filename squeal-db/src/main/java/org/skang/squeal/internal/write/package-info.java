/** Writing rows with SQL. Nothing here touches Things, so all of it can run in the background. */
@NullMarked
package org.skang.squeal.internal.write;

import org.jspecify.annotations.NullMarked;
