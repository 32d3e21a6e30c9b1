/**
 * Windows, inputs and grids that bind to Things by name. Start at {@link org.skang.widget.Window} and
 * {@link org.skang.widget.Widgets}; test with {@link org.skang.widget.FormDriver}.
 *
 * <p>Everything here, and every Thing bound to it, belongs to Swing's event thread.
 */
@NullMarked
package org.skang.widget;

import org.jspecify.annotations.NullMarked;
