/** What a careful programmer would write by hand. Nothing here uses Skang. */
@NullMarked
package org.skang.benchmarks.baseline;

import org.jspecify.annotations.NullMarked;
