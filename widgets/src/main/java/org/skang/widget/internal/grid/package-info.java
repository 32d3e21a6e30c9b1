/**
 * The Swing side of a grid, which knows nothing of widgets. {@code GridView} puts the parts together. The table's model
 * holds no data: it reads each cell as it is painted, so the cost follows the rows in view and not the size of the
 * table. A cell that is still loading is painted again when it arrives. Everything here belongs to the event thread.
 */
@NullMarked
package org.skang.widget.internal.grid;

import org.jspecify.annotations.NullMarked;
