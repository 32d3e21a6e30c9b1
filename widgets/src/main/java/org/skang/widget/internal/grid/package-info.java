/** The parts of a grid. Not for applications. */
@NullMarked
package org.skang.widget.internal.grid;

import org.jspecify.annotations.NullMarked;
