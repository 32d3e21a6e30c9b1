/**
 * What widgets are bound to, and the checks on their properties. A {@code BindingSource} is a path from a parent or
 * rows, and a {@code Binding} is one field at its end. Both are immutable and cache no values, so each reading walks
 * the path again and is tracked. They are read on the event thread.
 */
@NullMarked
package org.skang.widget.internal.binding;

import org.jspecify.annotations.NullMarked;
