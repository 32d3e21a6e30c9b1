/**
 * Optional abilities of a widget. Other packages ask whether a widget has one of these, and never which class it is.
 * They hold no state, and are called on the event thread.
 */
@NullMarked
package org.skang.widget.internal.role;

import org.jspecify.annotations.NullMarked;
